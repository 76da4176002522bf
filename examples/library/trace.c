/* Follows a search step by step. The program's own constraint and branching rule appear by their names. */
#include <stevia/stevia.h>

static gboolean
check_half (const gint64 *values, G_GNUC_UNUSED guint count, G_GNUC_UNUSED gpointer data)
{
  return 2 * values[0] == values[1];
}

static gboolean
propagate_half (StvScope *scope, G_GNUC_UNUSED gpointer state)
{
  return stv_scope_remove_below (scope, 1, 2 * stv_scope_get_min (scope, 0))
         && stv_scope_remove_above (scope, 1, 2 * stv_scope_get_max (scope, 0));
}

static gboolean
choose_top (const StvScope *scope, StvBranch *branch, G_GNUC_UNUSED gpointer state)
{
  *branch = (StvBranch){ 0, STV_EQUAL, stv_scope_get_max (scope, 0) };
  return !stv_scope_is_fixed (scope, 0);
}

static void
print_event (const StvTraceEvent *event, gpointer model)
{
  int indent = 2 * (int) event->depth;

  if (event->type == STV_TRACE_REMOVAL)
    g_print ("%*s%s shrinks: %s\n", indent, "", stv_model_get_variable_name (model, event->variable),
             event->text);
  else if (event->type == STV_TRACE_FAILURE)
    g_print ("%*sfailure: %s\n", indent, "", event->text);
  else if (event->type == STV_TRACE_SOLUTION)
    g_print ("%*ssolution\n", indent, "");
}

int
main (void)
{
  static const StvConstraintClass half = { "half", 2, check_half, propagate_half, STV_WAKE_ON_BOUNDS };
  static const StvBranchingRule top = { "top", choose_top };
  g_autoptr (GError) error = NULL;
  g_autoptr (StvBuilder) b = stv_builder_new ("halves");

  stv_builder_add_constraint_class (b, &half, NULL, NULL);
  stv_builder_add_text (b, "(int x 1 3) (int y 0 5) (half x y)");

  g_autoptr (StvModel) model = stv_builder_finish (b, &error);
  g_autoptr (StvSolver) solver = model != NULL ? stv_solver_new (model, NULL, &error) : NULL;

  if (solver != NULL) {
    stv_solver_set_branching_rule (solver, &top, NULL);
    stv_solver_set_trace (solver, 0, print_event, model);
    stv_solver_solve (solver, &error);
  }
  if (error != NULL)
    g_printerr ("%s\n", error->message);
  return error != NULL;
}
