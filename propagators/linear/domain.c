/* Domain consistency for a linear equality, beside the algorithm that keeps its bounds. Under a condition
 * that is still open, it only looks for one solution, and refutes the condition if there is none.
 * Inequalities and disequalities have nothing to gain over bounds.
 *
 * x + y = c copies holes at any width, unless c - y could pass STV_LIMIT, and x + y + z = c takes a word at a
 * time. The rest is left to subset-sum.h, which waits until the sum's range is modest. */
#include "propagators/linear/linear.h"
#include "propagators/linear/subset-sum.h"

/* By default, a sum of two or three terms is worth it up to this range. */
#define WIDEST_BY_DEFAULT 4096

typedef struct {
  StvLinear linear;
  StvView rest; /* in the two quick forms, the constant less the last term */
  StvSubsetSum *scratch;
} Equality;

/* Returns whether there is a solution, or may be one. */
typedef gboolean (*Filter) (StvStore *store, const Equality *self, gboolean prunes);

static inline StvStatus
run (StvStore *store, const Equality *self, Filter filter)
{
  if (stv_is_true (self->linear.condition))
    return filter (store, self, TRUE) ? STV_FIXPOINT : STV_FAILED;
  if (!stv_is_false (self->linear.condition) && filter (store, self, FALSE))
    return STV_FIXPOINT;
  return stv_linear_refute (store, self->linear.condition);
}

static gboolean
filter_pair (StvStore *store, const Equality *self, gboolean prunes)
{
  StvView x = self->linear.terms[0].view;

  if (!prunes)
    return stv_have_common_value (x, self->rest);
  return stv_keep_values_of (store, x, self->rest) && stv_keep_values_of (store, self->rest, x);
}

static gboolean
filter_sum (StvStore *store, const Equality *self, gboolean prunes)
{
  return stv_subset_sum_filter (store, self->scratch, &self->linear, prunes);
}

/* x + y = z: each value of x lays the word of y over that of z. */
static gboolean
filter_triple (StvStore *store, const Equality *self, gboolean prunes)
{
  const StvTerm *terms = self->linear.terms;
  guint fewer = stv_size (terms[1].view) < stv_size (terms[0].view);
  StvView x = terms[fewer].view, y = terms[1 - fewer].view, z = self->rest;

  if ((stv_span (x) | stv_span (y) | stv_span (z)) >= 64)
    return filter_sum (store, self, prunes);

  gint64 x_base = stv_min (x), y_base = stv_min (y), z_base = stv_min (z);
  guint64 y_word = stv_word (y, y_base), z_word = stv_word (z, z_base);
  guint64 x_kept = 0, y_kept = 0, z_kept = 0;

  STV_FOR_EACH_BIT (bit, stv_word (x, x_base)) {
    gint64 shift = x_base + (gint64) bit + y_base - z_base;
    guint64 sums = stv_shift_bits (y_word, shift) & z_word;

    x_kept |= (guint64) (sums != 0) << bit;
    y_kept |= stv_shift_bits (sums, -shift);
    z_kept |= sums;
  }
  stv_add_work (store, stv_size (x));
  if (!prunes || x_kept == 0)
    return x_kept != 0;
  return stv_remove_word (store, x, x_base, ~x_kept) && stv_remove_word (store, y, y_base, ~y_kept)
         && stv_remove_word (store, z, z_base, ~z_kept);
}

static StvStatus
propagate_pair (StvStore *store, gpointer data)
{
  return run (store, data, filter_pair);
}

static StvStatus
propagate_triple (StvStore *store, gpointer data)
{
  return run (store, data, filter_triple);
}

static StvStatus
propagate_sum (StvStore *store, gpointer data)
{
  return run (store, data, filter_sum);
}

static const StvPropagatorClass pair_class = { "linear pair", STV_COST_CONSTANT, propagate_pair };
static const StvPropagatorClass triple_class = { "linear triple", STV_COST_LINEAR, propagate_triple };
static const StvPropagatorClass sum_class = { "linear subset sum", STV_COST_QUADRATIC, propagate_sum };

static const StvPropagatorClass *
choose_class (const StvLinear *linear)
{
  gboolean is_modest = ABS (linear->constant) < STV_MODEST;

  for (guint i = 0; i < linear->count; i++) {
    if (linear->terms[i].coefficient != 1)
      return &sum_class;
    is_modest &= stv_is_modest (linear->terms[i].view);
  }
  if (linear->count == 2 && ABS (linear->constant) <= STV_LIMIT
      && linear->constant - stv_min (linear->terms[1].view) <= STV_LIMIT
      && linear->constant - stv_max (linear->terms[1].view) >= -STV_LIMIT)
    return &pair_class;
  return linear->count == 3 && is_modest ? &triple_class : &sum_class;
}

/* A sum of unit terms that can never have holes reaches every value between its bounds. */
static gboolean
can_gain (const StvLinear *linear)
{
  STV_TRY (linear->comparison == STV_EQUAL);
  for (guint i = 0; i < linear->count; i++)
    if (linear->terms[i].coefficient != 1 || stv_span (linear->terms[i].view) > 1)
      return TRUE;
  return FALSE;
}

static void
post (StvStore *store, const StvArguments *arguments)
{
  const StvLinear *linear = &arguments->linear;

  if (!can_gain (linear))
    return;

  const StvPropagatorClass *class = choose_class (linear);
  Equality *self = stv_new (store, Equality, 1);
  StvPropagator *propagator = stv_propagator_new (store, class, self, linear->count + 1);

  self->linear = *linear;
  self->linear.terms = stv_copy (store, linear->terms, linear->count);
  if (class != &sum_class)
    self->rest = stv_plus (stv_negated (linear->terms[linear->count - 1].view), (gint64) linear->constant);
  if (class != &pair_class)
    self->scratch = stv_subset_sum_get (store);
  for (guint i = 0; i < linear->count; i++)
    stv_watch (store, propagator, linear->terms[i].view, STV_EVENT_DOMAIN, i);
  stv_watch_literal (store, propagator, linear->condition, linear->count);
}

static StvUse
use_by_default (const StvArguments *arguments)
{
  const StvLinear *linear = &arguments->linear;
  StvWide range = 0;

  if (linear->count > 3)
    return STV_USE_NEVER;
  if (choose_class (linear) == &pair_class)
    return STV_USE_ALWAYS;
  for (guint i = 0; i < linear->count; i++)
    range += (StvWide) linear->terms[i].coefficient * stv_span (linear->terms[i].view);
  /* With unit terms and wide domains these are times and durations, whose holes seldom matter. */
  return range <= (choose_class (linear) == &triple_class ? 3 * 63 : WIDEST_BY_DEFAULT) ? STV_USE_OPTIONAL
                                                                                        : STV_USE_NEVER;
}

const StvAlgorithm stv_linear_domain = {
  .kind = STV_KIND_LINEAR,
  .weakest = STV_LEVEL_DOMAIN,
  .strongest = STV_LEVEL_DOMAIN,
  .name = "reachable sums, for equalities",
  .cost = "O(n d r / 64) for a range r",
  .paper = "Trick 2003",
  .post = post,
  .use_by_default = use_by_default,
};
