/* Each open term is counted from its least value, so the terms must add up to a target that is not negative.
 * A forward pass finds the sums that each prefix of the terms can reach. A backward pass keeps those from
 * which the target can be reached, and with them the values that lead from one to the next.
 *
 * Trick, "A dynamic programming approach for consistency and propagation for knapsack constraints", 2003. */
#include "propagators/linear/subset-sum.h"

#include <string.h>

#define MOST_WORDS 32768
#define MOST_STEPS (1 << 20)

struct StvSubsetSum {
  guint64 *words; /* a set for each prefix, and one more */
};

typedef struct {
  const StvLinear *linear;
  gboolean is_mirrored; /* terms are counted down from their greatest values, since that target is nearer */
  gint64 factor;        /* divides each open coefficient */
  StvWide target;
  guint open;
  gsize width; /* of a set, in words */
} Table;

StvSubsetSum *
stv_subset_sum_get (StvStore *store)
{
  static const char key[] = "subset sum";
  gpointer *slot = stv_store_share (store, key, sizeof key);

  if (*slot == NULL)
    *slot = stv_copy (store, &(StvSubsetSum){ stv_new (store, guint64, MOST_WORDS) }, 1);
  return *slot;
}

/* Returns FALSE if the bounds or a common factor already rule out a solution. */
static gboolean
measure (Table *table)
{
  const StvLinear *linear = table->linear;
  StvWide least = 0;
  StvWide most = 0;

  for (const StvTerm *term = linear->terms; term < linear->terms + linear->count; term++) {
    least += (StvWide) term->coefficient * stv_min (term->view);
    most += (StvWide) term->coefficient * stv_max (term->view);
    if (stv_is_fixed (term->view))
      continue;
    table->open++;
    if (table->factor != 1)
      table->factor = (gint64) stv_gcd (term->coefficient, table->factor);
  }
  STV_TRY (least <= linear->constant && linear->constant <= most);
  table->is_mirrored = most - linear->constant < linear->constant - least;
  table->target = MIN (most - linear->constant, linear->constant - least);
  if (table->factor > 1) {
    STV_TRY (table->target % table->factor == 0);
    table->target /= table->factor;
  }
  return TRUE;
}

static gboolean
is_affordable (StvStore *store, Table *table)
{
  guint64 steps = 0;

  STV_TRY (table->target < (StvWide) 64 * MOST_WORDS);
  table->width = stv_words_for ((gsize) table->target + 1);
  for (guint i = 0; i < table->linear->count; i++)
    steps += MIN (stv_size (table->linear->terms[i].view), (guint64) table->target + 1) * table->width;
  STV_TRY ((table->open + 2) * table->width <= MOST_WORDS && steps <= MOST_STEPS);
  stv_add_work (store, 2 * steps);
  return TRUE;
}

/* An open term, as the table sees it. */
typedef struct {
  StvView view;
  gint64 weight;
  gint64 first;
  gint64 last; /* any value above this passes the target by itself */
} Step;

static Step
step_of (const Table *table, const StvTerm *term)
{
  StvView view = table->is_mirrored ? stv_negated (term->view) : term->view;
  gint64 weight = term->coefficient / table->factor;

  return (Step){ view, weight, stv_min (view),
                 MIN (stv_max (view), stv_min (view) + (gint64) table->target / weight) };
}

static void
add_shifted_up (guint64 *restrict to, const guint64 *restrict from, gsize width, gsize distance)
{
  guint64 carry = 0;

  for (gsize i = distance / 64; i < width; i++) {
    guint64 word = *from++;

    to[i] |= word << distance % 64 | carry;
    carry = word >> 1 >> (63 - distance % 64);
  }
}

/* Adds to `kept` the sums of `reached` that lie this far below one of `wanted`; returns whether there are
 * any. */
static gboolean
keep_shifted_down (guint64 *restrict kept, const guint64 *reached, const guint64 *wanted, gsize width,
                   gsize distance)
{
  guint64 carry = 0;
  guint64 any = 0;

  for (gsize i = width - distance / 64; i-- > 0;) {
    guint64 word = wanted[i + distance / 64];
    guint64 common = (word >> distance % 64 | carry) & reached[i];

    kept[i] |= common;
    any |= common;
    carry = word << 1 << (63 - distance % 64);
  }
  return any != 0;
}

/* Returns the last set. */
static guint64 *
go_forward (const Table *table, guint64 *set)
{
  const StvLinear *linear = table->linear;

  memset (set, 0, (table->open + 1) * table->width * sizeof *set);
  set[0] = 1;
  for (const StvTerm *term = linear->terms; term < linear->terms + linear->count; term++) {
    if (stv_is_fixed (term->view))
      continue;

    Step step = step_of (table, term);

    for (gint64 value = step.first; value <= step.last; value = stv_value_from (step.view, value + 1))
      add_shifted_up (set + table->width, set, table->width, (gsize) ((value - step.first) * step.weight));
    set += table->width;
  }
  return set;
}

static gboolean
go_backward (StvStore *store, const Table *table, guint64 *set)
{
  gsize width = table->width;
  guint64 *kept = set + width;

  memset (set, 0, width * sizeof *set);
  set[width - 1] = stv_bit ((guint64) table->target);
  for (guint i = table->linear->count; i-- > 0;) {
    if (stv_is_fixed (table->linear->terms[i].view))
      continue;

    Step step = step_of (table, &table->linear->terms[i]);

    memset (kept, 0, width * sizeof *kept);
    STV_TRY (stv_remove_above (store, step.view, step.last));
    for (gint64 value = step.first; value <= step.last; value = stv_value_from (step.view, value + 1))
      if (!keep_shifted_down (kept, set - width, set, width, (gsize) ((value - step.first) * step.weight)))
        STV_TRY (stv_remove_value (store, step.view, value));
    set -= width;
    memcpy (set, kept, width * sizeof *kept);
  }
  return TRUE;
}

gboolean
stv_subset_sum_filter (StvStore *store, StvSubsetSum *scratch, const StvLinear *linear, gboolean prunes)
{
  Table table = { .linear = linear };

  STV_TRY (measure (&table));
  if (table.open == 0 || !is_affordable (store, &table))
    return TRUE;

  guint64 *last = go_forward (&table, scratch->words);

  STV_TRY ((last[table.width - 1] & stv_bit ((guint64) table.target)) != 0);
  return !prunes || go_backward (store, &table, last);
}
