/* The registry of propagation algorithms. It decides what each consistency level posts, and it is the source
 * of the catalogue and of the tests' list. To add an algorithm, define it in a file and name it in
 * registry.def. */
#pragma once

#include "propagators/arguments.h"

typedef enum {
  STV_KIND_LINEAR,
  STV_KIND_MUL,
  STV_KIND_DIV,
  STV_KIND_MOD,
  STV_KIND_POW,
  STV_KIND_ABS,
  STV_KIND_MIN,
  STV_KIND_MAX,
  STV_KIND_IF,
  STV_KIND_ELEMENT,
  STV_KIND_RELATION,
  STV_KIND_ALLDIFFERENT,
  STV_KIND_COUNT,
  STV_KIND_NVALUE,
  STV_KIND_CARDINALITY,
  STV_KIND_CARDINALITY_COSTS,
  STV_KIND_LEX,
  STV_KIND_DISJUNCTIVE,
  STV_KIND_CUMULATIVE,
  STV_KIND_CONNECTED,
  STV_KIND_DIVISION,
  STV_KIND_CIRCUIT,
  STV_KIND_INVERSE,
  STV_KIND_REGULAR,
  STV_KIND_TOTAL,
} StvKind;

typedef enum { STV_LEVEL_AUTO, STV_LEVEL_VALUE, STV_LEVEL_BOUNDS, STV_LEVEL_DOMAIN } StvConsistency;

typedef enum {
  STV_USE_NEVER,
  STV_USE_OPTIONAL, /* it rests while it prunes nothing, so it must stay sound when it misses wake-ups */
  STV_USE_ALWAYS,
} StvUse;

typedef struct {
  StvKind kind;
  /* It is posted at these levels and those between. A constraint has a level if an algorithm begins there. */
  StvConsistency weakest;
  StvConsistency strongest;
  const char *name;
  const char *cost;
  const char *paper; /* or NULL */
  void (*post) (StvStore *store, const StvArguments *arguments);
  /* What to do when the user names no level; NULL for always. The algorithms that are always used must
   * between them reject every non-solution. */
  StvUse (*use_by_default) (const StvArguments *arguments);
} StvAlgorithm;

#define STV_ALGORITHM(name) extern const StvAlgorithm name;
#include "propagators/registry.def"
#undef STV_ALGORITHM

/* Returns NULL past the last. */
const StvAlgorithm *stv_registry_get (guint index);

const char *stv_kind_name (StvKind kind);
const char *stv_level_name (StvConsistency level);

/* The level that the constraint has and that is nearest to the one asked for; the stronger on a tie. */
StvConsistency stv_registry_nearest_level (StvKind kind, StvConsistency level);

/* Alldifferent, relation, and the kinds from lex on may be posted under stv_condition_begin(). The others are
 * functions, which are always posted outright. */
void stv_post (StvStore *store, StvKind kind, StvConsistency level, const StvArguments *arguments);
