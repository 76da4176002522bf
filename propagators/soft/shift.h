/* The state of a cost function network, and the moves of cost that leave every assignment's total the same.
 *
 * Costs are unsigned and may wrap round on the way, but the cost that remains on live values is never
 * negative, and so never above the greatest total. */
#pragma once

#include "propagators/soft/network.h"

typedef struct StvSoftArc StvSoftArc;

typedef struct {
  StvCostVariable domain;
  guint64 live;   /* trailed: a bit for the position of each value that is left */
  guint64 *costs; /* trailed, by position */
  StvSoftArc *arcs;
  guint arc_count;
  guint *tables; /* those on three or more variables */
  guint table_count;
  guint support;    /* the position that was last found to be free of cost all round */
  guint32 supplier; /* the constraint that last moved cost here */
} StvSoftNode;

/* A binary table, as one of its two variables sees it. */
struct StvSoftArc {
  StvSoftNode *own;
  StvSoftNode *other;
  StvSoftArc *reverse;
  const guint64 *costs; /* a line for each own value */
  guint64 *shifts;      /* trailed: what has moved from each line to the own variable */
  guint8 *supports;     /* for each line, the position that was cheapest last time */
  guint32 constraint;
};

static inline gboolean
stv_soft_is_open (const StvSoftNode *node)
{
  return (node->live & (node->live - 1)) != 0;
}

/* Both move to each own value the least cost in its line, and return whether any moved. The second counts in
 * the costs of the other variable's values, and borrows from them what it needs. */
gboolean stv_soft_project (StvStore *store, StvSoftArc *arc);
gboolean stv_soft_project_fully (StvStore *store, StvSoftArc *arc);

/* Whether some value costs nothing, and in each table goes at no cost with a value that costs nothing. */
gboolean stv_soft_has_free_value (StvStore *store, StvSoftNode *node);

/* Takes the least cost off each of the node's values, and returns it. */
guint64 stv_soft_take_least (StvStore *store, StvSoftNode *node);
