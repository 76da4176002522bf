/* Written models: limits of size, terms without a value, and what propagation alone must find. */
#include <string.h>

#include "tests/solver/judge.h"

#define LIMIT "4611686018427387904"
#define WIDE(name) "(int " name " -" LIMIT " " LIMIT ")"
#define SMALL "(int x 0 3) (int y 0 3) (bool a) (bool b) (bool c)\n"

static const char *const modes[] = { "", "no-presolve" };

static void
expect_count (const char *text, guint64 count)
{
  g_autoptr (StvModel) model = read_model (text);

  for (guint i = 0; i < G_N_ELEMENTS (modes); i++) {
    g_autoptr (Run) run = run_solve (run_new (model, "all %s", modes[i]));

    require (run, run->listed->len == count && stv_solver_is_complete (run->solver));
  }
}

static void
large_terms_are_fine_where_the_model_bounds_them (void **state G_GNUC_UNUSED)
{
  expect_count ("(int t 0 1000) (<= (pow 10 t) 1000)", 4);
  expect_count ("(int t -3 1000) (<= (pow 10 t) 1000)", 4);
  expect_count (WIDE ("x") WIDE ("y") "(= (* x y) 6)", 8);
  expect_count (WIDE ("x") WIDE ("y") WIDE ("z") "(= (* x y z) 6)", 36);
  expect_count (WIDE ("x") WIDE ("y") "(> (* x y) 6) (< (abs x) 4) (< (abs y) 4)", 2);
  expect_count (WIDE ("x") WIDE ("y") "(>= (+ x y) (+ " LIMIT " " LIMIT " -1))", 3);
  expect_count (WIDE ("x") WIDE ("y") "(< x y) (< y x)", 0);
  expect_count (WIDE ("x") WIDE ("y") "(= (* 2 x) (+ 1 (* 2 y)))", 0);
  expect_count (WIDE ("x") "(>= x " LIMIT ") (cumulative ((x 5 nil 1) (0 7 nil 1)) 1)", 1);
}

static void
other_large_terms_are_refused_by_place (void **state G_GNUC_UNUSED)
{
  static const char *const statements[][2] = {
    { "(>= (pow 10 y) 1000)", "test:2:5:" },
    { "(or b (<= (pow 10 y) 1000))", "test:2:11:" },
    { "(alldifferent (+ x 1) y)", "test:2:15:" },
    { "(disjunctive ((x 1) (y (* x " LIMIT "))))", "test:2:24:" },
    { "(not (disjunctive ((y 1) (0 (* x " LIMIT ")))))", "test:2:29:" },
    { "(not (cumulative ((y 1 (* x " LIMIT ") 1)) 1))", "test:2:24:" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (statements); i++) {
    g_autofree char *text = g_strconcat (WIDE ("x") "(int y 0 1000) (bool b)\n", statements[i][0], NULL);
    g_autoptr (StvModel) model = read_model (text);
    g_autoptr (Run) run = run_new (model, "no-presolve");

    require (run, !stv_solver_solve (run->solver, &run->error));
    require (run, g_error_matches (run->error, STV_ERROR, STV_ERROR_INPUT));
    require (run, g_str_has_prefix (run->error->message, statements[i][1]));
  }
}

static void
a_term_without_a_value_falsifies_only_its_atom (void **state G_GNUC_UNUSED)
{
  expect_count ("(int d -1 1) (= (div 3 d) 3)", 1);
  expect_count ("(int d -1 1) (!= (div 3 d) 3)", 1);
  expect_count ("(int d -1 1) (not (= (div 3 d) 3))", 2);
  expect_count ("(int d -1 1) (or (= d 0) (= (mod 3 d) 0))", 3);
  expect_count ("(int d -1 1) (= (* 0 (div 3 d)) 0)", 2);
  expect_count ("(int d -1 1) (> (if (= d 0) 1 (div 3 d)) 0)", 2);
  expect_count ("(int d -1 1) (>= (pow 2 d) 0)", 2);
  expect_count ("(int d -1 1) (not (alldifferent (div 3 d) 7))", 1);
  expect_count ("(int d -1 1) (element 1 (5 (div 3 d)) 5)", 2);
}

/* The model in which `step` is applied so many times to (< x y); its P stands for the level below. */
static char *
write_tower (const char *step, guint height, const char *use)
{
  GString *text = g_string_new (SMALL "(predicate (p0) (< x y))\n");

  for (guint level = 1; level <= height + 1; level++) {
    g_auto (GStrv) pieces = g_strsplit (level <= height ? step : use, "P", -1);
    g_autofree char *below = g_strdup_printf ("(p%u)", level - 1);
    g_autofree char *body = g_strjoinv (below, pieces);

    if (level <= height)
      g_string_append_printf (text, "(predicate (p%u) %s)\n", level, body);
    else
      g_string_append (text, body);
  }
  return g_string_free (text, FALSE);
}

/* Written out as trees, these would have 2^60 nodes. Each step has a period of at most 2. */
static void
shared_subterms_are_compiled_once (void **state G_GNUC_UNUSED)
{
  static const char *const steps[] = {
    "(not (or (not (and a P)) (not (and b P))))",
    "(not (and (not (or a P)) (not (or b P))))",
    "(xor (and a P) (or b P))",
    "(iff a (not (iff (not P) (and b (not P)))))",
    "(< (if P x y) (if (not P) 1 2))",
    "(not (count (if P 1 2) (x (if P y 0)) eq (div 1 x)))",
  };
  static const char *const uses[] = { "P", "(not P)", "(or c (= x 2) P)", "(iff c P)" };

  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    for (guint j = 0; j < G_N_ELEMENTS (uses); j++) {
      g_autofree char *low = write_tower (steps[i], 4, uses[j]);
      g_autofree char *high = write_tower (steps[i], 60, uses[j]);

      expect_count (high, judge_text (low, ""));
    }
}

static void
expect_nested_count (const char *before, const char *opening, const char *core, const char *after,
                     guint count)
{
  enum { DEPTH = 20000 };
  g_autoptr (GString) text = g_string_new (before);

  for (guint i = 0; i < DEPTH; i++)
    g_string_append (text, opening);
  g_string_append (text, core);
  for (guint i = 0; i < DEPTH; i++)
    g_string_append_c (text, ')');
  g_string_append (text, after);
  expect_count (text->str, count);
}

static void
deep_nesting_needs_no_large_stack (void **state G_GNUC_UNUSED)
{
  expect_nested_count ("(int x 0 3) (= 20002 ", "(+ 1 ", "x", ")", 1);
  expect_nested_count ("(int x -3 3) (= 2 ", "(abs ", "x", ")", 2);
  expect_nested_count ("(int x 0 3) (bool a) (= 1 ", "(if a 1 ", "x", ")", 5);
  expect_nested_count ("(int x 0 3) (bool a) ", "(xor a ", "(< x 1)", "", 2);
  expect_nested_count ("(int x 0 3) (bool a) ", "(imp a ", "(< x 1)", "", 5);
}

/* The first variable's values after propagation, as `stevia propagate` prints them. */
static void
expect_fixpoint (const char *text, const char *expected)
{
  g_autoptr (StvModel) model = read_model (text);
  g_autoptr (Run) run = run_new (model, "%s", "");
  g_autoptr (GString) found = g_string_new (NULL);
  gint64 low, high = -STV_LIMIT - 1;

  require (run, stv_solver_propagate (run->solver, &run->error));
  while (stv_solver_get_range (run->solver, 0, high + 1, &low, &high)) {
    g_string_append_printf (found, "%s%" G_GINT64_FORMAT, found->len > 0 ? " " : "", low);
    if (high > low)
      g_string_append_printf (found, "..%" G_GINT64_FORMAT, high);
  }
  if (strcmp (found->str, expected) != 0)
    fail_msg ("%s\nleaves %s, not %s", text, found->str, expected);
}

static void
disjunctions_prune_values (void **state G_GNUC_UNUSED)
{
  expect_fixpoint ("(int y 0 9) (int x 0 9) (or (and (= x 1) (= y 2)) (and (= x 2) (= y 5)))", "2 5");
  expect_fixpoint ("(int x 0 9) (or (< x 2) (> x 7))", "0..1 8..9");
  expect_fixpoint ("(int x 0 1000000000) (or (< x 2) (= x 500) (> x 999999998))",
                   "0..1 500 999999999..1000000000");
  expect_fixpoint ("(int x 0 999) (int y (1 3)) (int z (700)) (or (= x (+ y 1)) (= x z))", "2 4 700");
  expect_fixpoint ("(int x 0 9) (int y 0 9) (not (and (imp (= y 1) (!= x 4)) (!= x 6)))", "4 6");
}

static void
conditional_globals_prune_and_are_refuted_early (void **state G_GNUC_UNUSED)
{
#define THREE "(int x 1 3) (int y 1 2) (int z 1 2)"
  expect_fixpoint (THREE "(bool b) (imp b (alldifferent x y z))", "1..3");
  expect_fixpoint (THREE "(bool b) (imp b (alldifferent x y z)) b", "3");
  expect_fixpoint ("(bool b)" THREE "(imp b (alldifferent x y z)) (< x 3)", "0");
  expect_fixpoint ("(bool b)" THREE "(imp b (disjunctive ((x 2) (y 2) (z 2))))", "0");
  expect_fixpoint ("(bool b)" THREE "(imp b (cumulative ((y 3 nil 2) (z 3 nil 2)) 3))", "0");
  expect_fixpoint ("(bool b)" THREE "(iff b (lex_less (y x) (3 z)))", "1");
  expect_fixpoint ("(bool b)" THREE "(iff b (count 3 (x y z) le 1))", "1");
  expect_fixpoint ("(bool b)" THREE "(relation r 2 (supports (1 3) (3 1))) (imp b (r y z))", "0");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (large_terms_are_fine_where_the_model_bounds_them),
    cmocka_unit_test (other_large_terms_are_refused_by_place),
    cmocka_unit_test (a_term_without_a_value_falsifies_only_its_atom),
    cmocka_unit_test (shared_subterms_are_compiled_once),
    cmocka_unit_test (deep_nesting_needs_no_large_stack),
    cmocka_unit_test (disjunctions_prune_values),
    cmocka_unit_test (conditional_globals_prune_and_are_refuted_early),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
