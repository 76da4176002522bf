/* Solving a model. */
#pragma once

#include "stevia/model.h"
#include "stevia/options.h"

G_BEGIN_DECLS

typedef struct StvSolver StvSolver;

typedef enum {
  STV_OUTCOME_UNKNOWN, /* stopped with nothing found */
  STV_OUTCOME_UNSATISFIABLE,
  STV_OUTCOME_SATISFIABLE,
  STV_OUTCOME_OPTIMAL,
} StvOutcome;

/* A solution that has passed the model's own evaluator. */
typedef struct {
  const gint64 *values;     /* one a variable, Booleans as 0 or 1 */
  const gint64 *objectives; /* one an objective variable; with soft statements, the cost comes first */
  guint objective_count;
  gboolean is_improvement; /* better than all before it; FALSE when solutions are being listed or nothing is
                              optimised */
} StvSolution;

typedef struct {
  guint64 nodes;
  guint64 fails;
  guint64 propagations;
  guint64 restarts;
  guint64 nogoods;
  guint64 solutions; /* listed or counted; when only optimising, improvements */
  guint64 depth;     /* the greatest so far */
  guint64 work;      /* the solver's own measure of effort, which is the same in every run */
  guint64 variables; /* in the engine */
  guint64 constraints;
  gboolean has_best;
  gboolean has_bound;
  gint64 best;  /* of the first objective */
  gint64 bound; /* proved: no solution is better than this */
} StvStatistics;

/* The solver calls these as it works. Any may be NULL. What they are given lasts only for the call. */
typedef struct {
  /* Each improvement; then each solution that is listed, or the first if there is no objective. Under
   * `count`, only improvements. */
  void (*solution) (const StvSolution *solution, gpointer data);
  /* About ten times a second. */
  void (*progress) (const StvStatistics *statistics, gpointer data);
  /* A line on what presolve and the search are doing. */
  void (*log) (const char *message, gpointer data);
} StvListener;

/* The options are copied; NULL stands for the defaults. Fails if they name a variable that the model lacks.
 */
StvSolver *stv_solver_new (StvModel *model, const StvOptions *options, GError **error);
void stv_solver_free (StvSolver *solver);

void stv_solver_set_listener (StvSolver *solver, const StvListener *listener, gpointer data);

/* A value to try first. Hints may be partial, or no solution at all. */
void stv_solver_set_hint (StvSolver *solver, guint variable, gint64 value);

/* A solver does one of the next four, once. Each fails if the model has a term that is too large, or if a
 * solution does not pass the check. */
gboolean stv_solver_solve (StvSolver *solver, GError **error);

/* Searches on to the next solution, which lasts until the next call: each improvement if there is an
 * objective, and otherwise each solution. Returns NULL after the last, and on an error. The search runs in a
 * thread of its own, which also calls the listener, but only during a call. The solver may be freed at any
 * point. */
const StvSolution *stv_solver_next_solution (StvSolver *solver, GError **error);

/* Propagates the statements as written, without presolve or search. See stv_solver_get_range(). */
gboolean stv_solver_propagate (StvSolver *solver, GError **error);

/* Finds which of the variables have one value in all solutions; any objective is ignored. See
 * stv_solver_get_backbone(). */
gboolean stv_solver_find_backbone (StvSolver *solver, const guint *variables, guint count, GError **error);

/* Ends the work soon, and from the listener's `solution`, before the next. Safe in another thread and in a
 * signal handler. */
void stv_solver_cancel (StvSolver *solver);

StvOutcome stv_solver_get_outcome (const StvSolver *solver);

/* Whether all solutions were listed or counted, or the backbone was settled, with nothing cut short. */
gboolean stv_solver_is_complete (const StvSolver *solver);

/* The best solution, or the latest; NULL if there is none. */
const StvSolution *stv_solver_get_solution (const StvSolver *solver);

const StvStatistics *stv_solver_get_statistics (const StvSolver *solver);

/* After propagating: the variable's first run of values that are at least `from`. FALSE if there is none. */
gboolean stv_solver_get_range (const StvSolver *solver, guint variable, gint64 from, gint64 *low,
                               gint64 *high);

/* Whether the variable was proved to have one value in all solutions, and which. */
gboolean stv_solver_get_backbone (const StvSolver *solver, guint variable, gint64 *value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvSolver, stv_solver_free)

G_END_DECLS
