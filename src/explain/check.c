/* Asks a fresh solver whether some statements have a solution. */
#include "explain/explainer.h"
#include "explain/subset.h"
#include "stevia/error.h"

/* Most checks are settled by propagation and a dive from the last witness, at less than presolve would cost.
 */
#define QUICK_FAILS 30
#define LEAST_BUDGET 100

typedef struct {
  StvExplainer *explainer;
  StvModel *model;
  const GArray *variables; /* the explainer's index of each of the model's; NULL if they are the same */
  StvSolver *solver;
  StvStatistics before; /* the host's */
} Check;

gboolean
stv_explainer_should_stop (StvExplainer *self)
{
  StvSolver *host = self->host;

  return host->error != NULL || host->statistics.fails >= host->options->search.fail_limit
         || stv_solver_should_stop (host);
}

static void
report_progress (const StvStatistics *statistics, gpointer data)
{
  const Check *check = data;
  StvSolver *host = check->explainer->host;

  host->statistics.nodes = check->before.nodes + statistics->nodes;
  host->statistics.fails = check->before.fails + statistics->fails;
  host->statistics.restarts = check->before.restarts + statistics->restarts;
  host->statistics.nogoods = check->before.nogoods + statistics->nogoods;
  host->statistics.propagations = check->before.propagations + statistics->propagations;
  host->statistics.work = check->before.work + statistics->work;
  host->statistics.depth = MAX (check->before.depth, statistics->depth);
  host->statistics.variables = MAX (check->before.variables, statistics->variables);
  host->statistics.constraints = MAX (check->before.constraints, statistics->constraints);
  if (stv_solver_should_stop (host))
    stv_solver_cancel (check->solver);
}

static StvOptions *
choose_options (const StvSolver *host, gboolean is_quick, guint64 fail_limit)
{
  StvOptions *options = stv_options_new ();
  const StvOptions *given = host->options;

  options->presolves = given->presolves && !is_quick;
  options->skipped_rewrites = g_strdupv (given->skipped_rewrites);
  memcpy (options->levels, given->levels, sizeof options->levels);
  options->search = given->search;
  if (is_quick)
    options->search.variable = STV_VARIABLE_INPUT;
  options->search.fail_limit =
      MIN (fail_limit, given->search.fail_limit - MIN (host->statistics.fails, given->search.fail_limit));
  if (given->time_limit >= 0)
    options->time_limit = (double) MAX (host->deadline - g_get_monotonic_time (), 0) / G_USEC_PER_SEC;
  return options;
}

static gint64 *
witness_of (const Check *check, guint variable)
{
  return &check->explainer
              ->witness[check->variables != NULL ? g_array_index (check->variables, guint, variable)
                                                 : variable];
}

static StvOutcome
solve (Check *check, gboolean is_quick, guint64 fail_limit, GError **error)
{
  StvSolver *host = check->explainer->host;
  g_autoptr (StvOptions) options = choose_options (host, is_quick, fail_limit);
  g_autoptr (StvSolver) solver = stv_solver_new (check->model, options, error);
  guint count = check->model->declarations->len;

  if (solver == NULL)
    return STV_OUTCOME_UNKNOWN;
  check->solver = solver;
  check->before = host->statistics;
  stv_solver_set_listener (solver, &(StvListener){ .progress = report_progress }, check);
  /* With hints, presolve would have to keep symmetric solutions. */
  for (guint i = 0; is_quick && i < count; i++)
    stv_solver_set_hint (solver, i, *witness_of (check, i));
  if (!stv_solver_solve (solver, error))
    return STV_OUTCOME_UNKNOWN;
  report_progress (stv_solver_get_statistics (solver), check);

  const StvSolution *solution = stv_solver_get_solution (solver);

  for (guint i = 0; solution != NULL && i < count; i++)
    *witness_of (check, i) = solution->values[i];
  return stv_solver_get_outcome (solver);
}

StvOutcome
stv_explainer_check_all (StvExplainer *self)
{
  Check check = { .explainer = self, .model = self->model };
  StvOutcome outcome = solve (&check, FALSE, G_MAXUINT64, &self->host->error);

  self->fail_budget = LEAST_BUDGET + 2 * self->host->statistics.fails;
  return outcome;
}

StvOutcome
stv_explainer_check_left (StvExplainer *self)
{
  g_autoptr (GArray) statements = g_array_sized_new (FALSE, FALSE, sizeof (guint), self->left);
  g_autoptr (GArray) variables = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < self->model->statements->len; i++)
    if (self->standings[i] != STV_DROPPED)
      g_array_append_val (statements, i);

  g_autoptr (StvModel) subset = stv_model_subset (self->model, statements, variables);
  Check check = { .explainer = self, .model = subset, .variables = variables };
  StvOutcome outcome = solve (&check, TRUE, QUICK_FAILS, &error);

  if (outcome == STV_OUTCOME_UNKNOWN && error == NULL && !stv_explainer_should_stop (self))
    outcome = solve (&check, FALSE, self->fail_budget, &error);
  self->has_spent_budget |= outcome == STV_OUTCOME_UNKNOWN && error == NULL;
  /* Without the statements that bound it, a term may be too large. Then the answer is just not known. */
  if (error != NULL && error->code != STV_ERROR_INPUT)
    self->host->error = g_steal_pointer (&error);
  return outcome;
}
