"""Sugar's syntax."""

from collections.abc import Callable, Iterable, Iterator
from random import Random

Lines = Iterator[str]
Family = Callable[[int, Random], Lines]


def form(*parts: object) -> str:
    return "(" + " ".join(map(str, parts)) + ")"


def integers(names: Iterable[str], low: int, high: int) -> Lines:
    for name in names:
        yield form("int", name, low, high)


def booleans(names: Iterable[str]) -> Lines:
    for name in names:
        yield form("bool", name)


def vector(prefix: str, length: int) -> list[str]:
    return [f"{prefix}_{i}" for i in range(length)]


def matrix(prefix: str, rows: int, columns: int) -> list[list[str]]:
    return [vector(row, columns) for row in vector(prefix, rows)]


def flatten(rows: Iterable[Iterable[str]]) -> list[str]:
    return [name for row in rows for name in row]


def weighted_sum(weights: Iterable[int], terms: Iterable[str]) -> str:
    return form("+", *(form("*", weight, term) for weight, term in zip(weights, terms)))


def how_many(formulas: Iterable[str]) -> str:
    return form("+", *(form("if", formula, 1, 0) for formula in formulas))


def before(start: str, duration: int, following: object) -> str:
    return form("<=", form("+", start, duration), following)
