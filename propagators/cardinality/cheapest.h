/* The cheapest assignment within the totals' bounds, by successive shortest paths.
 *
 * The nodes are the columns and a sink, to which each column passes a quota within its bounds. Every node has
 * a price, and each view sits where its weight plus the price is least, so no move has a negative reduced
 * cost. Prices and quotas are kept between runs, and only the views that have lost their place need a new
 * path. */
#pragma once

#include "propagators/cardinality/assignment.h"

/* Beyond any reduced cost, and safe to add to itself. */
#define STV_UNREACHABLE ((gint64) 1 << 61)

typedef struct {
  StvAssignment assignment;
  gint64 *weights; /* a row for each view, with a zero for the unlisted values */
  gint64 *prices;
  gint64 *quotas;
  gint64 *excesses; /* by node: what comes in, less what goes on */
  gint64 *distances;
  gboolean *is_settled;
  guint *reached_from;
  guint *mover; /* for each node, the view that would move there, if it is not a change of quota */
} StvCheapest;

/* The weights are multiplied by the sign. */
void stv_cheapest_init (StvStore *store, StvCheapest *cheapest, const StvCardinality *cardinality, int sign);

/* Solves for the current domains; FALSE if there is no assignment. */
gboolean stv_cheapest_solve (StvStore *store, StvCheapest *cheapest);

static inline gint64
stv_cheapest_priced (const StvCheapest *cheapest, guint index, guint64 column)
{
  return cheapest->weights[(gsize) index * cheapest->assignment.sink + column] + cheapest->prices[column];
}

/* The reduced cost of raising a column's quota, which is an edge to the sink, or of lowering it. */
static inline gint64
stv_cheapest_quota_cost (const StvCheapest *cheapest, guint column, gboolean raises)
{
  StvRange limits = cheapest->assignment.limits[column];
  gint64 difference = cheapest->prices[cheapest->assignment.sink] - cheapest->prices[column];

  if (cheapest->quotas[column] == (raises ? limits.high : limits.low))
    return STV_UNREACHABLE;
  return raises ? difference : -difference;
}
