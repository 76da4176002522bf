/* The strategies that the default search takes turns with. */
#pragma once

#include "search/scored.h"

typedef enum {
  STV_METHOD_SCORED,
  STV_METHOD_FAILURE_DIRECTED,
  STV_METHOD_NEIGHBOURHOODS,
  STV_METHOD_PROBING,
} StvMethod;

/* What a part must have for a strategy to apply. */
typedef enum {
  STV_HAS_ORDERS = 1 << 0,
  STV_HAS_PLAIN_VARIABLES = 1 << 1, /* most are not points in time */
  STV_HAS_MIXED_DOMAINS = 1 << 2,   /* some variables of two values, and some of more */
  STV_HAS_SCHEDULE = 1 << 3,
  STV_HAS_OBJECTIVE = 1 << 4,
  STV_HAS_RELAXATION = 1 << 5,
  STV_HAS_ONE_ANSWER = 1 << 6, /* solutions are not being listed */
  STV_HAS_MODEST_SIZE = 1 << 7,
  STV_HAS_DERIVED = 1 << 8, /* variables of several values that others determine */
  STV_HAS_COSTS = 1 << 9,
} StvTrait;

typedef enum {
  STV_RUNS_SHORT,   /* Luby's sequence: for finding solutions */
  STV_RUNS_GROWING, /* slowly geometric */
  STV_RUNS_LONG,    /* as long as a turn may be: for proofs */
} StvRuns;

typedef struct {
  const char *name;
  double share; /* of the work, before it has shown anything */
  StvTechnique technique;
  StvTrait needs;
  StvMethod method;
  StvRuns runs;
  StvScoredStyle style;
  gboolean is_optimistic; /* it first assumes an objective near the proved bound */
} StvStrategy;

/* Returns NULL past the last. */
const StvStrategy *stv_strategy_get (guint index);

StvTrait stv_part_traits (const StvKnowledge *knowledge, StvPart part);
