/* Finding one solution, the best, or all. Several objectives are settled one after another, each in a stage
 * of its own, and so is listing the optimal solutions. */
#include "solver/solver.h"

#include "compile/soft-bound.h"

static const StvObjective *
objective_at (const StvSolver *solver, guint index)
{
  return &g_array_index (solver->hard->objectives, StvObjective, index);
}

/* The model with the objectives before `next` held at their best values, and with only `next` left, if any.
 */
static StvModel *
with_settled_objectives (const StvSolver *solver, guint next)
{
  if (next == 0 && solver->hard->objectives->len <= 1)
    return stv_model_ref (solver->hard);

  StvModel *model = stv_model_derive (solver->hard);

  g_array_set_size (model->objectives, 0);
  if (next < solver->hard->objectives->len)
    g_array_append_vals (model->objectives, objective_at (solver, next), 1);
  for (guint i = 0; i < next; i++)
    stv_model_set_domain (model, objective_at (solver, i)->variable,
                          &(StvRange){ solver->objectives[i], solver->objectives[i] }, 1);
  return model;
}

static gboolean
begin_stage (StvSolver *solver, guint next_objective, gboolean keeps_all_solutions)
{
  g_autoptr (StvModel) model = with_settled_objectives (solver, next_objective);
  StvSoftness softness = solver->options->softness;

  STV_TRY (stv_stage_begin (solver, model, solver->options->presolves, keeps_all_solutions));
  if (softness != STV_SOFT_NONE && !solver->problem->store->is_refuted
      && !solver->problem->store->is_interrupted)
    stv_soft_bound_post (solver->problem->store, solver->model, softness, solver->problem->views,
                         solver->problem->views[objective_at (solver, 0)->variable]);
  return TRUE;
}

static void
announce (StvSolver *solver)
{
  stv_solver_update_statistics (solver);
  if (solver->listener.solution != NULL)
    solver->listener.solution (&solver->solution, solver->listener_data);
}

static gboolean
on_improvement (G_GNUC_UNUSED guint64 count, gpointer data)
{
  StvSolver *solver = data;

  STV_TRY (stv_stage_take_solution (solver));
  solver->solution.is_improvement = TRUE;
  solver->statistics.solutions += !solver->options->lists && !solver->options->counts;
  solver->statistics.has_best = TRUE;
  solver->statistics.best = solver->objectives[0];
  announce (solver);
  return TRUE;
}

/* Once there is a solution, the search's bound is only about better ones. */
static void
on_bound (gint64 bound, gpointer data)
{
  StvSolver *solver = data;
  gint64 sign = objective_at (solver, 0)->maximizes ? -1 : 1;

  if (solver->objective > 0)
    return;
  solver->statistics.has_bound = TRUE;
  solver->statistics.bound =
      sign * (solver->statistics.has_best ? MIN (bound, sign * solver->statistics.best) : bound);
}

/* Returns whether it proved the objective's best value. */
static gboolean
optimize (StvSolver *solver, guint index)
{
  const StvObjective *objective = objective_at (solver, index);

  STV_TRY (begin_stage (solver, index, FALSE));

  StvStore *store = solver->problem->store;
  StvView view = solver->problem->views[objective->variable];
  gint64 sign = objective->maximizes ? -1 : 1;

  solver->objective = index;
  solver->settings.objective = objective->maximizes ? stv_negated (view) : view;
  solver->settings.on_solution = on_improvement;
  solver->settings.on_bound = on_bound;
  if (index > 0)
    stv_store_require (
        store, stv_remove_above (store, solver->settings.objective, sign * solver->objectives[index] - 1));
  STV_TRY (stv_stage_search (solver));
  solver->statistics.has_bound = solver->statistics.has_best;
  solver->statistics.bound = solver->statistics.best;
  if (solver->solution.values == NULL) {
    solver->outcome = STV_OUTCOME_UNSATISFIABLE;
    solver->is_complete = TRUE;
  }
  return solver->solution.values != NULL;
}

static gboolean
on_solution (guint64 count, gpointer data)
{
  StvSolver *solver = data;
  const StvOptions *options = solver->options;

  /* Counting checks only the first, which is the one that the solver keeps. */
  if (!options->counts || solver->statistics.solutions == 0)
    STV_TRY (stv_stage_take_solution (solver));
  solver->statistics.solutions += MIN (count, options->solution_limit - solver->statistics.solutions);
  if (!options->counts)
    announce (solver);
  return solver->settings.projection != NULL && solver->statistics.solutions < options->solution_limit;
}

static void
satisfy (StvSolver *solver, gboolean finds_all)
{
  if (!begin_stage (solver, solver->hard->objectives->len, finds_all))
    return;
  solver->settings.on_solution = on_solution;
  if (finds_all) {
    solver->settings.projection = (const guint *) solver->projection->data;
    solver->settings.only_counts = solver->options->counts;
    solver->settings.projection_count = solver->projection->len;
  }
  solver->is_complete = stv_stage_search (solver);
  if (solver->is_complete && solver->solution.values == NULL)
    solver->outcome = STV_OUTCOME_UNSATISFIABLE;
}

static void
solve (gpointer data)
{
  StvSolver *solver = data;
  guint objective_count = solver->hard->objectives->len;
  gboolean finds_all = solver->options->lists || solver->options->counts;

  for (guint i = 0; i < objective_count; i++)
    if (!optimize (solver, i))
      return;
  if (objective_count > 0)
    solver->outcome = STV_OUTCOME_OPTIMAL;
  if (finds_all || objective_count == 0)
    satisfy (solver, finds_all);
}

gboolean
stv_solver_solve (StvSolver *solver, GError **error)
{
  return stv_solver_run (solver, solve, error);
}
