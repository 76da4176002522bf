#include "propagators/logic/union.h"

#include <stdlib.h>

/* Beyond this span, going run by run is quicker than going word by word. */
#define WIDEST_BY_WORDS 256

typedef struct {
  StvView view;
  const StvBranch *branches; /* by ascending `low` */
  guint count;
  guint *active; /* room for a number a branch */
} Union;

static guint64
allowed_word (const StvBranch *branch, gint64 base)
{
  if (branch->high < base || branch->low > base + 63 || stv_is_false (branch->selected))
    return 0;

  guint64 word = stv_word (branch->source, base)
                 & stv_bits_between (MAX (branch->low, base) - base, MIN (branch->high, base + 63) - base);

  return branch->excluded >= base && branch->excluded <= base + 63 ? word & ~stv_bit (branch->excluded - base)
                                                                   : word;
}

static gboolean
narrow_by_words (StvStore *store, const Union *self)
{
  for (gint64 base = stv_min (self->view); base <= stv_max (self->view); base += 64) {
    guint64 unsupported = stv_word (self->view, base);

    for (guint i = 0; i < self->count && unsupported != 0; i++)
      unsupported &= ~allowed_word (&self->branches[i], base);
    STV_TRY (stv_remove_word (store, self->view, base, unsupported));
  }
  return TRUE;
}

static StvRange
allowed_run (const StvBranch *branch, gint64 from)
{
  StvRange run = stv_range_from (branch->source, MAX (from, branch->low));

  if (run.low == branch->excluded && run.low != STV_NO_VALUE)
    run = stv_range_from (branch->source, run.low + 1);
  if (run.low > branch->high || stv_is_false (branch->selected))
    return (StvRange){ STV_NO_VALUE, STV_NO_VALUE };
  return (StvRange){ run.low,
                     MIN (run.high, run.low < branch->excluded ? MIN (branch->high, branch->excluded - 1)
                                                               : branch->high) };
}

/* A sweep upwards. The active branches are those that it has reached, and that have values left. */
static gboolean
narrow_by_runs (StvStore *store, const Union *self)
{
  guint active_count = 0;
  guint reached = 0;

  for (gint64 from = stv_min (self->view); from != STV_NO_VALUE;) {
    StvRange first = { STV_NO_VALUE, STV_NO_VALUE };
    guint kept = 0;

    for (guint i = 0; i < active_count || (reached < self->count && self->branches[reached].low <= first.low);
         i++) {
      guint branch = i < active_count ? self->active[i] : reached++;
      StvRange run = allowed_run (&self->branches[branch], from);

      if (run.low != STV_NO_VALUE)
        self->active[kept++] = branch;
      if (run.low < first.low || (run.low == first.low && run.high > first.high))
        first = run;
    }
    active_count = kept;
    STV_TRY (stv_remove_range (store, self->view, from, first.low - 1));
    from = first.low == STV_NO_VALUE ? STV_NO_VALUE : stv_value_from (self->view, first.high + 1);
  }
  return TRUE;
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  const Union *self = data;

  STV_TRY (stv_span (self->view) < WIDEST_BY_WORDS ? narrow_by_words (store, self)
                                                   : narrow_by_runs (store, self));
  return STV_UNSETTLED;
}

static const StvPropagatorClass union_class = { "union of branches", STV_COST_LINEAR, propagate };

static int
compare_lows (gconstpointer a, gconstpointer b)
{
  const StvBranch *left = a;
  const StvBranch *right = b;

  return (left->low > right->low) - (left->low < right->low);
}

void
stv_union_post (StvStore *store, StvView view, const StvBranch *branches, guint count)
{
  StvBranch *sorted = stv_copy (store, branches, count);
  Union self = { view, sorted, count, stv_new (store, guint, count) };
  StvPropagator *propagator = stv_propagator_new (store, &union_class, stv_copy (store, &self, 1), count);

  qsort (sorted, count, sizeof *sorted, compare_lows);
  stv_store_add_member (store, propagator->constraint, view);
  for (guint i = 0; i < count; i++) {
    stv_watch_literal (store, propagator, branches[i].selected, i);
    if (!stv_share_variable (branches[i].source, view))
      stv_watch (store, propagator, branches[i].source, STV_EVENT_DOMAIN, i);
  }
}
