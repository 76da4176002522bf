/* What works on a model that was read also works on one that was built, with its own constraint. */
#include <string.h>

#include "tests/solver/judge.h"

#define assert_holds(text, part)                                                                             \
  do {                                                                                                       \
    if (strstr (text, part) == NULL)                                                                         \
      fail_msg ("expected '%s' in:\n%s", part, text);                                                        \
  } while (0)

static gboolean
is_double (const gint64 *values, G_GNUC_UNUSED guint count, G_GNUC_UNUSED gpointer data)
{
  return values[1] == 2 * values[0];
}

static gboolean
bound_the_half (StvScope *scope, G_GNUC_UNUSED gpointer state)
{
  return stv_scope_remove_above (scope, 0, stv_scope_get_max (scope, 1) / 2);
}

/* x, y and z lie in 0..high. Line 5 is (double x y), and line 6 a statement too long to be listed in full. */
static StvModel *
build (gint64 high, const char *more)
{
  g_autoptr (StvBuilder) b = stv_builder_new ("built");
  StvExpression *x = stv_builder_add_integer (b, 0, high, "x");
  StvExpression *y = stv_builder_add_integer (b, 0, high, "y");
  StvExpression *z = stv_builder_add_integer (b, 0, high, "z");
  StvExpression *terms[300];

  for (guint i = 0; i < G_N_ELEMENTS (terms); i++)
    terms[i] = i + 1 < G_N_ELEMENTS (terms) ? z : x;
  stv_builder_add_constraint_class (b, &(StvConstraintClass){ "double", 2, is_double, bound_the_half }, NULL,
                                    NULL);
  stv_builder_require (b, stv_builder_apply (b, "double", x, y, NULL));
  stv_builder_require (b, stv_builder_apply (b, "=", stv_builder_applyv (b, "max", terms, 300), z, NULL));
  stv_builder_add_text (b, more);
  return stv_builder_finish (b, NULL);
}

static void
it_converts (void **state G_GNUC_UNUSED)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (StvModel) model = build (9, "(or (not (double (+ x 1) z)) (double y (div 8 x)) (double 1 3))");
  g_autoptr (StvModel) wide = build (1000, "");
  g_autofree char *sugar = stv_model_convert (model, STV_LANGUAGE_SUGAR, NULL, NULL);
  g_autofree char *minizinc = stv_model_convert (model, STV_LANGUAGE_MINIZINC, NULL, NULL);
  g_autoptr (StvModel) converted = read_model (sugar);
  g_autoptr (Run) run = run_solve (run_new (converted, "all"));

  assert_int_equal (run->listed->len, 36);
  for (guint i = 0; i < run->listed->len; i++)
    assert_true (stv_model_check (model, run->listed->pdata[i], STV_SOFT_NONE, NULL, NULL));
  assert_holds (minizinc, "table(");
  assert_null (stv_model_convert (wide, STV_LANGUAGE_SUGAR, NULL, &error));
  assert_true (g_error_matches (error, STV_ERROR, STV_ERROR_UNSUPPORTED));
  assert_holds (error->message, "built:5:1: the program's own constraint");
}

static void
it_is_explained (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = build (9, "(!= x 0)\n(< z 3)");
  g_autoptr (StvSolver) solver = stv_solver_new (model, NULL, NULL);
  g_autoptr (StvConflict) conflict = NULL;

  assert_true (stv_solver_explain (solver, (const char *[]){ "(> y 4)", NULL }, &conflict, NULL));
  assert_true (stv_conflict_is_minimal (conflict));
  assert_string_equal (stv_conflict_get_member (conflict, 0)->text, "(double x y)");
  for (guint i = 0; i < 4; i++)
    assert_int_equal (stv_conflict_get_member (conflict, i)->line, ((guint[]){ 5, 6, 8, 0 })[i]);
  assert_null (stv_conflict_get_member (conflict, 4));

  g_autofree char *text = stv_conflict_format (conflict, NULL);

  assert_int_equal (judge_text (text, ""), 0);
}

/* It decides on z, and leaves the rest. */
static gboolean
choose_z (const StvScope *scope, StvBranch *branch, gpointer calls)
{
  ++*(guint *) calls;
  *branch = (StvBranch){ 2, STV_EQUAL, stv_scope_get_max (scope, 2) };
  return !stv_scope_is_fixed (scope, 2);
}

static void
note_event (const StvTraceEvent *event, gpointer data)
{
  if (event->type == STV_TRACE_REMOVAL || event->type == STV_TRACE_FAILURE)
    g_string_append_printf (data, "%d: %s\n", (int) event->statement, event->text);
}

static void
its_extensions_are_traced_by_name (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = build (9, "(not (double y z))");
  g_autoptr (Run) plain = run_new (model, "all var=input");
  g_autoptr (Run) traced = run_new (model, "all var=input");
  g_autoptr (GString) events = g_string_new (NULL);
  StvBranchingRule rule = { "z-first", choose_z };
  guint calls = 0;

  stv_solver_set_branching_rule (plain->solver, &rule, &calls);
  stv_solver_set_branching_rule (traced->solver, &rule, &calls);
  stv_solver_set_trace (traced->solver, 0, note_event, events);
  run_solve (plain);
  run_solve (traced);
  assert_holds (events->str, "0: the constraint double must hold");
  assert_holds (events->str, "2: the negation of the constraint double must hold");
  assert_holds (events->str, "-1: the rule z-first decided that z = 9\n");
  assert_holds (events->str, "-1: the search decided that x = 0\n");
  assert_null (strstr (events->str, "z-first decided that x"));
  assert_int_equal (stv_solver_get_statistics (traced->solver)->nodes,
                    stv_solver_get_statistics (plain->solver)->nodes);
}

static const StvProfileRow *
find_row (const StvSolver *solver, const char *kind)
{
  guint count = 0;
  const StvProfileRow *rows = stv_solver_get_profile (solver, STV_PROFILE_KINDS, &count);

  while (count > 0 && !g_str_equal (rows[count - 1].kind, kind))
    count--;
  assert_int_not_equal (count, 0);
  return &rows[count - 1];
}

static void
its_extensions_are_profiled_by_name (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = build (9, "");
  g_autoptr (Run) run = run_new (model, "all var=input profile");
  guint calls = 0;

  stv_solver_set_branching_rule (run->solver, &(StvBranchingRule){ "z-first", choose_z }, &calls);
  run_solve (run);
  assert_int_equal (find_row (run->solver, "z-first")->calls, calls);
  assert_true (find_row (run->solver, "double")->prunings > 0);
  assert_int_equal (find_row (run->solver, "double")->failures,
                    stv_solver_get_statistics (run->solver)->fails);
}

static void
it_is_completed (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = build (9, "(< z 5)");
  gint64 values[3] = { 0, 8, 0 };

  assert_true (stv_model_complete (model, values, (gboolean[]){ FALSE, TRUE, FALSE }, STV_SOFT_NONE, NULL));
  assert_memory_equal (values, ((gint64[]){ 4, 8, 4 }), sizeof values);
}

/* Both know a model by its text, and a listing does not tell two models apart. */
static void
checkpoints_and_other_processes_refuse_it (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = build (9, "");
  g_autoptr (Run) saved = run_new (model, "checkpoint=never-written");
  g_autoptr (Run) shared = run_new (model, "all");

  assert_false (stv_solver_solve (saved->solver, &saved->error));
  assert_holds (saved->error->message, "read from text");
  stv_solver_set_transport (shared->solver, &(StvTransport){ .size = 2 });
  assert_false (stv_solver_solve (shared->solver, &shared->error));
  assert_holds (shared->error->message, "read from text");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (it_converts),
    cmocka_unit_test (it_is_explained),
    cmocka_unit_test (its_extensions_are_traced_by_name),
    cmocka_unit_test (its_extensions_are_profiled_by_name),
    cmocka_unit_test (it_is_completed),
    cmocka_unit_test (checkpoints_and_other_processes_refuse_it),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
