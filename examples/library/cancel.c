/* Two solvers work on one model, each in a thread of its own. The first to finish cancels the other. */
#include <stevia/stevia.h>

enum { HOLES = 30 };

typedef struct Entrant {
  const char *consistency;
  StvSolver *solver;
  struct Entrant *rival;
  GError *error;
} Entrant;

/* One pigeon too many. Matching sees that at once; trying values out would take for ever. */
static StvModel *
build (GError **error)
{
  g_autoptr (StvBuilder) b = stv_builder_new ("pigeons");
  StvExpression *pigeons[HOLES + 1];

  for (guint i = 0; i <= HOLES; i++)
    pigeons[i] = stv_builder_add_integer (b, 1, HOLES, "pigeon%u", i);
  stv_builder_require (b, stv_builder_applyv (b, "alldifferent", pigeons, HOLES + 1));
  return stv_builder_finish (b, error);
}

static gboolean
prepare (Entrant *entrant, StvModel *model, GError **error)
{
  g_autoptr (StvOptions) options = stv_options_new ();

  if (stv_options_set (options, "no-presolve", NULL, error)
      && stv_options_set (options, "consistency", entrant->consistency, error))
    entrant->solver = stv_solver_new (model, options, error);
  return entrant->solver != NULL;
}

static gpointer
race (gpointer data)
{
  Entrant *entrant = data;

  stv_solver_solve (entrant->solver, &entrant->error);
  stv_solver_cancel (entrant->rival->solver);
  return NULL;
}

static void
report (Entrant *entrant)
{
  gboolean has_proof = stv_solver_get_outcome (entrant->solver) == STV_OUTCOME_UNSATISFIABLE;

  /* Being cancelled is no error. */
  if (entrant->error != NULL)
    g_printerr ("%s\n", entrant->error->message);
  else
    g_print ("%s consistency: %s\n", entrant->consistency, has_proof ? "there is no solution" : "cancelled");
  g_clear_error (&entrant->error);
  stv_solver_free (entrant->solver);
}

int
main (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (StvModel) model = build (&error);
  Entrant weak = { "value" };
  Entrant strong = { "domain", .rival = &weak };

  weak.rival = &strong;
  if (model == NULL || !prepare (&weak, model, &error) || !prepare (&strong, model, &error)) {
    g_printerr ("%s\n", error->message);
    return 1;
  }

  GThread *thread = g_thread_new ("weak", race, &weak);

  race (&strong);
  g_thread_join (thread);
  report (&weak);
  report (&strong);
  return 0;
}
