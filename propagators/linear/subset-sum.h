/* The values that take part in a solution of a linear equality, by dynamic programming over bit sets. */
#pragma once

#include "propagators/arguments.h"

/* Scratch space, which all of a store's equalities share. */
typedef struct StvSubsetSum StvSubsetSum;

StvSubsetSum *stv_subset_sum_get (StvStore *store);

/* Returns FALSE if the equality has no solution, and if it `prunes`, removes the values that are in none. The
 * condition is ignored. It does nothing while the table would pass 2^21 bits, or filling it 2^20 word steps.
 */
gboolean stv_subset_sum_filter (StvStore *store, StvSubsetSum *scratch, const StvLinear *linear,
                                gboolean prunes);
