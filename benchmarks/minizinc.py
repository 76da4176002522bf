#!/usr/bin/env python3
"""Compares Stevia with Gecode on models from a checkout of MiniZinc/minizinc-benchmarks.

Each instance is flattened once for each solver, into a cache. The solvers then run on their FlatZinc, one
process at a time, with the model's own search and with free search. A time is the processor time of the whole
process, reading included. The exit status is 1 if the solvers disagree, or if one of them fails.
"""
import argparse
import hashlib
import json
import os
import re
import resource
import signal
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
UNFINISHED = "unfinished"
FAILED = "failed"


@dataclass(frozen=True)
class Solver:
    name: str
    command: list[str]
    library: Path


@dataclass(frozen=True)
class Run:
    answer: str  # "satisfiable", "unsatisfiable", "optimum N", UNFINISHED or FAILED
    seconds: float
    failures: str

    @property
    def is_solved(self) -> bool:
        return self.answer not in (UNFINISHED, FAILED)


def rename_predicates(text: str, hooks: set[str]) -> str:
    """Gives each predicate the name by which the standard library now calls it."""
    def rename(found: re.Match[str]) -> str:
        name, parameters, end = found.groups()
        hook = "fzn_" + re.sub(r"^count(?=_reif$|_imp$|$)", "count_eq", name)
        if hook.removesuffix("_imp") not in hooks:
            return found[0]
        if end == "=":
            return f"predicate {hook}({parameters}) ="
        arguments = ", ".join(re.findall(r": *(\w+)", parameters))
        return (f"predicate gecode_{name}({parameters});\n"
                f"predicate {hook}({parameters}) = gecode_{name}({arguments});")

    return re.sub(r"predicate (\w+)\(([^)]*)\)\s*([;=])", rename, text)


def adapt_gecode_library(share: Path, target: Path) -> Path:
    """Gecode 6.2's library replaces whole files of the standard one, which MiniZinc 2.6 rejects. This makes a
    copy that replaces the fzn_ files instead, so that Gecode keeps its own global constraints."""
    if (share / "gecode/fzn_all_different_int.mzn").exists():
        return share / "gecode"
    standard = {path.name: path.read_text() for path in (share / "std").glob("fzn_*.mzn")}
    hooks = set(re.findall(r"predicate\s+(fzn_\w+)", "".join(standard.values())))
    target.mkdir(parents=True, exist_ok=True)
    for path in (share / "gecode").glob("*.mzn"):
        name = "fzn_count_eq.mzn" if path.name == "count.mzn" else "fzn_" + path.name
        text = path.read_text()
        if path.name.startswith(("redefinitions", "gecode")):
            (target / path.name).write_text(text)
        elif name in standard:
            text = rename_predicates(text, hooks)
            # The standard `cumulative` hands a unary resource to `disjunctive`, which must not hand it back.
            (target / name).write_text(text.replace("cumulative(s,d,", "cumulatives(s,d,"))
            if re.search(r"predicate fzn_\w+_reif", text):
                (target / name.replace(".mzn", "_reif.mzn")).write_text("")
    return target


def find_objective(text: str) -> str | None:
    goal = re.search(r"\b(?:minimize|maximize) (\w+);\s*$", text[-300:])
    return goal[1] if goal else None


def show_objective(text: str) -> str:
    return re.sub(rf"^(var [^:]*: {find_objective(text)})\b(?!.*output_var)", r"\1 :: output_var", text,
                  count=1, flags=re.MULTILINE)


def flatten(solver: Solver, files: list[Path], cache: Path) -> Path:
    """Raises CalledProcessError if MiniZinc rejects the model."""
    sources = files + sorted(solver.library.glob("*.mzn"))
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]
    path = cache / f"{files[0].parent.name}-{solver.name}-{digest}.fzn"
    if not path.exists():
        partial = path.with_suffix(".partial")
        configuration = cache / f"{solver.name}.msc"
        configuration.write_text(json.dumps({"id": solver.name, "name": solver.name, "version": "0",
                                             "executable": "true", "mznlib": str(solver.library.resolve())}))
        subprocess.run(["minizinc", "--compile", "--solver", configuration, "--no-output-ozn",
                        "--fzn", partial, *files],
                       check=True, capture_output=True, text=True)
        partial.write_text(show_objective(partial.read_text()))
        partial.rename(path)
    return path


def read_answer(flat: Path, output: str) -> str:
    if "=====UNSATISFIABLE=====" in output:
        return "unsatisfiable"
    goal = find_objective(flat.read_text())
    if goal is None:
        return "satisfiable" if "----------" in output else UNFINISHED
    values = re.findall(rf"^{goal} = (-?\d+);", output, re.MULTILINE)
    return f"optimum {values[-1] if values else goal}" if "==========" in output else UNFINISHED


def run(solver: Solver, flat: Path, flags: list[str], limit: int) -> Run:
    def restrict() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))

    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen([*solver.command, "-s", *flags, flat], stdout=output, preexec_fn=restrict)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read()
    seconds = usage.ru_utime + usage.ru_stime
    if process.returncode != 0:
        is_timed_out = -process.returncode in (signal.SIGKILL, signal.SIGXCPU)
        return Run(UNFINISHED if is_timed_out else FAILED, limit, "-")
    failures = re.search(r"failures=(\d+)", text)
    return Run(read_answer(flat, text), seconds, failures[1] if failures else "-")


def disagree(ours: Run, theirs: Run) -> bool:
    return FAILED in (ours.answer, theirs.answer) or (
        ours.is_solved and theirs.is_solved and ours.answer != theirs.answer)


def describe(ours: Run, theirs: Run) -> str:
    return (f"{ours.seconds:9.3f}{theirs.seconds:9.3f}{theirs.seconds / ours.seconds:8.2f}"
            f"{ours.failures:>10}{theirs.failures:>10}  {ours.answer}"
            + (f"; Gecode: {theirs.answer}" if theirs.answer != ours.answer else "")
            + ("  DISAGREEMENT" if disagree(ours, theirs) else ""))


def summarise(title: str, pairs: list[tuple[Run, Run]], limit: int) -> None:
    ratios = [theirs.seconds / ours.seconds for ours, theirs in pairs]
    print(f"{title}: of {len(pairs)}, Stevia solved {sum(ours.is_solved for ours, _ in pairs)} and Gecode "
          f"{sum(theirs.is_solved for _, theirs in pairs)}, with {sum(disagree(*pair) for pair in pairs)} "
          f"disagreements. Stevia is faster on {sum(ratio > 1 for ratio in ratios)}. Gecode's time over "
          f"Stevia's: geometric mean {statistics.geometric_mean(ratios):.2f}, median "
          f"{statistics.median(ratios):.2f}. An unfinished run counts as {limit} s.")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path, help="the benchmarks' top folder")
    parser.add_argument("--list", type=Path, default=ROOT / "benchmarks/minizinc.txt",
                        help="one instance a line: its family, its model and any data file")
    parser.add_argument("--only", default="", help="a regular expression that the family must match")
    parser.add_argument("--search", choices=["fixed", "free"], action="append", help="default: both")
    parser.add_argument("--stevia", default=str(ROOT / "build/stevia"))
    parser.add_argument("--limit", type=int, default=5, help="seconds for each run")
    parser.add_argument("--cache", type=Path, default=ROOT / "build/flatzinc-cache")
    parser.add_argument("--share", type=Path, default=Path("/usr/share/minizinc"), help="MiniZinc's files")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    options.cache.mkdir(parents=True, exist_ok=True)
    gecode_library = adapt_gecode_library(options.share, options.cache / "gecode")
    solvers = [Solver("stevia", [options.stevia, "flatzinc"], ROOT / "minizinc/stevia"),
               Solver("gecode", ["fzn-gecode"], gecode_library)]
    lines = [line.split() for line in options.list.read_text().splitlines() if re.match(r"\w", line)]
    instances = [line for line in lines if re.search(options.only, line[0])]
    results: dict[str, list[tuple[Run, Run]]] = {search: [] for search in options.search or ["fixed", "free"]}
    annotated: list[tuple[Run, Run]] = []
    if not instances:
        sys.exit("no instance matches")

    print(f"{'family':24}{'search':7}{'Stevia s':>9}{'Gecode s':>9}{'ratio':>8}{'failures of each':>20}")
    for family, *names in instances:
        files = [options.checkout / family / name for name in names]
        try:
            flats = [flatten(solver, files, options.cache) for solver in solvers]
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"cannot flatten {family}: {getattr(error, 'stderr', error)}")
        for search, pairs in results.items():
            ours, theirs = (run(solver, flat, ["-f"] if search == "free" else [], options.limit)
                            for solver, flat in zip(solvers, flats))
            pairs.append((ours, theirs))
            if search == "fixed" and re.search(r"^solve *::.*_search", flats[0].read_text(), re.MULTILINE):
                annotated.append((ours, theirs))
            print(f"{family:24}{search:7}{describe(ours, theirs)}", flush=True)
    for search, pairs in results.items():
        summarise(f"{search} search", pairs, options.limit)
    if annotated:
        summarise("fixed search, without the models that name none", annotated, options.limit)
    return any(disagree(*pair) for pairs in results.values() for pair in pairs)


if __name__ == "__main__":
    sys.exit(main())
