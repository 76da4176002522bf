#!/usr/bin/env python3
"""Runs Stevia on a suite of generated models, checks each solution and prints a table.

  engine  counts or optimises with one fixed search, so nodes a second compare between versions
  search  uses the defaults on every family
  scale   grows four models from 100,000 to 1,000,000 constraints, with the cheapest search
  tiny    has every family at a size whose answer is known or quick; it is a test"""

import argparse
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from families import FAMILIES
from generate import write_model


@dataclass
class Case:
    family: str
    size: int
    options: str = ""
    expected: str | None = None


@dataclass
class Result:
    status: str
    figures: dict[str, str]

    @property
    def value(self) -> str:
        return self.figures.get("SOLUTIONS") or self.figures.get("BEST") or ""

    @property
    def is_proved(self) -> bool:
        return self.status in ("OPTIMUM FOUND", "UNSATISFIABLE") or self.figures.get("COMPLETE") == "yes"

    def number(self, name: str) -> float:
        return float(self.figures.get(name, 0))


FIXED = "--var input --val min --restarts none --no-presolve"

SEARCH_SIZES = {
    "queens": 500, "golomb": 10, "costas": 15, "magic-square": 10, "design": 15, "quasigroup": 30,
    "golfers": 6, "tables": 35, "colouring": 60, "tour": 15, "job-shop": 10, "open-shop": 8,
    "project": 40, "cars": 60, "strip": 12, "knapsack": 40, "assignment": 25,
}

# Counts and optima from the literature.
KNOWN = [
    Case("queens", 6, "--count", "4"),
    Case("golomb", 5, "", "11"),
    Case("costas", 5, "--count", "40"),
    Case("magic-square", 3, "--count", "8"),
]

SUITES = {
    "engine": [
        Case("queens", 12, f"{FIXED} --count", "14200"),
        Case("costas", 10, f"{FIXED} --count", "2160"),
        Case("magic-square", 4, f"{FIXED} --count", "7040"),
        Case("golomb", 10, FIXED, "55"),
        Case("tables", 25, f"{FIXED} --count"),
        Case("knapsack", 25, FIXED),
    ],
    "search": [Case(family, size) for family, size in SEARCH_SIZES.items()],
    "scale": [
        Case(family, size, "--var input")
        for family in ("scale", "chain", "clauses", "calls")
        for size in (100_000, 300_000, 1_000_000)
    ],
    "tiny": KNOWN + [Case(family, 4) for family in FAMILIES],
}


def run(command: list[str], text: str = "") -> str:
    process = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    if process.returncode != 0:
        sys.exit(f"{shlex.join(command)} ended with {process.returncode}\n{process.stdout}{process.stderr}")
    return process.stdout


def solve(stevia: str, case: Case, seed: int, options: list[str]) -> Result:
    with tempfile.NamedTemporaryFile("w", suffix=".csp") as model:
        write_model(model, case.family, case.size, seed)
        output = run([stevia, "--stats", *case.options.split(), *options, model.name])
        run([stevia, "check", model.name, "-"], output)
    lines = [line.split(" ", 1) for line in output.splitlines() if line.startswith(("s ", "d "))]
    figures = dict(rest.split(" ", 1) for tag, rest in lines if tag == "d")
    status = [rest for tag, rest in lines if tag == "s"][-1]
    return Result("STOPPED" if figures.get("COMPLETE") == "no" else status, figures)


def print_row(*cells: object) -> None:
    print("{:14}{:>9}  {:15}{:>8}{:>9}{:>12}{:>12}{:>9}".format(*cells), flush=True)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("stevia", type=Path, help="the program to run")
    parser.add_argument("suite", choices=SUITES)
    parser.add_argument("--only", choices=FAMILIES, metavar="FAMILY")
    parser.add_argument("--seed", type=int, default=0, help="of the generators")
    parser.add_argument("--limit", default="20", metavar="SECONDS", help="for one model")
    parser.add_argument("--options", default="", help="for Stevia, as in --options='--var dom'")
    options = parser.parse_args()
    if not options.stevia.is_file():
        parser.error(f"there is no program at {options.stevia}")
    return options


def main() -> None:
    options = parse_arguments()
    extra = ["--time-limit", options.limit, *shlex.split(options.options)]

    print_row("family", "size", "status", "value", "seconds", "nodes", "nodes/s", "MiB")
    for case in SUITES[options.suite]:
        if options.only not in (None, case.family):
            continue
        result = solve(str(options.stevia.resolve()), case, options.seed, extra)
        seconds, nodes = result.number("TIME"), int(result.number("NODES"))
        rate = f"{nodes / seconds:.0f}" if seconds > 0 else "-"
        print_row(case.family, case.size, result.status, result.value, f"{seconds:.3f}", nodes, rate,
                  f"{result.number('MEMORY'):.1f}")
        if result.is_proved and case.expected not in (None, result.value):
            sys.exit(f"{case.family} {case.size}: the right value is {case.expected}")


if __name__ == "__main__":
    main()
