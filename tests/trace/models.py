"""Small random models whose statements each have one constraint, and what those mean."""
import random
from dataclasses import dataclass, field
from typing import Callable

Values = dict[str, int]
NAMES = ['a', 'b', 'c', 'd', 'e']
COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    '<=': int.__le__, '<': int.__lt__, '>=': int.__ge__, '>': int.__gt__, '=': int.__eq__, '!=': int.__ne__,
}


@dataclass
class Statement:
    kind: str
    text: str
    holds: Callable[[Values], bool]
    # For a sum, its two sides as Python and its comparison. For a list, its terms as Python.
    terms: list[str] = field(default_factory=list)
    comparison: str = ''
    # For a resource: each start's duration and height, and the capacity.
    tasks: dict[str, tuple[int, int]] = field(default_factory=dict)
    capacity: int = 1
    # For a cardinality: how often each value occurs.
    counts: dict[int, int] = field(default_factory=dict)


def some_names(rng: random.Random, least: int) -> list[str]:
    return rng.sample(NAMES, rng.randint(least, len(NAMES)))


def alldifferent(rng: random.Random) -> Statement:
    offsets = {name: rng.choice([0, 0, 0, 1]) for name in some_names(rng, 3)}
    text = ' '.join(f'(+ {name} 1)' if offset else name for name, offset in offsets.items())
    return Statement('alldifferent', f'(alldifferent {text})',
                     lambda values: len({values[name] + offsets[name] for name in offsets}) == len(offsets),
                     [f'{name} + 1' if offset else name for name, offset in offsets.items()])


def linear(rng: random.Random) -> Statement:
    sides = [[(rng.choice([1, 1, 2, 3, -1, -2]), rng.choice(NAMES)) for _ in range(rng.randint(least, 3))]
             for least in (1, 0)]
    constant = rng.randint(0, 9)
    comparison = rng.choice(list(COMPARISONS))
    words = [' '.join(name if weight == 1 else f'(* {weight} {name})' for weight, name in side)
             for side in sides]
    right = f'(+ {words[1]} {constant})' if sides[1] else str(constant)

    def holds(values: Values) -> bool:
        totals = [sum(weight * values[name] for weight, name in side) for side in sides]
        return COMPARISONS[comparison](totals[0], totals[1] + constant)

    terms = [' + '.join([f'{weight} * {name}' for weight, name in side] + [str(last)])
             for side, last in zip(sides, (0, constant))]
    return Statement('linear', f'({comparison} (+ {words[0]}) {right})', holds, terms, comparison)


def resource(rng: random.Random) -> Statement:
    is_machine = rng.random() < 0.5
    tasks = {name: (rng.randint(1, 2 if is_machine else 3), 1 if is_machine else rng.randint(1, 2))
             for name in some_names(rng, 3)}
    capacity = 1 if is_machine else rng.randint(2, 3)

    def holds(values: Values) -> bool:
        return all(sum(height for name, (duration, height) in tasks.items()
                       if values[name] <= values[first] < values[name] + duration) <= capacity
                   for first in tasks)

    listed = ' '.join(f'({name} {duration})' if is_machine else f'({name} {duration} nil {height})'
                      for name, (duration, height) in tasks.items())
    text = f'(disjunctive ({listed}))' if is_machine else f'(cumulative ({listed}) {capacity})'
    return Statement('resource', text, holds, tasks=tasks, capacity=capacity)


def table(rng: random.Random) -> Statement:
    names = rng.sample(NAMES, rng.randint(2, 3))
    rows = {tuple(rng.randint(0, 5) for _ in names) for _ in range(4 ** len(names))}
    lists_supports = rng.random() < 0.7
    relation = f'r{rng.randrange(10 ** 9)}'
    listed = ' '.join('(' + ' '.join(map(str, row)) + ')' for row in sorted(rows))
    text = (f'(relation {relation} {len(names)} ({"supports" if lists_supports else "conflicts"} {listed})) '
            f'({relation} {" ".join(names)})')
    return Statement('table', text,
                     lambda values: (tuple(values[name] for name in names) in rows) == lists_supports, names)


def count(rng: random.Random) -> Statement:
    names = some_names(rng, 3)
    value, total, comparison = rng.randint(1, 3), rng.randint(1, 2), rng.choice(['<=', '>=', '='])
    return Statement('count', f'(count {value} ({" ".join(names)}) {comparison} {total})',
                     lambda values: COMPARISONS[comparison]([values[n] for n in names].count(value), total),
                     names)


def cardinality(rng: random.Random) -> Statement:
    counts = {value: rng.choice([0, 1, 1, 1, 2]) for value in rng.sample(range(6), 4)}
    listed = ' '.join(f'({value} {total})' for value, total in counts.items())
    return Statement('count', f'(global_cardinality ({" ".join(NAMES)}) ({listed}))',
                     lambda values: all(list(values.values()).count(value) == total
                                        for value, total in counts.items()), NAMES, counts=counts)


def circuit(rng: random.Random) -> Statement:
    def holds(values: Values) -> bool:
        visited = [0]
        while len(visited) <= len(NAMES) and visited[-1] < len(NAMES):
            visited.append(values[NAMES[visited[-1]]])
        return sorted(visited[1:]) == list(range(len(NAMES)))

    return Statement('circuit', f'(circuit ({" ".join(NAMES)}) 0)', holds, NAMES)


def other(rng: random.Random) -> Statement:
    v, w, x, y, z = rng.sample(NAMES, 5)
    choices: list[tuple[str, Callable[[Values], bool]]] = [
        (f'(element {v} ({w} {x} {y}) {z})', lambda s: 1 <= s[v] <= 3 and s[[w, x, y][s[v] - 1]] == s[z]),
        (f'(lex_less ({v} {w}) ({x} {y}))', lambda s: (s[v], s[w]) < (s[x], s[y])),
        (f'(nvalue {v} ({w} {x} {y} {z}))', lambda s: len({s[w], s[x], s[y], s[z]}) == s[v]),
        (f'(inverse ({v} {w}) 1 ({x} {y}) 1)', lambda s: (s[v], s[w]) == (s[x], s[y]) in [(1, 2), (2, 1)]),
        (f'(= {z} (* {x} {y}))', lambda s: s[z] == s[x] * s[y]),
        (f'(> (abs (- {x} {y})) {z})', lambda s: abs(s[x] - s[y]) > s[z]),
        (f'(or (<= (+ {x} 2) {y}) (<= (+ {y} 3) {x}))', lambda s: s[x] + 2 <= s[y] or s[y] + 3 <= s[x]),
        (f'(imp (= {v} 2) (< {w} {x}))', lambda s: s[v] != 2 or s[w] < s[x]),
    ]
    return Statement('other', *rng.choice(choices))


def draw(seed: int) -> tuple[str, list[Statement]]:
    """A model's text and its statements. No two are of one kind, so they share no subterm that prunes."""
    rng = random.Random(seed)
    kinds = rng.sample([alldifferent, linear, resource, table, count, cardinality, circuit, other], 2)
    statements = [kind(rng) for kind in kinds]
    width = rng.choice([4, 6, 6])
    domains = {name: rng.sample(range(width), rng.randint(2, width - 1)) for name in NAMES}
    lines = [f'(int {name} ({" ".join(map(str, values))}))' for name, values in domains.items()]
    return '\n'.join(lines + [statement.text for statement in statements]), statements
