/* What well-formed Sugar text becomes. */
#include "tests/read/reading.h"

#define DECLARED "(int x 0 9) (int y 0 9) (bool p) (bool q) "

static void
test_spellings (void **state G_GNUC_UNUSED)
{
  static const char *const pairs[][2] = {
    { "(= (+ x (- x y) (* x 2) (/ x 3) (% x 4)) (- y))",
      "(eq (add x (sub x y) (mul x 2) (div x 3) (mod x 4)) (neg y))" },
    { "(&& (|| (! p) (=> p q)) (!= x y) (<= x y) (< x y) (>= x y) (> x y))",
      "(and (or (not p) (imp p q)) (ne x y) (le x y) (lt x y) (ge x y) (gt x y))" },
    { "(AllDifferent x y) (OR TRUE (EQ x +3))", "(alldifferent (x y)) (or true (eq x 003))" },
    { "(alldifferent (+ x 1))", "(alldifferent ((+ x 1)))" },
    { "(alldifferent ())", "(alldifferent)" },
    { "(wsum ((2 x) (-3 y)) <= 7)", "(<= (+ (* 2 x) (* -3 y)) 7)" },
    { "(element x (y 1) 2)", "(element x (y 1) eq 2)" },
    { "(count 1 (x y) != 2)", "(count 1 (x y) ne 2)" },
    { "(cumulative ((x 2 nil 1) (x nil y 1) (nil 3 y 1)) 2)",
      "(cumulative ((x 2 (+ x 2) 1) (x (- y x) y 1) ((- y 3) 3 y 1)) 2)" },
    { "(= (+ p (< x y) true) 2)", "(= (+ (if p 1 0) (if (< x y) 1 0) 1) 2)" },
    { "x (or (- x y) 0 -1 2)", "(> x 0) (or (> (- x y) 0) false false true)" },
    { "(=;c\nx;(\n\ty)(not(= x\f1))", "(= x y) (not (= x 1)) ; no line feed" },
    { "(relation r 2 (supports (3 4) ; c\n(1 ;\n-2)( +3 4 )))(r x y)",
      "(relation r 2 (SUPPORTS (1 -2) (3 4))) (r x y)" },
    { "(domain d ((5 7) 1 (2 2) (6 9) (4 3))) (domain e d) (int a d) (int b d) (int c e)",
      "(int a ((1 2) (5 9))) (int b ((1 2) (5 9))) (int c ((1 2) (5 9)))" },
    { "(domain x 4) (int a x)", "(int a 4 4)" },
    { "(int min 0 1) (int max 0 1) (alldifferent (min max)) (= (max min 1) max)",
      "(int min 0 1) (int max 0 1) (alldifferent min max) (= (MAX min 1) max)" },

    { "(predicate (f x a) (< x (+ a y))) (f y (- x 1))", "(< y (+ (- x 1) y))" },
    { "(predicate (f) (< x 1)) (predicate (g x) (and (f) (> x 2))) (g y)", "(and (< x 1) (> y 2))" },
    { "(predicate (f a b) (or a (= b 1))) (f (< x y) p) (f x y)",
      "(or (< x y) (= (if p 1 0) 1)) (or (> x 0) (= y 1))" },
    { "(predicate (f a b) (< a b)) (predicate (g a b) (and (f a b) (f b a) (f a b))) (g x y)",
      "(and (< x y) (< y x) (< x y))" },
    { "(predicate (f max) (< (max max 1) 2)) (f x)", "(< (max x 1) 2)" },
    { "(predicate (count a) (< a 1)) (count x)", "(< x 1)" },
    { "(predicate (f v) (global_cardinality (x) ((v y)))) (f 3)", "(global_cardinality (x) ((3 y)))" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++) {
    g_autofree char *left = g_strconcat (DECLARED, pairs[i][0], NULL);
    g_autofree char *right = g_strconcat (DECLARED, pairs[i][1], NULL);

    assert_same_meaning (left, right);
  }
}

static void
test_names (void **state G_GNUC_UNUSED)
{
  static const char *const names[] = { "x-1", "a.b",  "2x",   "変数",          "$t",           "X", "x",
                                       "--1", "x[1]", "TRUE", "a_long_name_1", "a_long_name_2" };
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    g_string_append_printf (text, "(int %s %u) (= %s %u)\n", names[i], i, names[i], i);

  g_autoptr (StvModel) model = read_text (text->str);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++) {
    assert_string_equal (stv_model_get_variable_name (model, i), names[i]);
    assert_ptr_equal (stv_model_statement (model, i)->formula->children[0],
                      stv_model_declaration (model, i)->node);
  }
}

static void
test_many_names (void **state G_GNUC_UNUSED)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < 20000; i++)
    g_string_append_printf (text, "(bool flag_%u)\n", i);
  for (guint i = 0; i < 20000; i++)
    g_string_append_printf (text, "flag_%u\n", i);

  g_autoptr (StvModel) model = read_text (text->str);

  for (guint i = 0; i < 20000; i++)
    assert_int_equal (stv_model_statement (model, i)->formula->value, i);
}

static void
test_statements (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = read_text (
      "(int x 0 9)(int y 0 9)(bool p)\n p (weighted 5 (< x y))\n(objective maximize y x)\n#p x\n\n");
  const guint *questions;
  guint count;
  gboolean maximizes;

  assert_int_equal (stv_model_get_variable_count (model), 3);
  assert_true (stv_model_is_boolean (model, 2) && !stv_model_is_boolean (model, 1));
  assert_int_equal (stv_model_get_statement_count (model), 2);
  assert_int_equal (stv_model_statement (model, 0)->weight, STV_HARD);
  assert_int_equal (stv_model_statement (model, 1)->weight, 5);
  assert_int_equal (stv_model_statement (model, 1)->start, 34);
  assert_int_equal (stv_model_statement (model, 1)->end, 54);
  assert_int_equal (stv_model_get_objective_count (model), 2);
  assert_int_equal (stv_model_get_objective (model, 0, &maximizes), 1);
  assert_true (maximizes);
  assert_true (stv_model_get_questions (model, &questions, &count));
  assert_int_equal (count, 2);
  assert_true (questions[0] == 2 && questions[1] == 0);
  assert_null (stv_model_get_warning (model, 0));
}

static void
test_questions_may_be_none (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) with = read_text ("(bool p)\n#");
  g_autoptr (StvModel) without = read_text ("(bool p)");
  guint count = 1;

  assert_true (stv_model_get_questions (with, NULL, &count));
  assert_int_equal (count, 0);
  assert_false (stv_model_get_questions (without, NULL, NULL));
}

static void
test_extreme_numbers (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = read_text ("(int x -4611686018427387904 00000000004611686018427387904)");

  assert_int_equal (stv_model_declaration (model, 0)->ranges[0].low, -STV_LIMIT);
  assert_int_equal (stv_model_declaration (model, 0)->ranges[0].high, STV_LIMIT);
}

#define LONG_LIST "(x y x y x y x y x y x y x y x y 7 z)"

/* A blank makes the reader take the list word by word. */
static void
test_repeated_lists (void **state G_GNUC_UNUSED)
{
  assert_same_meaning (
      "(int x 0 9) (int y 0 9) (int z 0 9) (count 1 " LONG_LIST " eq 2)"
      "(predicate (f z) (lex_less " LONG_LIST LONG_LIST ")) (f 3) (or (nvalue 2 " LONG_LIST ") (< x y))",
      "(int x 0 9) (int y 0 9) (int z 0 9) (count 1 " LONG_LIST " eq 2)"
      "(lex_less (x y x y x y x y x y x y x y x y 7 3) ( x y x y x y x y x y x y x y x y 7 3))"
      "(or (nvalue 2 (x y x y x y x y x y x y x y x y 7 z )) (< x y))");
}

static void
test_repeated_lists_keep_their_places (void **state G_GNUC_UNUSED)
{
  const char *text =
      "(int x 0 9) (int y 0 9) (predicate (f z) (nvalue 2 " LONG_LIST "))\n (nvalue 3 " LONG_LIST ")";
  g_autofree char *message = refusal_of (text, STV_ERROR_INPUT);

  assert_contains (message, "t:2:47: unknown variable 'z'");
}

static void
test_warnings (void **state G_GNUC_UNUSED)
{
  static const char *const cases[][2] = {
    { "(int x 5 1)", "t:1:6: warning: the domain of 'x' is empty" },
    { "(domain d ()) (int x d)", "the domain of 'x' is empty" },
    { "; nothing", "t: warning: the model is empty" },
    { "(bool p) (predicate (f a) (< a zz))", "t:1:32: warning: unknown variable 'zz'" },
    { "(bool p) (predicate (f a) (f a))", "warning: the predicate 'f' calls itself" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (StvModel) model = read_text (cases[i][0]);

    assert_contains (stv_model_get_warning (model, 0), cases[i][1]);
    assert_null (stv_model_get_warning (model, 1));
  }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_spellings),
    cmocka_unit_test (test_names),
    cmocka_unit_test (test_many_names),
    cmocka_unit_test (test_statements),
    cmocka_unit_test (test_questions_may_be_none),
    cmocka_unit_test (test_extreme_numbers),
    cmocka_unit_test (test_repeated_lists),
    cmocka_unit_test (test_repeated_lists_keep_their_places),
    cmocka_unit_test (test_warnings),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
