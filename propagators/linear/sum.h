/* Builds a linear constraint term by term, and posts it in the normal form that the linear algorithms expect.
 */
#pragma once

#include "base/interval.h"
#include "propagators/registry.h"

typedef struct {
  StvTerm *terms;
  guint count;
  guint capacity;
  StvWide constant;
  gboolean overflows;   /* a coefficient passed STV_LIMIT, or the sum may pass 2^125: it cannot be posted */
  StvTerm few_terms[4]; /* most sums need no allocation; a sum must therefore not be copied */
} StvSum;

void stv_sum_init (StvSum *sum);
void stv_sum_clear (StvSum *sum);

void stv_sum_add (StvSum *sum, gint64 coefficient, StvView view);
void stv_sum_negate (StvSum *sum);

/* Leaves one term for each variable that is not fixed, with offset 0 and a positive coefficient. */
void stv_sum_normalize (StvSum *sum);

/* Of a normalized sum that does not overflow. */
StvInterval stv_sum_interval (const StvSum *sum);

/* If the comparison of a normalized sum with zero is about at most one variable, gives it as a literal. */
gboolean stv_sum_as_literal (StvStore *store, const StvSum *sum, StvComparison comparison,
                             StvLiteral *literal);

/* Posts: if the condition holds, the sum compares with zero. Not under stv_condition_begin(). */
void stv_sum_post (StvStore *store, StvSum *sum, StvComparison comparison, StvLiteral condition,
                   StvConsistency level);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StvSum, stv_sum_clear)
