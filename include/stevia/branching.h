/* A program's own rule for how the search tree splits. */
#pragma once

#include "stevia/scope.h"
#include "stevia/solver.h"

G_BEGIN_DECLS

/* The search tries `variable comparison value` first, and then the opposite. Each side must leave the
 * variable a value, or the solver fails with STV_ERROR_EXTENSION. */
typedef struct {
  guint variable;
  StvComparison comparison;
  gint64 value;
} StvBranch;

/* The scope holds the model's variables, by their numbers. Several threads may call these at once with the
 * same `data`, but never with the same scope. */
typedef struct {
  const char *name; /* in traces and profiles */

  /* Fills in the branch, or returns FALSE to leave this decision to the options `var` and `val`. */
  gboolean (*choose) (const StvScope *scope, StvBranch *branch, gpointer state);

  /* May be NULL. Hears of each side of a branch that the rule chose, after propagation. */
  void (*observe) (const StvScope *scope, guint variable, gboolean has_failed, gpointer state);

  /* May be NULL, and then `state` is `data`. Returns the state for one scope. */
  gpointer (*setup) (const StvScope *scope, gpointer data);
} StvBranchingRule;

/* The rule takes the place of the default search. It is copied; its name and `data` must outlive the solver.
 */
void stv_solver_set_branching_rule (StvSolver *solver, const StvBranchingRule *rule, gpointer data);

G_END_DECLS
