/* The evaluator, on formulas whose truth is known, and against the definitions read word for word. */
#include "base/random.h"
#include "tests/read/reading.h"

#define GOOGOL "(pow 10 100)"

static void
assert_verdicts (const char *const *formulas, gsize count, StvVerdict verdict)
{
  for (gsize i = 0; i < count; i++)
    if (verdict_of (formulas[i]) != verdict)
      fail_msg ("%s gave %d", formulas[i], verdict_of (formulas[i]));
}

static void
test_true_formulas (void **state G_GNUC_UNUSED)
{
  static const char *const formulas[] = {
    "(and (and) (not (or)) (= (+) 0) (= (pow 0 0) 1) (= (- 9 2 3) 4) (= (- 3) -3) (= (abs -3) 3))",
    "(and (= (* 2 3 -4) -24) (= (min 3 1 2) 1) (= (max 3 4 2) 4) (= (pow -2 3) -8))",
    "(and (imp false false) (xor true false) (iff false false) (not (imp true false)))",
    "(and (= (div -7 2) -4) (= (mod -7 2) 1) (= (div -7 -2) 4) (= (mod -7 -2) 1) (= (div 7 -2) -3))",
    "(and (= (trunc-div -7 2) -3) (= (trunc-mod -7 2) -1) (= (trunc-div -7 -2) 3) (= (trunc-mod 7 -2) 1))",
    "(not (= (div 1 0) 3))",
    "(= (if true 1 (div 1 0)) 1)",
    "(= (if (= (mod 1 0) 0) 1 2) 2)",
    "(= (- (pow 2 126) (- (pow 2 126) 1)) 1)",
    "(= (mod (* 4611686018427387904 4611686018427387904) 7) 2)",
    "(and (> " GOOGOL " 5) (> (- " GOOGOL " 1000) 5) (< (* -3 " GOOGOL ") 0) (!= " GOOGOL
    " 0) (< (pow -10 101) 0))",
    "(and (= (min " GOOGOL " 3) 3) (= (* 0 " GOOGOL ") 0) (= (div 5 " GOOGOL ") 0) (= (div -5 " GOOGOL
    ") -1))",
    "(and (> (div " GOOGOL " 7) 9) (= (mod 5 " GOOGOL ") 5) (< (mod " GOOGOL " 7) 7) (> (abs (- " GOOGOL
    ")) 1))",
    "(and (= (pow 1 " GOOGOL ") 1) (> (pow 2 " GOOGOL ") 1) (= (pow -1 4611686018427387903) -1))",
    "(or (= " GOOGOL " " GOOGOL ") true)",
    "(and (alldifferent 1 " GOOGOL " 2) (element 1 (3 " GOOGOL ") 3) (count 1 (1 " GOOGOL
    ") eq 1) (nvalue 2 (1 1 " GOOGOL ")))",
    "(relation r 1 (conflicts (1))) (r " GOOGOL ")",
    "(relation r 2 (supports (3 4) (1 2) (1 5))) (and (r 1 5) (r 3 4) (not (r 1 4)))",
    "(and (element 2 (5 6) le 7) (count 2 (2 2 1) gt 1) (lex_less (1 2) (1 3)) (lex_lesseq (1 2) (1 2)))",
    "(global_cardinality (1 1 3) ((1 2) (2 0) (1 2)))",
    "(global_cardinality_with_costs (2 1) ((1 1) (2 1)) ((1 2 5) (2 1 7) (1 1 100)) 12)",
    "(graph-active-vertices-connected 2 0 false false)",
    "(graph-active-vertices-connected 3 2 true true false 0 1 1 2)",
    "(graph-division 3 2 * 2 1 0 1 1 2 false true)",
    "(and (circuit (3 1 2) 1) (circuit (-4 -5) -5) (circuit () 1))",
    "(and (subcircuit (2 1 0) 0) (subcircuit (1 2 3) 1) (subcircuit (7) 7))",
    "(inverse (6 7 5) 0 (2 0 1) 5)",
    "(and (regular (5 5 9) ((0 5 0) (0 5 1) (1 9 -2)) 0 (4 -2)) (regular () () 3 (3)))",
  };

  assert_verdicts (formulas, G_N_ELEMENTS (formulas), STV_VERDICT_TRUE);
}

static void
test_false_formulas (void **state G_GNUC_UNUSED)
{
  static const char *const formulas[] = {
    "(!= (div 1 0) 3)",
    "(= (* 0 (pow 2 -1)) 0)",
    "(element 1 (1 (mod 1 0)) 1)",
    "(alldifferent (div 1 0))",
    "(<= " GOOGOL " 1000)",
    "(= (div " GOOGOL " 0) 1)",
    "(element " GOOGOL " (1) 1)",
    "(element 0 (1) ne 5)",
    "(alldifferent 1 2 " GOOGOL " 1)",
    "(lex_less (1 2) (1 2))",
    "(cumulative () -1)",
    "(cumulative ((0 2 3 1)) 5)",
    "(global_cardinality (1 1) ((1 1) (1 1)))",
    "(graph-active-vertices-connected 3 2 true false true 0 1 1 2)",
    "(graph-division 3 2 * 3 * 0 1 1 2 false true)",
    "(or (circuit (2 1 4 3) 1) (circuit (1) 1) (circuit (2 1 3) 1) (circuit (2 3 2) 1) (circuit (2 1) 0))",
    "(or (subcircuit (2 1 4 3) 1) (subcircuit (2 2) 1) (subcircuit (1 " GOOGOL ") 1))",
    "(or (inverse (2 3 1) 1 (2 3 1) 1) (inverse (1) 1 (1 1) 1) (inverse (1 1) 1 (1 2) 1))",
    "(or (regular (5 9 5) ((0 5 0) (0 5 1) (1 9 2)) 0 (2)) (regular () () 3 (4)) (regular (1) () 3 (3)))",
    "(graph-division 3 3 * * * 0 1 1 2 0 2 false false true)",
  };

  assert_verdicts (formulas, G_N_ELEMENTS (formulas), STV_VERDICT_FALSE);
}

static void
test_too_large (void **state G_GNUC_UNUSED)
{
  static const char *const formulas[] = {
    "(= " GOOGOL " (+ " GOOGOL " 1))",
    "(not (= (mod " GOOGOL " 7) 4))",
    "(>= (abs (div 1 (- " GOOGOL " " GOOGOL "))) 0)",
    "(alldifferent " GOOGOL " (pow 10 101))",
    "(= (if (< " GOOGOL " " GOOGOL ") 1 2) 1)",
  };

  assert_verdicts (formulas, G_N_ELEMENTS (formulas), STV_VERDICT_TOO_LARGE);
}

#define TASKS 4

static gboolean
is_disjunctive (const gint64 *origins, const gint64 *durations)
{
  for (guint i = 0; i < TASKS; i++)
    for (guint j = 0; j < i; j++)
      if (durations[i] != 0 && durations[j] != 0 && origins[i] + durations[i] > origins[j]
          && origins[j] + durations[j] > origins[i])
        return FALSE;
  return TRUE;
}

static gboolean
is_cumulative (const gint64 *origins, const gint64 *durations, const gint64 *heights, gint64 limit)
{
  for (gint64 time = -10; time < 20; time++) {
    gint64 load = 0;

    for (guint i = 0; i < TASKS; i++)
      load += origins[i] <= time && time < origins[i] + durations[i] ? heights[i] : 0;
    if (load > limit)
      return FALSE;
  }
  return TRUE;
}

static void
test_random_schedules (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = read_text (
      "(domain v -2 5) (int a v) (int b v) (int c v) (int d v) (int e v) (int f v) (int g v) (int h v)"
      "(int i v) (int j v) (int k v) (int l v) (int m v)"
      "(disjunctive ((a e) (b f) (c g) (d h))) (cumulative ((a e nil i) (b f nil j) (c g nil k) (d h nil l)) "
      "m)");
  g_autoptr (StvEvaluator) evaluator = stv_evaluator_new (model);
  StvRandom random = { 1 };
  gint64 values[3 * TASKS + 1];

  for (guint round = 0; round < 50000; round++) {
    for (guint i = 0; i < G_N_ELEMENTS (values); i++)
      values[i] = (gint64) stv_random_below (&random, 8) - 2;
    stv_evaluator_assign (evaluator, values);
    assert_int_equal (stv_evaluator_holds (evaluator, stv_model_statement (model, 0)->formula),
                      is_disjunctive (values, values + TASKS));
    assert_int_equal (stv_evaluator_holds (evaluator, stv_model_statement (model, 1)->formula),
                      is_cumulative (values, values + TASKS, values + 2 * TASKS, values[3 * TASKS]));
  }
}

/* Each step doubles the tree that the graph stands for, and is added after the evaluator was made. */
static void
test_shared_and_later_nodes (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = read_text ("(int x 0 9)");
  g_autoptr (StvEvaluator) evaluator = stv_evaluator_new (model);
  const StvNode *term = stv_model_declaration (model, 0)->node;

  for (guint i = 0; i < 5000; i++)
    term = stv_node_binary (model, STV_OP_MAX, term, term);

  const StvNode *formula = stv_node_compare (model, term, STV_EQUAL, stv_node_constant (model, 4));

  for (gint64 x = 0; x < 9; x++) {
    stv_evaluator_assign (evaluator, &x);
    assert_int_equal (stv_evaluator_holds (evaluator, formula), x == 4);
    assert_int_equal (stv_evaluator_holds (evaluator, formula), x == 4);
  }
}

static void
test_check (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model =
      read_text ("(int x (1 (3 5)))\n(< x 5)\n(weighted 7 (= x 1))\n(weighted 2 (< x 4))");
  g_autoptr (GError) outside = NULL;
  g_autoptr (GError) violated = NULL;
  gint64 cost = -1;

  assert_true (stv_model_check (model, (gint64[]){ 1 }, STV_SOFT_NONE, &cost, NULL));
  assert_int_equal (cost, 0);
  assert_false (stv_model_check (model, (gint64[]){ 2 }, STV_SOFT_ALL, NULL, &outside));
  assert_contains (outside->message, "t:1:6: x = 2 is outside its domain");
  assert_false (stv_model_check (model, (gint64[]){ 3 }, STV_SOFT_NONE, NULL, &violated));
  assert_int_equal (violated->code, STV_ERROR_VIOLATION);
  assert_contains (violated->message, "t:3:1: ");
  assert_true (stv_model_check (model, (gint64[]){ 4 }, STV_SOFT_WEIGHTED, &cost, NULL));
  assert_int_equal (cost, 9);
  assert_false (stv_model_check (model, (gint64[]){ 5 }, STV_SOFT_WEIGHTED, &cost, NULL));
  assert_true (stv_model_check (model, (gint64[]){ 5 }, STV_SOFT_ALL, &cost, NULL));
  assert_int_equal (cost, 3);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_true_formulas),
    cmocka_unit_test (test_false_formulas),
    cmocka_unit_test (test_too_large),
    cmocka_unit_test (test_random_schedules),
    cmocka_unit_test (test_shared_and_later_nodes),
    cmocka_unit_test (test_check),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
