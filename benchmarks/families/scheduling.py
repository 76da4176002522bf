"""Schedules and sequences."""

from collections.abc import Iterable
from itertools import combinations
from random import Random

from .language import Lines, before, flatten, form, integers, matrix, vector


def tasks_with_makespan(durations: dict[str, int]) -> Lines:
    yield from integers([*durations, "makespan"], 0, sum(durations.values()))
    for task, duration in durations.items():
        yield before(task, duration, "makespan")
    yield form("objective", "minimize", "makespan")


def one_at_a_time(tasks: Iterable[str], durations: dict[str, int]) -> Lines:
    for a, b in combinations(tasks, 2):
        yield form("or", before(a, durations[a], b), before(b, durations[b], a))


def job_shop(size: int, random: Random) -> Lines:
    """SIZE jobs that each visit SIZE machines in an order of their own."""
    jobs = matrix("s", size, size)
    durations = {task: random.randint(1, 99) for task in flatten(jobs)}
    yield from tasks_with_makespan(durations)
    for job in jobs:
        for task, following in zip(job, job[1:]):
            yield before(task, durations[task], following)
    for machine in zip(*(random.sample(job, size) for job in jobs)):
        yield from one_at_a_time(machine, durations)


def open_shop(size: int, random: Random) -> Lines:
    """SIZE jobs that each visit SIZE machines in any order."""
    jobs = matrix("s", size, size)
    durations = {task: random.randint(1, 99) for task in flatten(jobs)}
    yield from tasks_with_makespan(durations)
    for tasks in [*jobs, *zip(*jobs)]:
        yield from one_at_a_time(tasks, durations)


def project(size: int, random: Random) -> Lines:
    """SIZE tasks with precedences, on four renewable resources (RCPSP)."""
    tasks = vector("s", size)
    durations = {task: random.randint(1, 10) for task in tasks}
    yield from tasks_with_makespan(durations)
    for i, task in enumerate(tasks):
        for earlier in random.sample(tasks[:i], min(i, random.randint(0, 2))):
            yield before(earlier, durations[earlier], task)
    for _ in range(4):
        users = random.sample(tasks, max(1, size * 2 // 3))
        uses = [form(task, durations[task], "nil", random.randint(1, 10)) for task in users]
        yield form("cumulative", form(*uses), random.randint(14, 24))


def cars(size: int, random: Random) -> Lines:
    """A line of SIZE cars, where each option allows at most p cars in any q. One such line exists."""
    capacities = [(1, 2), (2, 3), (1, 3), (2, 5), (1, 5)]
    line: list[tuple[int, ...]] = []
    for _ in range(size):
        has_room = [sum(car[k] for car in line[1 - q:]) < p for k, (p, q) in enumerate(capacities)]
        line.append(tuple(int(room and random.random() < 0.7) for room in has_room))
    kinds = sorted(set(line))

    slots, options = vector("car", size), matrix("option", len(capacities), size)
    yield from integers(slots, 1, len(kinds))
    yield from integers(flatten(options), 0, 1)
    demands = [form(number, line.count(kind)) for number, kind in enumerate(kinds, 1)]
    yield form("global_cardinality", form(*slots), form(*demands))
    for k, (p, q) in enumerate(capacities):
        for slot, option in zip(slots, options[k]):
            yield form("element", slot, form(*(kind[k] for kind in kinds)), option)
        for start in range(max(1, size - q + 1)):
            yield form("<=", form("+", *options[k][start:start + q]), p)


def roster(size: int, random: Random) -> Lines:
    """Working days for SIZE people over four weeks, with limits on each stretch of days. A roster exists."""
    rows = matrix("works", size, 28)
    limits = [(4, 0, 3), (7, 4, 5)]
    witness = []
    for _ in rows:
        line: list[int] = []
        while len(line) < 28:
            line.append(int(random.random() < 0.7))
            if any(len(line) >= days and not low <= sum(line[-days:]) <= high for days, low, high in limits):
                del line[-random.randint(1, 7):]
        witness.append(line)

    yield from integers(flatten(rows), 0, 1)
    for row in rows:
        for days, low, high in limits:
            for start in range(28 - days + 1):
                total = form("+", *row[start:start + days])
                yield from (form("<=", total, high), form(">=", total, low))
    for cells, values in zip([*rows, *zip(*rows)], [*witness, *zip(*witness)]):
        yield form("=", form("+", *cells), sum(values))
