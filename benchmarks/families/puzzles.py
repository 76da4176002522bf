"""Permutations and designs."""

from itertools import combinations, product
from random import Random

from .language import Lines, flatten, form, how_many, integers, matrix, vector


def queens(size: int, _: Random) -> Lines:
    """SIZE queens that do not attack each other."""
    columns = vector("q", size)
    yield from integers(columns, 1, size)
    yield form("alldifferent", *columns)
    for sign in "+-":
        yield form("alldifferent", *(form(sign, column, row) for row, column in enumerate(columns)))


def golomb(size: int, _: Random) -> Lines:
    """The shortest ruler of SIZE marks with distinct distances."""
    marks = vector("m", size)
    yield from integers(marks, 0, size * size)
    yield form("=", marks[0], 0)
    for left, right in zip(marks, marks[1:]):
        yield form("<", left, right)
    yield form("alldifferent", *(form("-", right, left) for left, right in combinations(marks, 2)))
    if size > 2:
        yield form("<", marks[1], form("-", marks[-1], marks[-2]))
    yield form("objective", "minimize", marks[-1])


def costas(size: int, _: Random) -> Lines:
    """A Costas array of order SIZE."""
    dots = vector("x", size)
    yield from integers(dots, 1, size)
    yield form("alldifferent", *dots)
    for gap in range(1, size - 1):
        yield form("alldifferent", *(form("-", right, left) for left, right in zip(dots, dots[gap:])))


def magic_square(size: int, _: Random) -> Lines:
    """A magic square of side SIZE."""
    rows = matrix("x", size, size)
    diagonals = [[row[i] for i, row in enumerate(rows)], [row[-1 - i] for i, row in enumerate(rows)]]
    yield from integers(flatten(rows), 1, size * size)
    yield form("alldifferent", *flatten(rows))
    for line in [*rows, *zip(*rows), *diagonals]:
        yield form("=", form("+", *line), size * (size * size + 1) // 2)


def design(size: int, _: Random) -> Lines:
    """Blocks of three among SIZE points, in which each pair meets equally often, as seldom as can be."""
    meetings = next(n for n in range(1, 7) if n * (size - 1) % 2 == 0 and n * size * (size - 1) % 6 == 0)
    rows = matrix("x", size, meetings * size * (size - 1) // 6)
    yield from integers(flatten(rows), 0, 1)
    for row in rows:
        yield form("=", form("+", *row), meetings * (size - 1) // 2)
    for block in zip(*rows):
        yield form("=", form("+", *block), 3)
    for one, other in combinations(rows, 2):
        yield form("=", form("+", *(form("*", a, b) for a, b in zip(one, other))), meetings)


def latin_square(size: int, random: Random) -> list[list[int]]:
    """Adds one random row at a time; by Hall's theorem, a matching for the next row always exists."""
    unused = [list(range(size)) for _ in range(size)]
    rows = []

    def place(column: int, owners: dict[int, int], seen: set[int]) -> bool:
        for value in random.sample(unused[column], len(unused[column])):
            if value not in seen:
                seen.add(value)
                if value not in owners or place(owners[value], owners, seen):
                    owners[value] = column
                    return True
        return False

    for _ in range(size):
        owners: dict[int, int] = {}
        for column in range(size):
            place(column, owners, set())
        for value, column in owners.items():
            unused[column].remove(value)
        rows.append(sorted(owners, key=owners.__getitem__))
    return rows


def quasigroup(size: int, random: Random) -> Lines:
    """A Latin square of side SIZE, with about as many holes as makes it hardest to complete."""
    square = latin_square(size, random)
    rows = matrix("x", size, size)
    cells = list(product(range(size), repeat=2))
    holes = set(random.sample(cells, min(len(cells), round(1.7 * size**1.55))))
    yield from integers(flatten(rows), 0, size - 1)
    for i, j in cells:
        if (i, j) not in holes:
            yield form("=", rows[i][j], square[i][j])
    for line in [*rows, *zip(*rows)]:
        yield form("alldifferent", *line)


def golfers(size: int, _: Random) -> Lines:
    """SIZE groups of three play for SIZE weeks, and no two players meet twice."""
    players = matrix("g", 3 * size, size)
    yield from integers(flatten(players), 1, size)
    for i, player in enumerate(players):
        yield form("=", player[0], i // 3 + 1)
    for week in zip(*players):
        for group in range(1, size + 1):
            yield form("count", group, form(*week), "eq", 3)
    for one, other in combinations(players, 2):
        yield form("<=", how_many(form("=", a, b) for a, b in zip(one, other)), 1)


def queen_pairs(size: int, _: Random) -> Lines:
    """SIZE queens again, with three `!=` for each pair."""
    columns = vector("q", size)
    yield from integers(columns, 1, size)
    for (i, one), (j, other) in combinations(enumerate(columns), 2):
        for offset in (0, j - i, i - j):
            yield form("!=", form("+", one, offset), other)


def langford(size: int, _: Random) -> Lines:
    """Two copies of 1 to SIZE in a row, with k numbers between the two k. SIZE mod 4 must be 0 or 3."""
    firsts, seconds = vector("first", size), vector("second", size)
    yield from integers(firsts + seconds, 1, 2 * size)
    yield form("alldifferent", *firsts, *seconds)
    for number, (first, second) in enumerate(zip(firsts, seconds), 1):
        yield form("=", second, form("+", first, number + 1))


def magic_sequence(size: int, _: Random) -> Lines:
    """SIZE numbers, of which the kth says how often k occurs."""
    numbers = vector("x", size)
    yield from integers(numbers, 0, size - 1)
    for value, number in enumerate(numbers):
        yield form("count", value, form(*numbers), "eq", number)


def knight(size: int, _: Random) -> Lines:
    """A knight's tour from the corner of a board of side SIZE, as a step number on each square."""
    steps = matrix("step", size, size)
    squares = list(product(range(size), repeat=2))
    yield from integers(flatten(steps), 1, size * size)
    yield form("alldifferent", *flatten(steps))
    yield form("=", steps[0][0], 1)
    for i, j in squares:
        targets = [steps[k][m] for k, m in squares if abs((k - i) * (m - j)) == 2]
        moves = [form("=", form("+", steps[i][j], 1), target) for target in targets]
        yield form("or", form("=", steps[i][j], size * size), *moves)


def langford_row(size: int, _: Random) -> Lines:
    """Langford's row again, with a variable for each place, which `element` selects."""
    row, places = vector("x", 2 * size), vector("place", size)
    yield from integers(row, 1, size)
    yield from integers(places, 1, 2 * size)
    for number, place in enumerate(places, 1):
        for index in (place, form("+", place, number + 1)):
            yield form("element", index, form(*row), number)


def squares(size: int, random: Random) -> Lines:
    """Four Latin squares of side SIZE to complete, which have nothing to do with each other."""
    for name in "abcd":
        yield from (line.replace(" x_", f" {name}_") for line in quasigroup(size, random))
