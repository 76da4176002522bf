"""What each technique of the search, and each rewrite of presolve, is worth."""

import re
from itertools import takewhile
from statistics import mean

from .lab import Blocks, Campaign, Lab, Model, is_solved, models
from .markdown import count, number, paragraphs, ratio, setting, table

# Each takes the default search a small part of the limit, so that a loss can show.
MODELS = models("""
    queen-pairs:150 golomb:9 costas:15 magic-square:8 design:19 quasigroup:33 golfers:9 langford:9
    magic-sequence:100 knight:10 tables:30 colouring:70 tour:18 graceful:20 frequencies:80 satisfiability:150
    corridor:14 feedback:13 job-shop:11 open-shop:12 project:45:1 cars:50 strip:13 knapsack:45 assignment:25
    bins:26 warehouses:13 roster:12 colour-tables:90 langford-row:9 squares:28
""")
# Few runs prove these, so the techniques that improve solutions are judged by the value that they reach.
UNPROVED = models("job-shop:25 open-shop:30 project:120 tour:100 strip:40 warehouses:40 feedback:60")
IMPROVERS = ["costs", "guidance", "steps", "neighbourhoods"]
FIRST_REWRITE = "ranks"
FOR_THREADS = ["head-start"]
MOST_NAMED = 3


def list_techniques(lab: Lab) -> list[str]:
    """The choices of --without, from the help. Those of the search come first."""
    lines = lab.call("--help").stdout.split("\n  --without ")[1].splitlines()[1:]
    choices = takewhile(lambda line: line.startswith("   "), lines)
    return [found[1] for line in choices if (found := re.match(r" {6}(\S+)", line))]


def list_fired(lab: Lab, model: Model) -> set[str]:
    log = lab.call("--verbose", "--fail-limit=1", lab.generate(model)).stderr
    return set(re.findall(r"\t([a-z-]+): ", log))


def compare(lab: Lab, chosen: list[Model], techniques: list[str], is_quiet: bool = False) -> Campaign:
    configs = ["--config=default=", *(f"--config={name}=--without {name}" for name in techniques)]
    return lab.bench("ablation", chosen, configs, limit=2, seeds=4, jobs=2, is_quiet=is_quiet)


def has_effect(campaign: Campaign, model: Model, technique: str) -> bool:
    """The work of a run that is cut off depends on the clock, so it tells nothing."""
    pairs = zip(campaign.select(model, "default"), campaign.select(model, technique))
    return any(a["solved"] != b["solved"] or (is_solved(a) and a["work"] != b["work"]) for a, b in pairs)


def make_row(lab: Lab, technique: str, chosen: list[Model]) -> list[object]:
    campaign = compare(lab, chosen, [technique], is_quiet=True)
    default, without = campaign.summaries.values()
    is_few = len(chosen) <= MOST_NAMED
    # An interval from two or three models spans many powers of ten. One model has its seeds to go by.
    ratios = [number(without[measure]["ratio"]) if is_few and len(chosen) > 1 else ratio(without[measure])
              for measure in ("work", "seconds")]
    return [f"`{technique}`", "; ".join(map(str, chosen)) if is_few else len(chosen), default["solved"],
            without["solved"], *ratios]


def tabulate(lab: Lab, affected: dict[str, list[Model]], idle_words: str) -> str:
    rows = [make_row(lab, technique, chosen) for technique, chosen in affected.items() if chosen]
    idle = ", ".join(f"`{technique}`" for technique, chosen in affected.items() if not chosen)
    headings = ["Without", "Models", "Runs solved with it", "and without", "Work", "Time"]
    return paragraphs(table(headings, rows, 2), *[f"{idle_words}: {idle}."] * bool(idle))


def mean_value(campaign: Campaign, model: Model, config: str) -> str:
    values = [run["objective"] for run in campaign.select(model, config)]
    return count(mean(map(int, values)) if all(values) else None)


def tabulate_values(lab: Lab, chosen: list[Model]) -> str:
    campaign = compare(lab, chosen, IMPROVERS)
    rows = [[model, *(mean_value(campaign, model, name) for name in campaign.summaries)] for model in chosen]
    return table(["Mean best value", "Default", *(f"Without `{name}`" for name in IMPROVERS)], rows)


def ablation(lab: Lab) -> Blocks:
    """the default search without each technique and each rewrite, for docs/search.md"""
    chosen = lab.choose(MODELS)
    names = [name for name in list_techniques(lab) if name not in FOR_THREADS]
    techniques, rewrites = names[:names.index(FIRST_REWRITE)], names[names.index(FIRST_REWRITE):]
    campaign = compare(lab, chosen, techniques)
    fired = {model: list_fired(lab, model) for model in chosen}

    changed = {name: [model for model in chosen if has_effect(campaign, model, name)] for name in techniques}
    rewritten = {name: [model for model in chosen if name in fired[model]] for name in rewrites}
    yield "ablation", paragraphs(
        tabulate(lab, changed, "These change no run of the suite"),
        tabulate(lab, rewritten, "These rewrites find nothing in the suite"),
        f"The suite has {len(chosen)} models. {setting(campaign)}",
    )
    if unproved := lab.choose(UNPROVED):
        yield "ablation values", tabulate_values(lab, unproved)
