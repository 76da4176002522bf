/* Bounds propagation for linear constraints: picks the cheapest form that fits. In general, an equality is
 * two inequalities. */
#include "engine/clause.h"
#include "engine/flags.h"
#include "engine/rule.h"
#include "propagators/linear/family.h"
#include "propagators/linear/linear.h"

typedef struct {
  StvWide most;
  StvWide least_step; /* by which a term can fall from its maximum */
  gboolean is_modest;
  gboolean has_unit_coefficients;
  gboolean has_two_values_each;
  gboolean has_only_flags;
} Shape;

static Shape
shape_of (const StvLinear *linear)
{
  Shape shape = { .least_step = (StvWide) 1 << 126,
                  .has_unit_coefficients = TRUE,
                  .has_two_values_each = TRUE,
                  .has_only_flags = TRUE };
  StvWide magnitude = ABS (linear->constant);

  for (const StvTerm *term = linear->terms; term < linear->terms + linear->count; term++) {
    shape.most += (StvWide) term->coefficient * stv_max (term->view);
    shape.least_step = MIN (shape.least_step, (StvWide) term->coefficient * stv_span (term->view));
    shape.has_unit_coefficients &= term->coefficient == 1;
    shape.has_two_values_each &= stv_size (term->view) == 2;
    shape.has_only_flags &= stv_span (term->view) == 1;
    magnitude += (StvWide) term->coefficient * MAX (stv_max (term->view), -stv_min (term->view));
  }
  shape.is_modest = magnitude < STV_MODEST;
  return shape;
}

/* For when it takes just one term at its minimum, whichever. */
static void
post_clause (StvStore *store, const StvLinear *linear)
{
  g_autofree StvLiteral *literals = g_new (StvLiteral, linear->count + 1);

  for (guint i = 0; i < linear->count; i++)
    literals[i] = stv_at_most (linear->terms[i].view, stv_min (linear->terms[i].view));
  literals[linear->count] = stv_literal_negate (linear->condition);
  stv_store_require (store, stv_clause_add (store, literals, linear->count + 1));
}

typedef enum { NOTHING, CLAUSE, WIDE, PRECEDENCE, PRECEDENCE_IF, TRIPLE, FLAGS, METER } Form;

static Form
form_of (const StvLinear *inequality)
{
  Shape shape = shape_of (inequality);
  gboolean is_certain = stv_is_true (inequality->condition);
  gboolean is_pair = shape.has_unit_coefficients && inequality->count == 2;

  if (shape.most <= inequality->constant)
    return NOTHING;
  if (shape.has_two_values_each && shape.most - shape.least_step <= inequality->constant)
    return CLAUSE;
  if (!shape.is_modest)
    return WIDE;
  if (is_pair && is_certain)
    return PRECEDENCE;
  if (is_pair && stv_rule_takes_condition (inequality->condition))
    return PRECEDENCE_IF;
  if (shape.has_unit_coefficients && inequality->count == 3 && is_certain)
    return TRIPLE;
  return shape.has_only_flags && is_certain ? FLAGS : METER;
}

static void
post_inequality (StvStore *store, const StvLinear *linear)
{
  const StvTerm *terms = linear->terms;
  gint64 limit = stv_saturate (linear->constant);

  switch (form_of (linear)) {
  case NOTHING:
    break;
  case CLAUSE:
    post_clause (store, linear);
    break;
  case WIDE:
    stv_linear_post_wide (store, linear);
    break;
  case PRECEDENCE:
    stv_rule_precedence (store, stv_plus (terms[0].view, -limit), stv_negated (terms[1].view));
    break;
  case PRECEDENCE_IF:
    stv_rule_precedence_if (store, linear->condition, stv_plus (terms[0].view, -limit),
                            stv_negated (terms[1].view));
    break;
  case TRIPLE:
    stv_rule_triple (store, terms[0].view, terms[1].view, terms[2].view, limit);
    break;
  case FLAGS:
    stv_rule_flags (store, terms, linear->count, limit, FALSE);
    break;
  case METER:
    stv_linear_post_incremental (store, linear);
    break;
  }
}

static void
post_disequality (StvStore *store, const StvArguments *arguments)
{
  const StvLinear *linear = &arguments->linear;
  Shape shape = shape_of (linear);

  if (linear->count == 2 && shape.has_unit_coefficients && shape.is_modest && stv_is_true (linear->condition))
    stv_rule_differ (store,
                     (StvView[]){ stv_plus (linear->terms[0].view, -(gint64) linear->constant),
                                  stv_negated (linear->terms[1].view) },
                     2);
  else
    stv_linear_forward.post (store, arguments);
}

/* One pass over a few terms is quicker than keeping two slacks up to date. */
static gboolean
post_short_equality (StvStore *store, const StvLinear *linear)
{
  Shape shape = shape_of (linear);
  StvView views[STV_MOST_SUM_TERMS];

  STV_TRY (shape.is_modest && shape.has_unit_coefficients && !shape.has_two_values_each
           && stv_is_true (linear->condition));
  STV_TRY (linear->count >= 3 && linear->count <= STV_MOST_SUM_TERMS);
  for (guint i = 0; i < linear->count; i++)
    views[i] = linear->terms[i].view;
  stv_rule_sum (store, views, linear->count, (gint64) linear->constant);
  return TRUE;
}

static void
post_equality (StvStore *store, const StvLinear *linear)
{
  g_autofree StvTerm *negated = g_new (StvTerm, linear->count);
  StvLinear opposite = { negated, linear->count, STV_LESS_EQUAL, -linear->constant, linear->condition };

  for (guint i = 0; i < linear->count; i++)
    negated[i] = (StvTerm){ linear->terms[i].coefficient, stv_negated (linear->terms[i].view) };
  if (form_of (linear) == FLAGS && form_of (&opposite) == FLAGS) {
    stv_rule_flags (store, linear->terms, linear->count, (gint64) linear->constant, TRUE);
  } else {
    post_inequality (store, linear);
    post_inequality (store, &opposite);
  }
}

static void
post (StvStore *store, const StvArguments *arguments)
{
  const StvLinear *linear = &arguments->linear;

  if (linear->comparison == STV_UNEQUAL)
    post_disequality (store, arguments);
  else if (linear->comparison != STV_EQUAL)
    post_inequality (store, linear);
  else if (!post_short_equality (store, linear))
    post_equality (store, linear);
}

const StvAlgorithm stv_linear_bounds = {
  STV_KIND_LINEAR,
  STV_LEVEL_BOUNDS,
  STV_LEVEL_DOMAIN,
  "incremental slack; clauses and watches for short and 0/1 sums",
  "O(1) a change, O(n) to prune",
  "Harvey and Schimpf 2002",
  post,
  NULL,
};
