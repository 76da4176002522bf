/* The cost of a global cardinality constraint, as a sum.
 *
 * Each view adds between the least and the greatest weight of its values. That bounds the cost, and a value
 * goes if its weight alone would take the sum out of the cost's bounds. */
#include "propagators/cardinality/counting.h"

typedef struct {
  StvListed listed;
  StvPropagator *propagator;
  StvView cost;
  const gint64 *weights;
  StvRange *shares; /* each view's least and greatest weight */
  StvRange sum;
  guint64 *row;
} CostSum;

static gint64
weight_of (const CostSum *self, guint index, guint64 column)
{
  guint value_count = self->listed.value_count;

  return column < value_count ? self->weights[(gsize) index * value_count + column] : 0;
}

static void
update_share (StvStore *store, CostSum *self, guint index)
{
  StvRange *share = &self->shares[index];
  StvRange now = { G_MAXINT64, G_MININT64 };

  stv_listed_read (&self->listed, self->listed.views[index], self->row);
  for (guint w = 0; w < self->listed.words; w++)
    STV_FOR_EACH_BIT (bit, self->row[w]) {
      gint64 weight = weight_of (self, index, 64 * w + bit);

      now = (StvRange){ MIN (now.low, weight), MAX (now.high, weight) };
    }
  stv_add_work (store, 4 + self->listed.value_count / 2);
  if (now.low != share->low) {
    stv_set (store, &self->sum.low, self->sum.low + now.low - share->low);
    stv_set (store, &share->low, now.low);
  }
  if (now.high != share->high) {
    stv_set (store, &self->sum.high, self->sum.high + now.high - share->high);
    stv_set (store, &share->high, now.high);
  }
}

static gboolean
keep_weights (StvStore *store, CostSum *self, guint index, StvRange allowed)
{
  StvView view = self->listed.views[index];

  stv_listed_read (&self->listed, view, self->row);
  for (guint w = 0; w < self->listed.words; w++)
    STV_FOR_EACH_BIT (bit, self->row[w]) {
      gint64 weight = weight_of (self, index, 64 * w + bit);

      if (weight < allowed.low || weight > allowed.high)
        STV_TRY (stv_listed_remove (store, &self->listed, view, 64 * w + (guint) bit));
    }
  return TRUE;
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  CostSum *self = data;

  STV_FOR_EACH_CHANGED (index, self->propagator)
    if (index < self->listed.count)
      update_share (store, self, (guint) index);
  STV_TRY (stv_remove_outside (store, self->cost, self->sum.low, self->sum.high));

  gint64 may_rise = stv_max (self->cost) - self->sum.low;
  gint64 may_fall = self->sum.high - stv_min (self->cost);

  for (guint i = 0; i < self->listed.count; i++) {
    StvRange share = self->shares[i];

    if (share.high - share.low > MIN (may_rise, may_fall))
      STV_TRY (keep_weights (store, self, i, (StvRange){ share.high - may_fall, share.low + may_rise }));
  }
  return STV_UNSETTLED;
}

static void
post (StvStore *store, const StvArguments *arguments)
{
  static const StvPropagatorClass class = { "cardinality cost sum", STV_COST_LINEAR, propagate };
  const StvCardinality *cardinality = &arguments->cardinality;
  gsize weight_count = (gsize) cardinality->count * cardinality->value_count;
  CostSum *self = stv_new (store, CostSum, 1);

  stv_cardinality_post_counting (store, arguments);
  stv_listed_init (store, &self->listed, cardinality);
  self->cost = cardinality->cost;
  self->weights = weight_count == 0 ? NULL : stv_copy (store, cardinality->weights, weight_count);
  self->shares = stv_new (store, StvRange, cardinality->count + 1);
  self->row = stv_new (store, guint64, self->listed.words);
  self->propagator = stv_propagator_new (store, &class, self, cardinality->count + 1);
  stv_watch_all (store, self->propagator, cardinality->views, cardinality->count, STV_EVENT_DOMAIN);
  stv_watch (store, self->propagator, self->cost, STV_EVENT_BOUNDS, cardinality->count);
}

const StvAlgorithm stv_cardinality_costs_sum = {
  STV_KIND_CARDINALITY_COSTS,
  STV_LEVEL_VALUE,
  STV_LEVEL_DOMAIN,
  "counting and a sum",
  "O(n + m) a change",
  NULL,
  post,
};
