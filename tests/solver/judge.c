#include "judge.h"

/* Negative if `a` is the better solution. */
static int
compare_objectives (const StvModel *model, const gint64 *a, const gint64 *b)
{
  for (guint i = 0; i < stv_model_get_objective_count (model); i++) {
    gboolean maximizes;
    guint variable = stv_model_get_objective (model, i, &maximizes);

    if (a[variable] != b[variable])
      return (a[variable] > b[variable]) == maximizes ? -1 : 1;
  }
  return 0;
}

static const gint64 *
find_best (const StvModel *model, const GPtrArray *solutions)
{
  const gint64 *best = NULL;

  for (guint i = 0; i < solutions->len; i++)
    if (best == NULL || compare_objectives (model, solutions->pdata[i], best) < 0)
      best = solutions->pdata[i];
  return best;
}

static StvOutcome
right_outcome (const StvModel *model, const GPtrArray *solutions)
{
  if (solutions->len == 0)
    return STV_OUTCOME_UNSATISFIABLE;
  return stv_model_get_objective_count (model) > 0 ? STV_OUTCOME_OPTIMAL : STV_OUTCOME_SATISFIABLE;
}

void
judge_progress (const Run *run, gint64 optimum)
{
  gboolean maximizes;

  stv_model_get_objective (run->model, 0, &maximizes);

  gint64 sign = maximizes ? -1 : 1;
  const gint64 *values = (const gint64 *) run->improvements->data;
  guint count = run->improvements->len;

  for (guint i = 0; i < run->bounds->len; i++)
    require (run, sign * g_array_index (run->bounds, gint64, i) <= sign * optimum);
  for (guint i = 1; i < count; i++)
    require (run, sign * values[i] < sign * values[i - 1]
                      || (values[i] == optimum && stv_model_get_objective_count (run->model) > 1));
  require (run, (count > 0) == (stv_solver_get_solution (run->solver) != NULL));
  if (count > 0)
    require (run, stv_solver_get_solution (run->solver)->objectives[0] == values[count - 1]);
  if (stv_solver_get_outcome (run->solver) == STV_OUTCOME_OPTIMAL)
    require (run, count > 0 && values[count - 1] == optimum);
}

void
judge_answer (StvModel *model, const GPtrArray *solutions, const char *options)
{
  g_autoptr (Run) run = run_solve (run_new (model, "%s", options));
  const StvSolution *solution = stv_solver_get_solution (run->solver);
  const gint64 *best = find_best (model, solutions);
  gboolean maximizes;

  require (run, stv_solver_get_outcome (run->solver) == right_outcome (model, solutions));
  require (run, (solution != NULL) == (best != NULL));
  if (solution == NULL || best == NULL)
    return;
  require (run, stv_model_check (model, solution->values, STV_SOFT_NONE, NULL, &run->error));
  require (run, compare_objectives (model, solution->values, best) == 0);
  if (stv_model_get_objective_count (model) > 0)
    judge_progress (run, best[stv_model_get_objective (model, 0, &maximizes)]);
}

static GBytes *
project (const StvModel *model, const gint64 *values, guint stride)
{
  GByteArray *bytes = g_byte_array_new ();

  for (guint i = 0; i < stv_model_get_variable_count (model); i += stride)
    g_byte_array_append (bytes, (const guint8 *) &values[i], sizeof *values);
  return g_byte_array_free_to_bytes (bytes);
}

void
judge_listing (StvModel *model, const GPtrArray *solutions, const char *options, guint stride)
{
  g_autoptr (GHashTable) missing =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  g_autoptr (GString) all_options = g_string_new (options);
  const gint64 *best = find_best (model, solutions);

  for (guint i = 0; i < solutions->len; i++)
    if (compare_objectives (model, solutions->pdata[i], best) == 0)
      g_hash_table_add (missing, project (model, solutions->pdata[i], stride));
  for (guint i = 0; stride > 1 && i < stv_model_get_variable_count (model); i += stride)
    g_string_append_printf (all_options, " project=%s", stv_model_get_variable_name (model, i));

  guint total = g_hash_table_size (missing);
  g_autoptr (Run) all = run_solve (run_new (model, "all %s", all_options->str));

  for (guint i = 0; i < all->listed->len; i++) {
    g_autoptr (GBytes) key = project (model, all->listed->pdata[i], stride);

    require (all, g_hash_table_remove (missing, key));
  }
  require (all, all->listed->len == total && stv_solver_is_complete (all->solver));
  require (all, stv_solver_get_outcome (all->solver) == right_outcome (model, solutions));

  g_autoptr (Run) count = run_solve (run_new (model, "count %s", all_options->str));
  g_autoptr (Run) few = run_solve (run_new (model, "solutions=3 %s", all_options->str));

  require (count, stv_solver_get_statistics (count->solver)->solutions == total);
  require (count, count->listed->len == 0 && stv_solver_is_complete (count->solver));
  require (few, few->listed->len == MIN (total, 3));
  require (few, total == 3 || stv_solver_is_complete (few->solver) == (total < 3));
}

void
judge_backbone (StvModel *model, const GPtrArray *solutions, const char *options)
{
  g_autoptr (Run) run = run_new (model, "%s", options);
  guint count = stv_model_get_variable_count (model);
  g_autofree guint *variables = g_new (guint, count);

  for (guint i = 0; i < count; i++)
    variables[i] = i;
  require (run, stv_solver_find_backbone (run->solver, variables, count, &run->error));
  require (run, stv_solver_is_complete (run->solver));
  require (run, (stv_solver_get_outcome (run->solver) == STV_OUTCOME_UNSATISFIABLE) == (solutions->len == 0));
  for (guint i = 0; i < count && solutions->len > 0; i++) {
    gint64 first = ((const gint64 *) solutions->pdata[0])[i];
    gboolean is_constant = TRUE;
    gint64 value;

    for (guint j = 1; j < solutions->len; j++)
      is_constant &= ((const gint64 *) solutions->pdata[j])[i] == first;
    require (run, stv_solver_get_backbone (run->solver, i, &value) == is_constant);
    require (run, !is_constant || value == first);
  }
}

void
judge_propagation (StvModel *model, const GPtrArray *solutions, const char *options)
{
  g_autoptr (Run) run = run_new (model, "%s", options);

  require (run, stv_solver_propagate (run->solver, &run->error));
  for (guint i = 0; i < solutions->len; i++)
    for (guint j = 0; j < stv_model_get_variable_count (model); j++) {
      gint64 value = ((const gint64 *) solutions->pdata[i])[j];
      gint64 low, high;

      require (run, stv_solver_get_range (run->solver, j, value, &low, &high) && low == value);
    }
}

guint
judge_text (const char *text, const char *options)
{
  g_autoptr (StvModel) model = read_model (text);
  g_autoptr (GPtrArray) solutions = enumerate (model);

  judge_propagation (model, solutions, options);
  judge_answer (model, solutions, options);
  judge_listing (model, solutions, options, 1);
  judge_listing (model, solutions, options, 2);
  judge_backbone (model, solutions, options);
  return solutions->len;
}
