/* A constraint of the program's own, with its propagator: (even-sum TERM ...) holds if the terms add up to an
 * even number. Seven bits under three such constraints are the words of the Hamming code. */
#include <stevia/stevia.h>

/* What the constraint means. The solver checks every solution with it. */
static gboolean
check (const gint64 *values, guint count, G_GNUC_UNUSED gpointer data)
{
  gint64 parity = 0;

  for (guint i = 0; i < count; i++)
    parity ^= values[i] & 1;
  return parity == 0;
}

/* Each use of the constraint, in each thread, has one of these. */
typedef struct {
  gint64 done;   /* the terms before this one are fixed */
  gint64 parity; /* of their sum */
} State;

static gpointer
setup (const StvScope *scope, G_GNUC_UNUSED gpointer data)
{
  return stv_scope_allocate (scope, sizeof (State));
}

/* Nothing follows until just one term is open. That one loses its values of the wrong parity. */
static gboolean
propagate (StvScope *scope, gpointer data)
{
  State *state = data;

  /* Backtracking undoes these assignments. Some term is open, or `check` would have run instead. */
  while (stv_scope_is_fixed (scope, state->done)) {
    stv_scope_assign (scope, &state->parity, state->parity ^ (stv_scope_get_min (scope, state->done) & 1));
    stv_scope_assign (scope, &state->done, state->done + 1);
  }

  guint open = state->done;
  gint64 parity = state->parity;

  for (guint i = open + 1; i < stv_scope_get_count (scope); i++) {
    if (!stv_scope_is_fixed (scope, i))
      return TRUE;
    parity ^= stv_scope_get_min (scope, i) & 1;
  }
  for (gint64 v = stv_scope_get_min (scope, open); v != STV_NO_VALUE; v = stv_scope_get_next (scope, open, v))
    if ((v & 1) != parity && !stv_scope_remove_value (scope, open, v))
      return FALSE;
  return TRUE;
}

static StvModel *
build (const StvConstraintClass *even_sum, GError **error)
{
  g_autoptr (StvBuilder) b = stv_builder_new ("hamming");
  StvExpression *x[8];

  stv_builder_add_constraint_class (b, even_sum, NULL, NULL);
  for (guint i = 1; i <= 7; i++)
    x[i] = stv_builder_add_integer (b, 0, 1, "x%u", i);

  /* Its name now works like that of any constraint, in calls and in text. */
  stv_builder_require (b, stv_builder_apply (b, "even-sum", x[1], x[3], x[5], x[7], NULL));
  stv_builder_add_text (b, "(even-sum x2 x3 x6 x7) (even-sum x4 x5 x6 x7)");
  return stv_builder_finish (b, error);
}

static gboolean
count_words (const char *label, const StvConstraintClass *even_sum, GError **error)
{
  g_autoptr (StvModel) model = build (even_sum, error);
  g_autoptr (StvOptions) options = stv_options_new ();

  if (model == NULL || !stv_options_set (options, "count", NULL, error)
      || !stv_options_set (options, "var", "input", error))
    return FALSE;

  g_autoptr (StvSolver) solver = stv_solver_new (model, options, error);

  if (solver == NULL || !stv_solver_solve (solver, error))
    return FALSE;

  const StvStatistics *statistics = stv_solver_get_statistics (solver);

  g_print ("%s: %" G_GUINT64_FORMAT " words, %" G_GUINT64_FORMAT " failures\n", label, statistics->solutions,
           statistics->fails);
  return TRUE;
}

int
main (void)
{
  g_autoptr (GError) error = NULL;
  StvConstraintClass plain = { .name = "even-sum", .arity = STV_ANY_ARITY, .check = check };
  StvConstraintClass clever = plain;

  clever.propagate = propagate;
  clever.setup = setup;
  clever.wake = STV_WAKE_ON_FIXED;

  /* A sound propagator changes the effort, and never the count. */
  if (count_words ("check alone", &plain, &error) && count_words ("with the propagator", &clever, &error))
    return 0;
  g_printerr ("%s\n", error->message);
  return 1;
}
