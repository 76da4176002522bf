/* Conflicts are minimal: on small random models by brute force, and on large ones by how they were built. */
#include "conflicts.h"
#include "tests/solver/drafts.h"

static gboolean
has_solution (StvModel *model)
{
  g_autoptr (GPtrArray) solutions = enumerate (model);

  return solutions->len > 0;
}

/* Returns the size of the conflict. */
static guint
judge_explanation (const char *text, const char *assumption, const char *options)
{
  g_autoptr (Explanation) explanation = explain (text, assumption, options);
  g_autofree char *whole_text = g_strconcat (text, assumption, NULL);
  g_autoptr (StvModel) whole = read_model (whole_text);
  const Run *run = explanation->run;

  if (explanation->conflict == NULL) {
    const StvSolution *solution = stv_solver_get_solution (run->solver);

    require (run, solution != NULL && stv_model_check (whole, solution->values, STV_SOFT_NONE, NULL, NULL));
    return 0;
  }

  g_autoptr (StvModel) conflict = read_model (explanation->text);

  require (run, stv_conflict_is_minimal (explanation->conflict));
  require (run, conflict->statements->len == explanation->size && !has_solution (conflict));
  for (guint i = 0; i < explanation->size; i++) {
    g_autoptr (StvModel) rest = stv_model_derive (conflict);

    g_array_remove_index (rest->statements, i);
    require (run, has_solution (rest));
    require (run, strstr (whole_text, stv_conflict_get_member (explanation->conflict, i)->text) != NULL);
  }
  return explanation->size;
}

static void
put_clause (Draft *draft)
{
  int first = pick (draft, 0, 2);

  put (draft, "(or (%s x%d x3) (= b%d %d) (= b%d %d)", pick (draft, 0, 1) ? "<" : ">", pick (draft, 0, 2),
       first, pick (draft, 0, 1), (first + 1) % 3, pick (draft, 0, 1));
  if (pick (draft, 0, 3) == 0)
    put_formula (draft);
  put (draft, ")\n");
}

static void
random_models (void **state G_GNUC_UNUSED)
{
  guint satisfiable = 0;
  guint large = 0;

  for (guint seed = 0; seed < scale_rounds (500); seed++) {
    g_autoptr (GString) text = g_string_new (NULL);
    g_autoptr (GString) assumption = g_string_new (NULL);
    Draft draft = { text, { seed } };

    put_declarations (&draft);
    for (int i = pick (&draft, 2, 50); i > 0; i--)
      (seed % 4 == 0 ? put_formula : put_clause) (&draft);
    if (seed % 5 == 0)
      put (&draft, "(objective maximize x0)\n");
    put_formula (&(Draft){ assumption, draft.random });

    guint size = judge_explanation (text->str, seed % 3 == 0 ? assumption->str : NULL,
                                    seed % 2 == 0 ? "seed=1" : "no-presolve");

    satisfiable += size == 0;
    large += size >= 4;
  }
  assert_true (10 * satisfiable > scale_rounds (500));
  assert_true (20 * large > scale_rounds (500));
}

enum { STATEMENTS = 5000, VARIABLES = 2000, LENGTH = 301, HARD_VARIABLES = 400 };

/* A cycle of precedences among loose constraints on the same variables, beside clauses too hard to solve. */
static void
put_cycle_statement (Draft *draft, int index)
{
  int first = pick (draft, 0, VARIABLES - 1);
  int second = pick (draft, LENGTH, VARIABLES - 1);

  if (index < LENGTH) {
    put (draft, "(< x%d x%d)\n", index, (index + 1) % LENGTH);
  } else if (index < LENGTH + HARD_VARIABLES * 426 / 100) {
    put (draft, "(or");
    for (int i = 0; i < 3; i++)
      put (draft, pick (draft, 0, 1) ? " p%d" : " (not p%d)", pick (draft, 0, HARD_VARIABLES - 1));
    put (draft, ")\n");
  } else {
    put (draft, index % 2 == 0 ? "(!= x%d (+ x%d 1))\n" : "(<= x%d (+ x%d 900))\n", first, second);
  }
}

/* An odd wheel in a graph whose other edges fit three colours. Only a search refutes it. */
static void
put_wheel_statement (Draft *draft, int index)
{
  int first = pick (draft, LENGTH + 1, VARIABLES - 1);
  int second = first + 3 * pick (draft, 0, 200) + pick (draft, 1, 2);

  if (index < 2 * LENGTH)
    put (draft, "(!= x%d x%d)\n", index / 2, index % 2 == 0 ? LENGTH : (index / 2 + 1) % LENGTH);
  else
    put (draft, "(!= x%d x%d)\n", index % 8 == 0 ? index % LENGTH : first,
         index % 8 == 0       ? VARIABLES + index / 8
         : second < VARIABLES ? second
                              : second - 900);
}

static void
expect_planted_conflict (void (*put_statement) (Draft *, int), int highest, guint size)
{
  g_autoptr (GString) text = g_string_new (NULL);
  Draft draft = { text, { 1 } };

  for (int i = 0; i < VARIABLES + STATEMENTS / 8; i++)
    put (&draft, "(int x%d 0 %d) (bool p%d)\n", i, highest, i);
  /* The stride scatters the conflict. */
  for (int i = 0; i < STATEMENTS; i++)
    put_statement (&draft, i * 1237 % STATEMENTS);

  g_autoptr (Explanation) explanation = explain (text->str, NULL, "fail-limit=50000");

  assert_true (stv_conflict_is_minimal (explanation->conflict));
  assert_int_equal (explanation->size, size);
  assert_in_range (stv_solver_get_statistics (explanation->run->solver)->nodes, 0, 300000);
}

static void
long_conflicts_in_large_models (void **state G_GNUC_UNUSED)
{
  expect_planted_conflict (put_cycle_statement, 2000, LENGTH);
  expect_planted_conflict (put_wheel_statement, 2, 2 * LENGTH);
}

/* Six pigeons take a search to refute, and the first check takes the same number of failures every time. */
static void
a_limit_leaves_the_smallest_so_far (void **state G_GNUC_UNUSED)
{
  g_autoptr (GString) text = g_string_new ("(int spare 0 1) (= spare 0)\n");

  for (guint i = 0; i < 6; i++) {
    g_string_append_printf (text, "(int x%u 1 5)\n", i);
    for (guint k = 0; k < i; k++)
      g_string_append_printf (text, "(!= x%u x%u)\n", i, k);
  }

  g_autoptr (StvModel) model = read_model (text->str);
  g_autoptr (Run) plain = run_solve (run_new (model, "no-presolve var=input"));
  g_autofree char *options = g_strdup_printf ("no-presolve var=input fail-limit=%" G_GUINT64_FORMAT,
                                              stv_solver_get_statistics (plain->solver)->fails + 1);
  g_autoptr (Explanation) unproved = explain (text->str, NULL, "no-presolve var=input fail-limit=3");
  g_autoptr (Explanation) stopped = explain (text->str, NULL, options);

  assert_int_equal (stv_solver_get_outcome (unproved->run->solver), STV_OUTCOME_UNKNOWN);
  assert_false (stv_conflict_is_minimal (stopped->conflict));
  assert_non_null (strstr (stopped->text, "may not be minimal"));
  assert_int_equal (stopped->size, 16);
  assert_int_equal (judge_explanation (text->str, NULL, "no-presolve var=input"), 15);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (random_models),
    cmocka_unit_test (long_conflicts_in_large_models),
    cmocka_unit_test (a_limit_leaves_the_smallest_so_far),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
