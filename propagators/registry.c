#include "propagators/registry.h"

static const StvAlgorithm *const algorithms[] = {
#define STV_ALGORITHM(name) &(name),
#include "propagators/registry.def"
#undef STV_ALGORITHM
  NULL,
};

const StvAlgorithm *
stv_registry_get (guint index)
{
  return index < G_N_ELEMENTS (algorithms) ? algorithms[index] : NULL;
}

const char *
stv_kind_name (StvKind kind)
{
  static const char *const names[STV_KIND_TOTAL] = {
    [STV_KIND_LINEAR] = "linear",
    [STV_KIND_MUL] = "mul",
    [STV_KIND_DIV] = "div",
    [STV_KIND_MOD] = "mod",
    [STV_KIND_POW] = "pow",
    [STV_KIND_ABS] = "abs",
    [STV_KIND_MIN] = "min",
    [STV_KIND_MAX] = "max",
    [STV_KIND_IF] = "if",
    [STV_KIND_ELEMENT] = "element",
    [STV_KIND_RELATION] = "relation",
    [STV_KIND_ALLDIFFERENT] = "alldifferent",
    [STV_KIND_COUNT] = "count",
    [STV_KIND_NVALUE] = "nvalue",
    [STV_KIND_CARDINALITY] = "global_cardinality",
    [STV_KIND_CARDINALITY_COSTS] = "global_cardinality_with_costs",
    [STV_KIND_LEX] = "lex",
    [STV_KIND_DISJUNCTIVE] = "disjunctive",
    [STV_KIND_CUMULATIVE] = "cumulative",
    [STV_KIND_CONNECTED] = "graph-active-vertices-connected",
    [STV_KIND_DIVISION] = "graph-division",
    [STV_KIND_CIRCUIT] = "circuit",
    [STV_KIND_INVERSE] = "inverse",
    [STV_KIND_REGULAR] = "regular",
  };

  return names[kind];
}

const char *
stv_level_name (StvConsistency level)
{
  static const char *const names[] = { "auto", "value", "bounds", "domain" };

  return names[level];
}

StvConsistency
stv_registry_nearest_level (StvKind kind, StvConsistency level)
{
  int nearest = STV_LEVEL_AUTO;

  for (const StvAlgorithm *const *row = algorithms; *row != NULL; row++) {
    int offered = (int) (*row)->weakest;
    int gain = ABS (nearest - (int) level) - ABS (offered - (int) level);

    if ((*row)->kind == kind && (nearest == STV_LEVEL_AUTO || gain > 0 || (gain == 0 && offered > nearest)))
      nearest = offered;
  }
  return nearest;
}

static StvUse
use_at (const StvAlgorithm *algorithm, StvConsistency level, const StvArguments *arguments)
{
  if (level == STV_LEVEL_AUTO)
    return algorithm->use_by_default == NULL ? STV_USE_ALWAYS : algorithm->use_by_default (arguments);
  return algorithm->weakest <= level && level <= algorithm->strongest ? STV_USE_ALWAYS : STV_USE_NEVER;
}

void
stv_post (StvStore *store, StvKind kind, StvConsistency level, const StvArguments *arguments)
{
  gboolean was_optional = store->posts_optional;

  if (level != STV_LEVEL_AUTO)
    level = stv_registry_nearest_level (kind, level);
  for (const StvAlgorithm *const *row = algorithms; *row != NULL; row++) {
    StvUse use = (*row)->kind == kind ? use_at (*row, level, arguments) : STV_USE_NEVER;

    if (use != STV_USE_NEVER) {
      store->posts_optional = was_optional || use == STV_USE_OPTIONAL;
      (*row)->post (store, arguments);
    }
  }
  store->posts_optional = was_optional;
}
