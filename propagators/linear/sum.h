/* Builds a linear constraint term by term, and posts it in the normal form that the linear algorithms expect.
 */
#pragma once

#include "propagators/registry.h"

typedef struct {
  GArray *terms; /* StvTerm */
  StvWide constant;
} StvSum;

void stv_sum_init (StvSum *sum);
void stv_sum_clear (StvSum *sum);

/* Coefficients lie within +-STV_LIMIT, also when those of one variable are added up. */
void stv_sum_add (StvSum *sum, gint64 coefficient, StvView view);
void stv_sum_negate (StvSum *sum);

/* Leaves one term for each variable that is not fixed, with offset 0 and a positive coefficient. */
void stv_sum_normalize (StvSum *sum);

/* Posts: if the condition holds, the sum compares with zero. Not under stv_condition_begin(). */
void stv_sum_post (StvStore *store, StvSum *sum, StvComparison comparison, StvLiteral condition,
                   StvConsistency level);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StvSum, stv_sum_clear)
