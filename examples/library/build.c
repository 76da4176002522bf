/* Builds a model term by term, and finds its optimum: the most valuable load for a knapsack. */
#include <stevia/stevia.h>

#define CAPACITY 15

static const struct {
  const char *name;
  int weight;
  int value;
} items[] = { { "tent", 7, 13 }, { "stove", 4, 9 }, { "fuel", 2, 1 }, { "rope", 3, 6 }, { "camera", 5, 10 } };

enum { ITEM_COUNT = G_N_ELEMENTS (items) };

static StvModel *
build (GError **error)
{
  g_autoptr (StvBuilder) b = stv_builder_new ("knapsack");
  StvExpression *takes[ITEM_COUNT];
  StvExpression *weights[ITEM_COUNT];
  StvExpression *values[ITEM_COUNT];

  /* Operators have the names of the Sugar language. As there, a Boolean counts as 0 or 1. */
  for (guint i = 0; i < ITEM_COUNT; i++) {
    takes[i] = stv_builder_add_boolean (b, "%s", items[i].name);
    weights[i] = stv_builder_apply (b, "*", stv_builder_constant (b, items[i].weight), takes[i], NULL);
    values[i] = stv_builder_apply (b, "*", stv_builder_constant (b, items[i].value), takes[i], NULL);
  }

  StvExpression *weight = stv_builder_applyv (b, "+", weights, ITEM_COUNT);
  StvExpression *value = stv_builder_applyv (b, "+", values, ITEM_COUNT);
  StvExpression *total = stv_builder_add_integer (b, 0, 100, "total");

  stv_builder_require (b, stv_builder_apply (b, "<=", weight, stv_builder_constant (b, CAPACITY), NULL));
  stv_builder_require (b, stv_builder_apply (b, "=", value, total, NULL));
  stv_builder_maximize (b, &total, 1);

  /* Text can be mixed in, where that is shorter. */
  stv_builder_add_text (b, "(=> stove fuel)");

  /* A mistake in any of the calls above would be reported here. */
  return stv_builder_finish (b, error);
}

int
main (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (StvModel) model = build (&error);
  g_autoptr (StvSolver) solver = model != NULL ? stv_solver_new (model, NULL, &error) : NULL;

  if (solver == NULL || !stv_solver_solve (solver, &error)) {
    g_printerr ("%s\n", error->message);
    return 1;
  }
  if (stv_solver_get_outcome (solver) != STV_OUTCOME_OPTIMAL)
    return 1;

  /* Variables are numbered in the order in which they were added. */
  const StvSolution *best = stv_solver_get_solution (solver);

  for (guint i = 0; i < ITEM_COUNT; i++)
    g_print ("%s the %s\n", best->values[i] ? "take" : "leave", items[i].name);
  g_print ("for a value of %" G_GINT64_FORMAT "\n", best->objectives[0]);
  return 0;
}
