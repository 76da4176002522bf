"""Packing and allocation."""

from itertools import combinations
from random import Random

from .language import Lines, before, flatten, form, integers, matrix, vector, weighted_sum


def strip(size: int, random: Random) -> Lines:
    """SIZE rectangles in the shortest strip of width 20."""
    xs, ys = vector("x", size), vector("y", size)
    sides = {name: random.randint(2, 12) for name in xs + ys}
    yield from integers(xs, 0, 20)
    yield from integers([*ys, "height"], 0, sum(sides[y] for y in ys))
    for x, y in zip(xs, ys):
        yield before(x, sides[x], 20)
        yield before(y, sides[y], "height")
    for i, j in combinations(range(size), 2):
        orders = [(xs[i], xs[j]), (xs[j], xs[i]), (ys[i], ys[j]), (ys[j], ys[i])]
        yield form("or", *(before(a, sides[a], b) for a, b in orders))
    yield form("objective", "minimize", "height")


def knapsack(size: int, random: Random) -> Lines:
    """SIZE items under five capacities, with profits that follow the weights."""
    items = vector("x", size)
    rows = [[random.randint(1, 1000) for _ in items] for _ in range(5)]
    profits = [sum(weights) // len(rows) + random.randint(1, 500) for weights in zip(*rows)]
    yield from integers(items, 0, 1)
    yield form("int", "profit", 0, sum(profits))
    for weights in rows:
        yield form("<=", weighted_sum(weights, items), sum(weights) // 2)
    yield form("=", "profit", weighted_sum(profits, items))
    yield form("objective", "maximize", "profit")


def assignment(size: int, random: Random) -> Lines:
    """The cheapest way to give SIZE jobs to SIZE workers, in 0/1 variables."""
    rows = matrix("x", size, size)
    cells = flatten(rows)
    yield from integers(cells, 0, 1)
    yield form("int", "cost", 0, 100 * size)
    for line in [*rows, *zip(*rows)]:
        yield form("=", form("+", *line), 1)
    yield form("=", "cost", weighted_sum([random.randint(1, 100) for _ in cells], cells))
    yield form("objective", "minimize", "cost")


def market_split(size: int, random: Random) -> Lines:
    """SIZE items, of which some must have half of each of four random weights (Cornuéjols and Dawande)."""
    items = vector("x", size)
    yield from integers(items, 0, 1)
    for _ in range(4):
        weights = [random.randint(1, 99) for _ in items]
        yield form("=", weighted_sum(weights, items), sum(weights) // 2)


def bins(size: int, random: Random) -> Lines:
    """SIZE items in the fewest bins of capacity 100."""
    places = vector("bin", size)
    weights = [random.randint(15, 55) for _ in places]
    count = (size + 1) // 2 + 1
    yield from integers([*places, "bins"], 1, count)
    for place in places:
        yield form("<=", place, "bins")
    for number in range(1, count + 1):
        loads = (form("if", form("=", place, number), weight, 0) for place, weight in zip(places, weights))
        yield form("<=", form("+", *loads), 100)
    yield form("objective", "minimize", "bins")


def warehouses(size: int, random: Random) -> Lines:
    """Which of SIZE warehouses to open, and which of them supplies each of twice as many shops."""
    opened, suppliers, costs = vector("open", size), vector("supplier", 2 * size), vector("cost", 2 * size)
    yield from integers(opened, 0, 1)
    yield from integers(suppliers, 1, size)
    yield from integers(costs, 1, 100)
    yield form("int", "total", 0, 260 * size)
    for supplier, cost in zip(suppliers, costs):
        yield form("element", supplier, form(*(random.randint(1, 100) for _ in opened)), cost)
        yield form("element", supplier, form(*opened), 1)
    for number in range(1, size + 1):
        yield form("count", number, form(*suppliers), "le", 5)
    yield form("=", "total", form("+", weighted_sum([60] * size, opened), *costs))
    yield form("objective", "minimize", "total")
