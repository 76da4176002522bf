/* The terms that an objective is the sum of. They only guide the search. */
#pragma once

#include "engine/propagator.h"

typedef struct {
  StvVariable *variable;
  float price; /* what one more of the variable adds to the objective; never 0 */
} StvPricedTerm;

/* Call this just before stv_store_start(). Returns StvPricedTerm; none if the objective is no long sum. */
GArray *stv_costs_find (StvStore *store, StvView objective);
