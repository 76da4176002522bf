"""Models on random graphs."""

from itertools import combinations, product
from math import dist, exp, log
from random import Random

from .language import Lines, form, integers, vector


def tables(size: int, random: Random) -> Lines:
    """Random binary conflicts on SIZE variables, near the threshold of Xu and Li's model RB."""
    names = vector("x", size)
    values = max(2, round(size**0.8))
    pairs = list(product(range(values), repeat=2))
    density = 2.7
    tightness = 1 - exp(-0.8 / density)
    yield from integers(names, 0, values - 1)
    for number in range(round(density * size * log(size))):
        conflicts = sorted(random.sample(pairs, round(tightness * len(pairs))))
        yield form("relation", f"r{number}", 2, form("conflicts", *(form(*pair) for pair in conflicts)))
        yield form(f"r{number}", *random.sample(names, 2))


def colouring(size: int, random: Random) -> Lines:
    """The fewest colours for a graph of SIZE vertices that has each edge with probability 0.3."""
    vertices = vector("v", size)
    yield from integers([*vertices, "colours"], 1, size)
    for vertex in vertices:
        yield form("<=", vertex, "colours")
    for edge in combinations(vertices, 2):
        if random.random() < 0.3:
            yield form("!=", *edge)
    yield form("objective", "minimize", "colours")


def tour(size: int, random: Random) -> Lines:
    """The shortest round trip through SIZE points, as successors and ranks."""
    points = [(random.randrange(100), random.randrange(100)) for _ in range(size)]
    successors, ranks, legs = vector("next", size), vector("rank", size), vector("leg", size)
    yield from integers(successors + ranks, 1, size)
    yield from integers(legs, 0, 141)
    yield form("int", "length", 0, 141 * size)
    yield form("alldifferent", *successors)
    yield form("=", ranks[0], 1)
    for i, point in enumerate(points):
        yield form("element", successors[i], form(*(round(dist(point, other)) for other in points)), legs[i])
        for j in range(size):
            follows = form("=", ranks[j], form("+", ranks[i], 1)) if j > 0 else form("=", ranks[i], size)
            yield form("imp", form("=", successors[i], j + 1), follows)
    yield form("=", "length", form("+", *legs))
    yield form("objective", "minimize", "length")
