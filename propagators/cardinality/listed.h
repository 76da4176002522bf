/* What the algorithms for global cardinality share: reading and pruning domains by the positions of the
 * listed values. Such a position is a column, and one more column, `value_count`, stands for all unlisted
 * values. */
#pragma once

#include "propagators/registry.h"

typedef struct {
  const StvView *views; /* followed by the totals */
  StvView *totals;
  const gint64 *values;
  guint count;
  guint value_count;
  guint words;    /* of a set of columns, with room for one more node after them */
  StvRange *runs; /* the listed values again */
  guint run_count;
} StvListed;

/* The totals may be NULL, and filled in later. */
void stv_listed_init (StvStore *store, StvListed *listed, const StvCardinality *cardinality);

/* Watches the views for the events, and after them the bounds of the totals. */
StvPropagator *stv_listed_post (StvStore *store, const StvListed *listed, const StvPropagatorClass *class,
                                gpointer data, StvEvent events);

/* Those of the candidates, the listed columns from 64 * word on, that the view has. */
static inline guint64
stv_listed_word (const StvListed *listed, StvView view, guint word, guint64 candidates)
{
  const gint64 *values = listed->values + 64 * (gsize) word;
  guint64 present = 0;

  if (candidates == 0)
    return 0;

  int last = stv_highest_bit (candidates);

  if (values[last] == values[0] + last)
    return candidates & stv_word (view, values[0]);
  STV_FOR_EACH_BIT (bit, candidates)
    present |= (guint64) stv_contains (view, values[bit]) << bit;
  return present;
}

/* Fills `row` with the view's columns. */
void stv_listed_read (const StvListed *listed, StvView view, guint64 *row);

static inline gboolean
stv_listed_remove (StvStore *store, const StvListed *listed, StvView view, guint column)
{
  return column < listed->value_count ? stv_remove_value (store, view, listed->values[column])
                                      : stv_keep_ranges (store, view, listed->runs, listed->run_count);
}

/* Whether the default level prefers the flow to reasoning on bounds. */
gboolean stv_cardinality_suits_flow (const StvCardinality *cardinality);
