"""Seeded generators of models, written the way Sugar's users write them."""

from . import graphs, packing, puzzles, scale, scheduling
from .language import Family

FAMILIES: dict[str, Family] = {
    "queens": puzzles.queens,
    "golomb": puzzles.golomb,
    "costas": puzzles.costas,
    "magic-square": puzzles.magic_square,
    "design": puzzles.design,
    "quasigroup": puzzles.quasigroup,
    "golfers": puzzles.golfers,
    "tables": graphs.tables,
    "colouring": graphs.colouring,
    "tour": graphs.tour,
    "job-shop": scheduling.job_shop,
    "open-shop": scheduling.open_shop,
    "project": scheduling.project,
    "cars": scheduling.cars,
    "strip": packing.strip,
    "knapsack": packing.knapsack,
    "assignment": packing.assignment,
    "scale": scale.scale,
    "chain": scale.chain,
    "clauses": scale.clauses,
    "calls": scale.calls,
}
