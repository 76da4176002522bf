#include "propagators/linear/sum.h"

#include <string.h>

#include "base/sort.h"
#include "engine/clause.h"

void
stv_sum_init (StvSum *sum)
{
  sum->terms = sum->few_terms;
  sum->count = 0;
  sum->capacity = G_N_ELEMENTS (sum->few_terms);
  sum->constant = 0;
  sum->overflows = FALSE;
}

void
stv_sum_clear (StvSum *sum)
{
  if (sum->terms != sum->few_terms)
    g_free (sum->terms);
}

static void
add_constant (StvSum *sum, StvWide constant)
{
  sum->overflows |= ABS (sum->constant + constant) >= STV_UNBOUNDED;
  sum->constant = sum->overflows ? 0 : sum->constant + constant;
}

void
stv_sum_add (StvSum *sum, gint64 coefficient, StvView view)
{
  if (stv_is_fixed (view)) {
    add_constant (sum, (StvWide) coefficient * stv_min (view));
    return;
  }
  if (sum->count == sum->capacity) {
    StvTerm *larger = g_new (StvTerm, 2 * (gsize) sum->capacity);

    memcpy (larger, sum->terms, sum->count * sizeof (StvTerm));
    stv_sum_clear (sum);
    sum->terms = larger;
    sum->capacity *= 2;
  }
  add_constant (sum, (StvWide) coefficient * view.offset);
  sum->terms[sum->count++] = (StvTerm){ coefficient, { view.side, 0 } };
}

void
stv_sum_negate (StvSum *sum)
{
  for (guint i = 0; i < sum->count; i++)
    sum->terms[i].view = stv_negated (sum->terms[i].view);
  sum->constant = -sum->constant;
}

static int
compare_variables (gconstpointer a, gconstpointer b)
{
  guint32 left = stv_variable_of (((const StvTerm *) a)->view)->index;
  guint32 right = stv_variable_of (((const StvTerm *) b)->view)->index;

  return (left > right) - (left < right);
}

void
stv_sum_normalize (StvSum *sum)
{
  StvWide magnitude = 0;
  guint kept = 0;

  stv_sort (sum->terms, sum->count, sizeof (StvTerm), compare_variables);
  for (guint i = 0; i < sum->count && !sum->overflows;) {
    StvVariable *variable = stv_variable_of (sum->terms[i].view);
    StvView view = stv_view_of (variable);
    StvWide coefficient = 0;

    for (; i < sum->count && stv_variable_of (sum->terms[i].view) == variable; i++)
      coefficient +=
          stv_is_negated (sum->terms[i].view) ? -sum->terms[i].coefficient : sum->terms[i].coefficient;
    sum->overflows = ABS (coefficient) > STV_LIMIT;
    if (sum->overflows || coefficient == 0)
      continue;
    if (stv_is_fixed (view)) {
      add_constant (sum, coefficient * stv_min (view));
      continue;
    }
    sum->terms[kept++] = (StvTerm){ (gint64) ABS (coefficient), coefficient < 0 ? stv_negated (view) : view };
    magnitude += ABS (coefficient) * MAX (stv_max (view), -stv_min (view));
    sum->overflows = magnitude >= STV_UNBOUNDED;
  }
  sum->count = kept;
}

StvInterval
stv_sum_interval (const StvSum *sum)
{
  StvInterval interval = { sum->constant, sum->constant };

  for (guint i = 0; i < sum->count; i++) {
    interval.low += (StvWide) sum->terms[i].coefficient * stv_min (sum->terms[i].view);
    interval.high += (StvWide) sum->terms[i].coefficient * stv_max (sum->terms[i].view);
  }
  return interval;
}

/* At an end of the domain, equality is a bound, which is cheaper to watch. */
static StvLiteral
cheapest_equality (StvView view, gint64 value)
{
  if (value == stv_min (view))
    return stv_at_most (view, value);
  return value == stv_max (view) ? stv_at_least (view, value) : stv_equals (view, value);
}

gboolean
stv_sum_as_literal (StvStore *store, const StvSum *sum, StvComparison comparison, StvLiteral *literal)
{
  if (sum->count > 1)
    return FALSE;

  StvTerm term = sum->count == 1 ? sum->terms[0] : (StvTerm){ 1, stv_constant (store, 0) };
  gint64 below = stv_saturate (stv_floor_divide (-sum->constant, term.coefficient));
  gint64 above = stv_saturate (stv_ceiling_divide (-sum->constant, term.coefficient));
  gboolean is_negated = comparison == STV_UNEQUAL || comparison == STV_GREATER || comparison == STV_LESS;

  if (comparison == STV_LESS_EQUAL || comparison == STV_GREATER)
    *literal = stv_at_most (term.view, below);
  else if (comparison == STV_GREATER_EQUAL || comparison == STV_LESS)
    *literal = stv_at_least (term.view, above);
  else if (below != above || !stv_contains (term.view, below))
    *literal = stv_truth (store, FALSE);
  else
    *literal = cheapest_equality (term.view, below);
  if (is_negated)
    *literal = stv_literal_negate (*literal);
  return TRUE;
}

/* Divides out the coefficients' common factor. Returns FALSE if the sum can never equal the constant. */
static gboolean
reduce (StvTerm *terms, StvLinear *linear)
{
  StvWide divisor = terms[0].coefficient;

  for (guint i = 1; i < linear->count && divisor > 1; i++)
    divisor = stv_gcd (divisor, terms[i].coefficient);
  if (divisor == 1)
    return TRUE;
  for (guint i = 0; i < linear->count; i++)
    terms[i].coefficient /= (gint64) divisor;

  gboolean divides = linear->constant % divisor == 0;

  linear->constant = stv_floor_divide (linear->constant, divisor);
  return divides;
}

static void
post_implication (StvStore *store, StvLiteral condition, StvLiteral consequence)
{
  stv_store_require (
      store, stv_clause_add (store, (StvLiteral[]){ stv_literal_negate (condition), consequence }, 2));
}

void
stv_sum_post (StvStore *store, StvSum *sum, StvComparison comparison, StvLiteral condition,
              StvConsistency level)
{
  StvLiteral literal;

  stv_sum_normalize (sum);
  g_assert (!sum->overflows);
  if (stv_is_false (condition))
    return;
  if (stv_sum_as_literal (store, sum, comparison, &literal)) {
    post_implication (store, condition, literal);
    return;
  }
  if (comparison == STV_GREATER_EQUAL || comparison == STV_GREATER) {
    stv_sum_negate (sum);
    comparison = stv_comparison_mirror (comparison);
  }

  StvArguments arguments = { .linear = { sum->terms, sum->count,
                                         comparison == STV_LESS ? STV_LESS_EQUAL : comparison,
                                         -sum->constant - (comparison == STV_LESS), condition } };

  if (reduce (sum->terms, &arguments.linear) || arguments.linear.comparison == STV_LESS_EQUAL)
    stv_post (store, STV_KIND_LINEAR, level, &arguments);
  else if (comparison == STV_EQUAL)
    post_implication (store, condition, stv_truth (store, FALSE));
}
