/* Constructive disjunction on one variable: if every branch of a disjunction restricts it, then it has only
 * the values that some branch still allows. This is implied by the disjunction, and does not replace it. */
#pragma once

#include "engine/propagator.h"

/* While `selected` is not false, it allows the values of `source` within low..high, apart from `excluded`. */
typedef struct {
  StvLiteral selected;
  StvView source;
  gint64 low;
  gint64 high;
  gint64 excluded; /* or STV_NO_VALUE */
} StvBranch;

void stv_union_post (StvStore *store, StvView view, const StvBranch *branches, guint count);
