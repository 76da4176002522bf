/* The default search's decision on a variable that it has chosen. */
#pragma once

#include "search/knowledge.h"

typedef enum {
  STV_PREFER_MIN,
  STV_PREFER_MAX,
  STV_PREFER_RANDOM,
  STV_PREFER_CHEAP,   /* for a term of the objective, its best end; otherwise the least */
  STV_PREFER_RELAXED, /* as in the linear relaxation */
  STV_PREFER_SAVED,   /* as on the deepest recent branch */
} StvPreference;

typedef struct {
  StvPreference preference;
  gboolean follows_best; /* the best solution's value comes before the preference */
} StvValueStyle;

StvDecision stv_decide_on (StvKnowledge *knowledge, const StvFacts *facts, StvValueStyle style);

/* On the level of each decision that is taken: the values that it names are no longer interchangeable. */
void stv_note_named_values (StvKnowledge *knowledge, StvLiteral decision);
