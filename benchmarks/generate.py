#!/usr/bin/env python3
"""Writes a model to standard output. The same family, size and seed give the same model."""

import argparse
import signal
import sys
from random import Random
from typing import IO

from families import FAMILIES


def write_model(file: IO[str], family: str, size: int, seed: int) -> None:
    file.write(f"; {family}, size {size}, seed {seed}\n")
    file.writelines(line + "\n" for line in FAMILIES[family](size, Random(seed)))
    file.flush()


def main() -> None:
    listing = "\n".join(f"  {name:16}{family.__doc__}" for name, family in FAMILIES.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="families:\n" + listing, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("family", choices=FAMILIES, metavar="FAMILY")
    parser.add_argument("size", type=int, metavar="SIZE")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if options.size < 3:
        parser.error("SIZE must be at least 3")

    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    write_model(sys.stdout, options.family, options.size, options.seed)


if __name__ == "__main__":
    main()
