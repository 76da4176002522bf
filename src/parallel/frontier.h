/* The coordinator's books on the shared tree: the subproblems that wait, those that workers hold, and the
 * count of solutions in all that is closed. Together they always cover the tree exactly once. */
#pragma once

#include "parallel/path.h"

typedef struct {
  StvPath *path; /* as last reported; NULL if the worker holds nothing */
  gint64 ticket; /* reports with another are about a subproblem that was taken back */
  double share;
  gboolean is_asked; /* to split */
  gint64 time;       /* processor microseconds so far */
} StvHolding;

typedef struct {
  gboolean is_planted;
  guint strategy;
  GPtrArray *pool;      /* StvPath */
  StvHolding *holdings; /* by member */
  guint size;
  guint held;
  gint64 last_ticket;
  guint64 count;
  guint64 work;
} StvFrontier;

void stv_frontier_init (StvFrontier *self, guint size);
void stv_frontier_clear (StvFrontier *self);

/* Starts afresh, with nothing in the pool. */
void stv_frontier_plant (StvFrontier *self, guint strategy);

/* Gives the member the largest waiting subproblem. With `shares`, it leaves a piece for the next member. */
void stv_frontier_hand_out (StvFrontier *self, guint member, gboolean shares);

/* Takes the path, or NULL when the member has finished. */
void stv_frontier_update (StvFrontier *self, guint member, StvPath *path);
void stv_frontier_take_back (StvFrontier *self, guint member);

/* An estimate of the part of the tree that is still open. */
double stv_frontier_open_share (const StvFrontier *self);

static inline gboolean
stv_frontier_is_exhausted (const StvFrontier *self)
{
  return self->is_planted && self->pool->len == 0 && self->held == 0;
}
