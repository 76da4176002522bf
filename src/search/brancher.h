/* A brancher decides how the search tree splits. */
#pragma once

#include "engine/literal.h"

/* The search tries `literal`, and if that leads nowhere, goes on with `refutation`. That is the negation, or
 * something stronger that symmetry allows. */
typedef struct {
  StvLiteral literal;
  StvLiteral refutation;
  float share; /* of the node's search space that `literal` takes; 0 stands for a half */
  guint32 tag; /* for the brancher's own use */
  /* When listing solutions: whatever is found below this decision is the same solution to the user. */
  gboolean only_completes;
} StvDecision;

typedef struct StvBrancher StvBrancher;

struct StvBrancher {
  /* Returns FALSE when every variable is fixed. */
  gboolean (*choose) (StvBrancher *self, StvDecision *decision);
  /* Hears how a branch fared, before it is undone. May be NULL. */
  void (*observe) (StvBrancher *self, const StvDecision *decision, gboolean is_refutation,
                   gboolean has_failed);
  /* Called at the root before each run. May be NULL. */
  void (*prepare) (StvBrancher *self);
  void (*free) (StvBrancher *self);
  /* Narrows the domains further, after each node's propagation. Returns FALSE on failure. May be NULL. */
  gboolean (*narrow) (StvBrancher *self);
};

static inline StvDecision
stv_decide (StvLiteral literal)
{
  return (StvDecision){ literal, stv_literal_negate (literal) };
}

/* The view takes its least value. */
static inline void
stv_decide_least (StvView view, StvDecision *decision)
{
  *decision = (StvDecision){ { (guintptr) stv_side_opposite (view.side), -*view.side },
                             { (guintptr) view.side, *view.side + 1 } };
}

/* view = value. At an end of the domain that is a bound, which makes a stronger and cheaper nogood. */
static inline StvDecision
stv_decide_value (StvView view, gint64 value)
{
  if (value == stv_min (view))
    return stv_decide (stv_at_most (view, value));
  return stv_decide (value == stv_max (view) ? stv_at_least (view, value) : stv_equals (view, value));
}

/* The middle of an open view's bounds, rounded down. */
static inline gint64
stv_middle (StvView view)
{
  return stv_min (view) + (gint64) (stv_span (view) / 2);
}

static inline void
stv_brancher_free (StvBrancher *brancher)
{
  brancher->free (brancher);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvBrancher, stv_brancher_free)
