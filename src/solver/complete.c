#include "stevia/complete.h"

#include "model/model.h"
#include "stevia/solver.h"

/* Once no solution is known to exist, the search only chooses which statement to blame. */
#define BLAME_FAIL_LIMIT "10000"

/* Overwrites `values` if it finds a solution. */
static gboolean
search (StvModel *model, const char *soft, const char *fail_limit, gint64 *values, gboolean *is_found,
        GError **error)
{
  g_autoptr (StvOptions) options = stv_options_new ();

  if (!stv_options_set (options, "soft", soft, error)
      || (fail_limit != NULL && !stv_options_set (options, "fail-limit", fail_limit, error)))
    return FALSE;

  g_autoptr (StvSolver) solver = stv_solver_new (model, options, error);
  if (solver == NULL || !stv_solver_solve (solver, error))
    return FALSE;

  const StvSolution *solution = stv_solver_get_solution (solver);
  *is_found = solution != NULL;
  for (guint i = 0; solution != NULL && i < model->declarations->len; i++)
    values[i] = solution->values[i];
  return TRUE;
}

/* Like a declaration's own domain, this is not a statement, so it is never soft. Returns FALSE if the value
 * is not in the domain. */
static gboolean
fix (StvModel *model, guint variable, gint64 value)
{
  const StvDeclaration *declaration = stv_model_declaration (model, variable);

  for (guint i = 0; i < declaration->range_count; i++) {
    if (declaration->ranges[i].low <= value && value <= declaration->ranges[i].high) {
      stv_model_set_domain (model, variable, &(StvRange){ value, value }, 1);
      return TRUE;
    }
  }
  return FALSE;
}

gboolean
stv_model_complete (StvModel *model, gint64 *values, const gboolean *is_given, StvSoftness softness,
                    GError **error)
{
  static const char *const words[] = {
    [STV_SOFT_NONE] = "none", [STV_SOFT_ALL] = "all", [STV_SOFT_WEIGHTED] = "weighted"
  };
  gboolean is_whole = TRUE;
  gboolean is_found = FALSE;

  for (guint i = 0; i < model->declarations->len; i++) {
    const StvDeclaration *declaration = stv_model_declaration (model, i);

    if (!is_given[i]) {
      values[i] = declaration->range_count > 0 ? declaration->ranges[0].low : 0;
      is_whole = FALSE;
    }
  }
  if (is_whole)
    return TRUE;

  g_autoptr (StvModel) rest = stv_model_derive (model);
  g_array_set_size (rest->objectives, 0);
  for (guint i = 0; i < model->declarations->len; i++)
    if (is_given[i] && !fix (rest, i, values[i]))
      return TRUE;

  return search (rest, words[softness], NULL, values, &is_found, error)
         && (is_found || search (rest, "all", BLAME_FAIL_LIMIT, values, &is_found, error));
}
