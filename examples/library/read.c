/* Reads a model, sets options, and takes its solutions through a callback.
 *
 *   cc read.c $(pkg-config --cflags --libs stevia) && ./a.out [FILE] */
#include <stevia/stevia.h>
#include <string.h>

static const char triangles[] = "(int a 1 20) (int b 1 20) (int c 1 20)\n"
                                "(< a b)\n"
                                "(= (+ (* a a) (* b b)) (* c c))\n";

static void
print_solution (const StvSolution *solution, gpointer data)
{
  const StvModel *model = data;

  for (guint i = 0; i < stv_model_get_variable_count (model); i++)
    g_print ("%s%s = %" G_GINT64_FORMAT, i > 0 ? ", " : "", stv_model_get_variable_name (model, i),
             solution->values[i]);
  g_print ("\n");
}

static gboolean
list_solutions (StvModel *model, GError **error)
{
  g_autoptr (StvOptions) options = stv_options_new ();

  /* Options have the names and values of the command line. */
  if (!stv_options_set (options, "solutions", "10", error)
      || !stv_options_set (options, "var", "input", error))
    return FALSE;

  g_autoptr (StvSolver) solver = stv_solver_new (model, options, error);

  if (solver == NULL)
    return FALSE;
  stv_solver_set_listener (solver, &(StvListener){ .solution = print_solution }, model);
  if (!stv_solver_solve (solver, error))
    return FALSE;
  g_print ("%" G_GUINT64_FORMAT " solutions, and %s\n", stv_solver_get_statistics (solver)->solutions,
           stv_solver_is_complete (solver) ? "no others" : "perhaps more");
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (StvModel) model = argc > 1
                                   ? stv_model_read_file (argv[1], &error)
                                   : stv_model_read_data ("triangles", triangles, strlen (triangles), &error);

  if (model != NULL && list_solutions (model, &error))
    return 0;
  g_printerr ("%s\n", error->message);
  return 1;
}
