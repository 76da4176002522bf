"""Each section measures with `stevia bench`, and yields named blocks of Markdown."""

from . import ablation, engine, growth, races, study, workers
from .lab import Section

SECTIONS: dict[str, Section] = {
    "same-search": races.same_search,
    "default-search": races.default_search,
    "growth": growth.growth,
    "workers": workers.workers,
    "ablation": ablation.ablation,
    "study": study.study,
    "engine": engine.engine,
    "generators": engine.generators,
}
