#include "propagators/cardinality/cheapest.h"

/* Prices that have drifted this far apart start again from zero. */
#define HIGHEST_PRICE ((gint64) 1 << 55)

void
stv_cheapest_init (StvStore *store, StvCheapest *cheapest, const StvCardinality *cardinality, int sign)
{
  gsize columns = cardinality->value_count + 1;

  stv_assignment_init (store, &cheapest->assignment, cardinality);
  cheapest->weights = stv_new (store, gint64, cardinality->count * columns);
  for (gsize i = 0; i < cardinality->count; i++)
    for (gsize j = 0; j < cardinality->value_count; j++)
      cheapest->weights[i * columns + j] = sign * cardinality->weights[i * cardinality->value_count + j];
  cheapest->prices = stv_new (store, gint64, columns + 1);
  cheapest->quotas = stv_new (store, gint64, columns);
  cheapest->excesses = stv_new (store, gint64, columns + 1);
  cheapest->distances = stv_new (store, gint64, columns + 1);
  cheapest->is_settled = stv_new (store, gboolean, columns + 1);
  cheapest->reached_from = stv_new (store, guint, columns + 1);
  cheapest->mover = stv_new (store, guint, columns + 1);
}

static void
rebase_prices (StvCheapest *self)
{
  guint sink = self->assignment.sink;

  for (guint node = 0; node <= sink; node++) {
    gint64 price = self->prices[node] - self->prices[sink];

    self->prices[node] = ABS (price) > HIGHEST_PRICE ? 0 : price;
  }
}

/* Makes every reduced cost non-negative again, at the price of some excesses. */
static void
reseat (StvCheapest *self)
{
  StvAssignment *assignment = &self->assignment;
  guint sink = assignment->sink;

  for (guint i = 0; i < assignment->listed.count; i++) {
    const guint64 *row = stv_assignment_row (assignment, i);
    guint best = assignment->column_of[i];
    gint64 least = stv_bits_have (row, best) ? stv_cheapest_priced (self, i, best) : STV_UNREACHABLE;

    STV_FOR_EACH_MEMBER (column, row, assignment->listed.words) {
      gint64 priced = stv_cheapest_priced (self, i, column);

      best = priced < least ? (guint) column : best;
      least = MIN (least, priced);
    }
    if (best != assignment->column_of[i])
      stv_assignment_move (assignment, i, best);
  }
  self->excesses[sink] = -(gint64) assignment->listed.count;
  for (guint column = 0; column < sink; column++) {
    StvRange limits = assignment->limits[column];
    gint64 price = self->prices[column];
    gint64 wanted = price > 0 ? limits.high : price < 0 ? limits.low : assignment->loads[column];

    self->quotas[column] = CLAMP (wanted, limits.low, limits.high);
    self->excesses[column] = assignment->loads[column] - self->quotas[column];
    self->excesses[sink] += self->quotas[column];
  }
}

static inline void
relax (StvCheapest *self, guint from, guint to, gint64 cost, guint mover)
{
  if (self->distances[from] + cost < self->distances[to]) {
    self->distances[to] = self->distances[from] + cost;
    self->reached_from[to] = from;
    self->mover[to] = mover;
  }
}

static void
relax_edges_of (StvStore *store, StvCheapest *self, guint node)
{
  const StvAssignment *assignment = &self->assignment;
  guint sink = assignment->sink;

  if (node == sink) {
    for (guint column = 0; column < sink; column++)
      relax (self, sink, column, stv_cheapest_quota_cost (self, column, FALSE), STV_NO_VIEW);
    return;
  }
  relax (self, node, sink, stv_cheapest_quota_cost (self, node, TRUE), STV_NO_VIEW);
  STV_FOR_EACH_ASSIGNED (index, assignment, node) {
    gint64 now = stv_cheapest_priced (self, index, node);

    STV_FOR_EACH_MEMBER (column, stv_assignment_row (assignment, index), assignment->listed.words)
      relax (self, node, (guint) column, stv_cheapest_priced (self, index, column) - now, index);
  }
  stv_add_work (store, (guint64) (assignment->loads[node] + 1) * sink / 2);
}

/* Dijkstra's algorithm, up to the nearest node that is short of flow; STV_NO_BIT if there is none. */
static guint
find_shortage (StvStore *store, StvCheapest *self, guint source)
{
  guint sink = self->assignment.sink;
  guint nearest = source;

  for (guint node = 0; node <= sink; node++) {
    self->distances[node] = node == source ? 0 : STV_UNREACHABLE;
    self->is_settled[node] = FALSE;
  }
  while (nearest != STV_NO_BIT && self->excesses[nearest] >= 0) {
    gint64 least = STV_UNREACHABLE;

    self->is_settled[nearest] = TRUE;
    relax_edges_of (store, self, nearest);
    nearest = STV_NO_BIT;
    for (guint node = 0; node <= sink; node++)
      if (!self->is_settled[node] && self->distances[node] < least) {
        least = self->distances[node];
        nearest = node;
      }
  }
  return nearest;
}

static gboolean
send_unit (StvStore *store, StvCheapest *self, guint source)
{
  guint sink = self->assignment.sink;
  guint target = find_shortage (store, self, source);

  STV_TRY (target != STV_NO_BIT);
  for (guint node = 0; node <= sink; node++)
    if (self->is_settled[node])
      self->prices[node] += self->distances[target] - self->distances[node];
  for (guint node = target; node != source; node = self->reached_from[node]) {
    if (self->mover[node] != STV_NO_VIEW)
      stv_assignment_move (&self->assignment, self->mover[node], node);
    else if (node == sink)
      self->quotas[self->reached_from[node]]++;
    else
      self->quotas[node]--;
  }
  self->excesses[source]--;
  self->excesses[target]++;
  return TRUE;
}

gboolean
stv_cheapest_solve (StvStore *store, StvCheapest *cheapest)
{
  stv_assignment_read (store, &cheapest->assignment);
  rebase_prices (cheapest);
  reseat (cheapest);
  for (guint node = 0; node <= cheapest->assignment.sink; node++)
    while (cheapest->excesses[node] > 0)
      STV_TRY (send_unit (store, cheapest, node));
  return TRUE;
}
