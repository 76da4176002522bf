/* A branching rule of the program's own, for the queens problem: take the row with the fewest squares left,
 * and try its square that is nearest to the middle. */
#include <stevia/stevia.h>

enum { SIZE = 12 };

static gint64
distance_from_middle (gint64 column)
{
  return ABS (2 * column - (SIZE - 1));
}

/* The scope holds the model's variables. The solver tries the branch, and later its opposite. */
static gboolean
choose (const StvScope *scope, StvBranch *branch, G_GNUC_UNUSED gpointer state)
{
  guint row = SIZE;

  for (guint i = 0; i < SIZE; i++)
    if (!stv_scope_is_fixed (scope, i)
        && (row == SIZE || stv_scope_get_size (scope, i) < stv_scope_get_size (scope, row)))
      row = i;
  if (row == SIZE)
    return FALSE;

  gint64 column = stv_scope_get_min (scope, row);

  for (gint64 v = column; v != STV_NO_VALUE; v = stv_scope_get_next (scope, row, v))
    if (distance_from_middle (v) < distance_from_middle (column))
      column = v;
  *branch = (StvBranch){ row, STV_EQUAL, column };
  return TRUE;
}

static StvModel *
build (GError **error)
{
  g_autoptr (StvBuilder) b = stv_builder_new ("queens");
  StvExpression *columns[SIZE];
  StvExpression *rising[SIZE];
  StvExpression *falling[SIZE];

  for (guint row = 0; row < SIZE; row++) {
    columns[row] = stv_builder_add_integer (b, 0, SIZE - 1, "queen%u", row);
    rising[row] = stv_builder_apply (b, "+", columns[row], stv_builder_constant (b, row), NULL);
    falling[row] = stv_builder_apply (b, "-", columns[row], stv_builder_constant (b, row), NULL);
  }
  stv_builder_require (b, stv_builder_applyv (b, "alldifferent", columns, SIZE));
  stv_builder_require (b, stv_builder_applyv (b, "alldifferent", rising, SIZE));
  stv_builder_require (b, stv_builder_applyv (b, "alldifferent", falling, SIZE));
  return stv_builder_finish (b, error);
}

static gboolean
solve (StvModel *model, GError **error)
{
  g_autoptr (StvOptions) options = stv_options_new ();

  /* The rule reads the domains, so its choices depend on how strongly they are pruned. */
  if (!stv_options_set (options, "consistency", "value", error))
    return FALSE;

  g_autoptr (StvSolver) solver = stv_solver_new (model, options, error);

  if (solver == NULL)
    return FALSE;
  stv_solver_set_branching_rule (solver, &(StvBranchingRule){ .name = "middle-first", .choose = choose },
                                 NULL);
  if (!stv_solver_solve (solver, error))
    return FALSE;

  const StvSolution *solution = stv_solver_get_solution (solver);

  for (guint row = 0; solution != NULL && row < SIZE; row++)
    for (guint column = 0; column < SIZE; column++)
      g_print ("%c%c", solution->values[row] == column ? 'Q' : '.', column + 1 < SIZE ? ' ' : '\n');
  return TRUE;
}

int
main (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (StvModel) model = build (&error);

  if (model != NULL && solve (model, &error))
    return 0;
  g_printerr ("%s\n", error->message);
  return 1;
}
