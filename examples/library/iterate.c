/* Takes solutions one at a time, and stops when it has seen enough: orders of ten digits, out of millions,
 * until one is a multiple of 2009. */
#include <stevia/stevia.h>

enum { DIGITS = 10 };

static StvModel *
build (GError **error)
{
  g_autoptr (StvBuilder) b = stv_builder_new ("digits");
  StvExpression *digits[DIGITS];

  for (guint i = 0; i < DIGITS; i++)
    digits[i] = stv_builder_add_integer (b, i == 0 ? 1 : 0, 9, "digit%u", i);
  stv_builder_require (b, stv_builder_applyv (b, "alldifferent", digits, DIGITS));
  return stv_builder_finish (b, error);
}

static gboolean
find_multiple (StvModel *model, GError **error)
{
  g_autoptr (StvOptions) options = stv_options_new ();

  /* In this order of variables, the numbers ascend. */
  if (!stv_options_set (options, "var", "input", error))
    return FALSE;

  /* Freeing the solver ends the search, wherever it stands. */
  g_autoptr (StvSolver) solver = stv_solver_new (model, options, error);
  const StvSolution *solution;

  while (solver != NULL && (solution = stv_solver_next_solution (solver, error)) != NULL) {
    gint64 number = 0;

    for (guint i = 0; i < DIGITS; i++)
      number = 10 * number + solution->values[i];
    if (number % 2009 == 0) {
      g_print ("%" G_GINT64_FORMAT " is solution %" G_GUINT64_FORMAT "\n", number,
               stv_solver_get_statistics (solver)->solutions);
      return TRUE;
    }
  }
  return FALSE;
}

int
main (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (StvModel) model = build (&error);

  if (model != NULL && find_multiple (model, &error))
    return 0;

  /* Without an error, the solutions have run out. */
  g_printerr ("%s\n", error != NULL ? error->message : "there is none");
  return 1;
}
