"""Large models that are easy to search, so that reading, presolve and posting are what is measured."""

from random import Random

from .language import Lines, before, booleans, form, integers, vector


def scale(size: int, random: Random) -> Lines:
    """SIZE loose constraints of four common kinds, on a fifth as many variables."""
    names = vector("x", max(3, size // 5))
    witness = {name: random.randint(0, 99) for name in names}
    yield from integers(names, 0, 99)
    for _ in range(size):
        # The witness satisfies each kind, since its values for a, b and c ascend.
        a, b, c = sorted(random.sample(names, 3), key=witness.__getitem__)
        gap = min(witness[c] - witness[a], random.randint(1, 5))
        kind = random.randrange(4)
        if kind == 0 and gap > 0:
            yield form("!=", a, c)
        elif kind == 1:
            yield form("or", before(a, gap, c), before(c, gap, a))
        elif kind == 2:
            yield form("<=", form("+", a, b), form("+", c, 99))
        else:
            yield before(a, gap, c)


def chain(size: int, random: Random) -> Lines:
    """SIZE variables in ascending order: as many variables as constraints."""
    names = vector("x", size)
    yield from integers(names, 0, random.randint(1000, 2000))
    for lesser, greater in zip(names, names[1:]):
        yield form("<=", lesser, greater)


def clauses(size: int, random: Random) -> Lines:
    """SIZE clauses of three literals, which setting every Boolean to false satisfies."""
    names = vector("p", max(3, size // 5))
    yield from booleans(names)
    for _ in range(size):
        a, b, c = random.sample(names, 3)
        yield form("or", a, form("not", b), c)


def calls(size: int, random: Random) -> Lines:
    """SIZE calls of one small predicate, which presolve turns into a shared table."""
    names = vector("x", max(3, size // 5))
    yield from integers(names, 0, 59)
    yield "(predicate (far a b) (> (abs (- a b)) 1))"
    for _ in range(size):
        yield form("far", *random.sample(names, 2))
