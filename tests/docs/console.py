#!/usr/bin/env python3
"""Runs the commands in the ```console blocks of Markdown pages, and compares what they print.

docs/testing.md describes the notation. Without pages, it takes README.md and all of docs/.
"""
import argparse
import difflib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import excerpts

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("examples", "benchmarks")
SECONDS_A_COMMAND = 300
NOT_RUN = 124  # from here on, a status tells of a timeout, a missing program or a signal


@dataclass
class Command:
    text: str
    first: int  # the index in the page of the line after it
    shown: list[str] = field(default_factory=list)


def find_commands(lines: list[str]) -> list[Command]:
    commands: list[Command] = []
    current: Command | None = None
    is_inside = False

    for index, line in enumerate(lines):
        if line.lstrip().startswith("```"):
            if line.strip() == "```console" and line[0] != "`":
                raise ValueError(f"{index + 1}: a console block cannot be indented")
            is_inside, current = line.rstrip() == "```console", None
        elif not is_inside:
            continue
        elif current is not None and current.first == index and current.text.endswith(("\\", "|")):
            current.text += "\n" + line
            current.first += 1
        elif line.startswith("$ "):
            current = Command(line[2:], index + 1)
            commands.append(current)
        elif current is None:
            raise ValueError(f"{index + 1}: a console block must start with `$ `")
        else:
            current.shown.append(line)
    return commands


def prepare(folder: Path, program: Path) -> None:
    """Makes the folder look like a checkout that has been built."""
    for name in FOLDERS:
        shutil.copytree(ROOT / name, folder / name)
    (folder / "build").mkdir()
    (folder / "build" / "stevia").symlink_to(program)


def run(command: Command, folder: Path) -> tuple[list[str], int]:
    shows_file = re.fullmatch(r"cat ([\w.-]+)", command.text)
    if shows_file and command.shown and not (folder / shows_file[1]).exists():
        (folder / shows_file[1]).write_text("\n".join(command.shown) + "\n", encoding="utf-8")

    result = subprocess.run(
        ["timeout", "--kill-after=5", str(SECONDS_A_COMMAND), "bash", "-c", command.text],
        cwd=folder,
        env=os.environ | {"PATH": f"{folder / 'build'}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )
    return result.stdout.decode(errors="replace").splitlines(), result.returncode


def is_unshown_failure(command: Command, status: int) -> bool:
    """A command may fail only where the page shows its message."""
    shows_something = any(line.strip() != excerpts.ELISION for line in command.shown)
    return status != 0 and (not 0 < status < NOT_RUN or not shows_something)


def check_page(page: Path, program: Path, updates: bool) -> tuple[int, int]:
    """Returns how many commands there are, and how many of them are wrong."""
    lines = page.read_text(encoding="utf-8").split("\n")
    commands = find_commands(lines)
    changes = []
    wrong = 0

    with tempfile.TemporaryDirectory(prefix="stevia-") as name:
        prepare(Path(name), program)
        for command in commands:
            output, status = run(command, Path(name))
            refreshed = excerpts.refresh(command.shown, output)
            place = f"{page}:{command.first}: $ {command.text}"

            if is_unshown_failure(command, status):
                print(place, f"ended with status {status}:", *output[-20:], sep="\n")
                wrong += 1
            elif refreshed != command.shown:
                difference = difflib.unified_diff(command.shown, refreshed, "shown", "printed", lineterm="")
                print(place, *difference, sep="\n")
                changes.append((command, refreshed))

    if not updates:
        return len(commands), wrong + len(changes)
    for command, refreshed in reversed(changes):
        lines[command.first:command.first + len(command.shown)] = refreshed
    if changes:
        draft = page.with_suffix(".new")
        draft.write_text("\n".join(lines), encoding="utf-8")
        draft.replace(page)
    return len(commands), wrong


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="write what is printed into the pages")
    parser.add_argument("program", type=Path, help="the stevia to run")
    parser.add_argument("pages", type=Path, nargs="*")
    arguments = parser.parse_args()
    total = wrong = 0

    for page in arguments.pages or [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]:
        try:
            counts = check_page(page, arguments.program.resolve(), arguments.update)
        except (OSError, ValueError) as error:
            print(f"{page}:{error}")
            counts = (0, 1)
        total, wrong = total + counts[0], wrong + counts[1]

    print(f"{total} commands, {wrong} wrong")
    if wrong > 0 and not arguments.update:
        print("Where the new output is right, scripts/update-docs writes it into the page.")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
