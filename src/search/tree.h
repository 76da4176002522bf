/* Depth-first search, without recursion. The tree is only ever its current branch. */
#pragma once

#include "engine/observer.h"
#include "search/brancher.h"
#include "search/settings.h"

typedef struct {
  StvDecision decision;
  gboolean is_refuted; /* a step that is not has a level of the store to itself */
} StvStep;

/* Whether both are refuted by a bound on the same side, so that the later one says all that the earlier does.
 */
static inline gboolean
stv_step_subsumes (const StvStep *later, const StvStep *earlier)
{
  return later->is_refuted && earlier->is_refuted
         && later->decision.refutation.tagged_side == earlier->decision.refutation.tagged_side
         && stv_literal_kind (later->decision.refutation) == STV_LITERAL_AT_LEAST;
}

typedef enum {
  STV_TREE_SOLUTION,  /* every variable is fixed; explore again to go past it */
  STV_TREE_EXHAUSTED, /* nothing is left below the level where the branch began */
  STV_TREE_SPENT,     /* the budget is used up */
  STV_TREE_STOPPED,   /* the whole search must end */
} StvTreeResult;

/* Absolute values of the two counters. */
typedef struct {
  guint64 fails;
  guint64 work;        /* it does not end a descent that has not failed yet */
  guint64 descent_end; /* work that ends even that; 0 for none */
} StvBudget;

typedef struct {
  StvStore *store;
  const StvSearchSettings *settings;
  StvStatistics *statistics;
  StvLiteral improvement; /* every solution must satisfy it; it only ever gets stronger */
  guint64 multiplicity;   /* how many solutions each leaf stands for */
  StvStep *steps;
  guint step_count;
  guint floor; /* the steps before it are never refuted: another worker has their alternatives */
  guint step_capacity;
  guint merged_steps;
  gboolean must_backtrack; /* the current node has failed, or is a solution that was reported */
  gboolean must_pause;     /* ends the next exploration as if its budget were spent */
  guint64 next_poll;       /* in work */
  guint64 poll_interval;
  guint first_nogood; /* among the store's clauses; those from it on may be forgotten */
  guint nogood_room;
} StvTree;

void stv_tree_init (StvTree *tree, StvStore *store, const StvSearchSettings *settings);
void stv_tree_clear (StvTree *tree);

/* Searches on from the current node. The store may have levels of the caller's below the branch. */
StvTreeResult stv_tree_explore (StvTree *tree, StvBrancher *brancher, StvBudget budget);

/* Drops the branch, goes back to the root and propagates. FALSE if the root fails. */
gboolean stv_tree_return_to_root (StvTree *tree);

/* The same, but keeps what the branch has refuted, as nogoods. The branch must have begun at the root. */
gboolean stv_tree_restart (StvTree *tree);

gboolean stv_tree_should_stop (StvTree *tree);

/* Gives the caller its turn at the root. STV_TREE_SPENT means that the search goes on. */
StvTreeResult stv_tree_pause_between_runs (StvTree *tree);

/* Puts a step on the branch, as if the search had come to it. FALSE if its node fails. It must
 * propagate unless a refuted step follows. */
gboolean stv_tree_retrace (StvTree *tree, StvStep step, gboolean propagates);

/* From the next node on, the objective must be below the value. */
void stv_tree_demand_better (StvTree *tree, gint64 value);

/* Hands over the solution that the store holds, and asks for better ones from now on. Returns whether to go
 * on. */
gboolean stv_tree_report_solution (StvTree *tree);

/* At the root, the objective's minimum is a proved bound. */
void stv_tree_report_bound (const StvTree *tree);
