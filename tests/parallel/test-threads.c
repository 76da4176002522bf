/* Any number of workers gives the answers of one. There are more threads than cores, and they start at once,
 * so that even small problems are divided. */
#include <string.h>

#include "tests/search/problems.h"
#include "tests/solver/judge.h"

#define AT_ONCE "without=head-start"

static guint
count_subproblems (const Run *run)
{
  guint count = 0;

  for (const char *at = run->log->str; (at = strstr (at, "subproblem:")) != NULL; at++)
    count++;
  return count;
}

static void
random_models_match_brute_force (void **state G_GNUC_UNUSED)
{
  for (guint seed = 0; seed < scale_rounds (60); seed++) {
    g_autoptr (GString) text = g_string_new (NULL);
    Draft draft = { text, { seed } };
    g_autofree char *settings = draw_settings (&draft);
    g_autofree char *options =
        g_strdup_printf ("%s threads=%u " AT_ONCE, seed % 2 ? settings : "", 2 + seed % 4);

    write_any_model (&draft);
    judge_text (text->str, options);
  }
}

static void
each_solution_comes_once (void **state G_GNUC_UNUSED)
{
  for (guint round = 0; round < scale_rounds (2 * G_N_ELEMENTS (without_objective)); round++) {
    g_autoptr (StvModel) model =
        generate (without_objective[round % G_N_ELEMENTS (without_objective)], round);
    g_autoptr (GPtrArray) solutions = enumerate (model);
    Draft draft = { NULL, { round } };

    for (guint i = 0; i < 6; i++) {
      g_autofree char *settings = draw_settings (&draft);
      g_autofree char *options = g_strdup_printf ("%s threads=%u " AT_ONCE, i % 2 ? settings : "", 2 + i);

      judge_listing (model, solutions, options, 1 + i % 3);
    }
  }
}

static void
optima_agree_and_come_in_order (void **state G_GNUC_UNUSED)
{
  static const char *const searches[] = { "", "without=neighbourhoods,steps,probing",
                                          "var=dom-wdeg val=split",
                                          "no-presolve var=dom-wdeg val=split restarts=none" };
  guint subproblems = 0;

  for (guint round = 0; round < scale_rounds (2 * G_N_ELEMENTS (with_objective)); round++) {
    g_autoptr (StvModel) model = generate (with_objective[round % G_N_ELEMENTS (with_objective)], round);
    g_autoptr (Run) alone = run_solve (run_new (model, "%s", ""));

    for (guint i = 0; i < G_N_ELEMENTS (searches); i++) {
      g_autoptr (Run) run =
          run_solve (run_new (model, "%s threads=%u " AT_ONCE, searches[i], 2 + (round + i) % 5));

      require (run, stv_solver_get_outcome (run->solver) == stv_solver_get_outcome (alone->solver));
      if (stv_solver_get_outcome (run->solver) == STV_OUTCOME_OPTIMAL)
        judge_progress (run, figures (alone)->best);
      subproblems += count_subproblems (run);
    }
  }
  assert_true (subproblems > 50);
}

static void
workers_divide_one_tree (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = generate (write_queens, 0);
  g_autoptr (Run) alone =
      run_solve (run_new (model, "count no-presolve consistency=bounds var=input val=min"));
  g_autoptr (Run) run = run_solve (
      run_new (model, "count no-presolve consistency=bounds var=input val=min threads=4 " AT_ONCE));
  require (run, count_subproblems (run) > 1 && figures (run)->solutions == figures (alone)->solutions);
  require (run,
           figures (run)->nodes == figures (alone)->nodes && figures (run)->fails == figures (alone)->fails);
}

static void
a_small_model_needs_no_other_worker (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = read_model ("(int x 1 4) (int y 1 4) (int z 1 4) (alldifferent x y z)");
  g_autoptr (Run) alone = run_solve (run_new (model, "all"));
  g_autoptr (Run) run = run_solve (run_new (model, "all threads=64"));

  require (run, run->listed->len == 24 && figures (run)->work == figures (alone)->work);
}

static void
cancel_at_first_solution (G_GNUC_UNUSED const StvSolution *solution, gpointer solver)
{
  stv_solver_cancel (solver);
}

/* Each of these runs would go on for ever if one worker missed its stop. */
static void
every_limit_stops_all_workers (void **state G_GNUC_UNUSED)
{
  static const char *const limits[] = {
    "count time-limit=0.05", "count solutions=100000", "solutions=3000",
    "count no-presolve consistency=value var=input val=min fail-limit=1000", "all"
  };
  g_autoptr (StvModel) model = read_model ("(int x 1 1000000) (int y 1 1000000) (int z 1 1000000) (= (% (+ x "
                                           "y (* z z)) 7) 3) (!= (% (+ x z) 3) (% z 2))");

  for (guint i = 0; i < G_N_ELEMENTS (limits); i++) {
    g_autoptr (Run) run = run_new (model, "%s threads=5 " AT_ONCE, limits[i]);

    if (g_str_equal (limits[i], "all"))
      stv_solver_set_listener (run->solver, &(StvListener){ cancel_at_first_solution }, run->solver);
    run_solve (run);
    require (run, !stv_solver_is_complete (run->solver));
    require (run, i != 1 || figures (run)->solutions == 100000);
    require (run, i != 2 || run->listed->len == 3000);
  }
}

/* The limit can fall while a worker counts the small parts, which it does again on each new engine. */
static void
a_fail_limit_may_fall_anywhere (void **state G_GNUC_UNUSED)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint size = 7; size <= 8; size++)
    for (guint i = 0; i < size; i++) {
      g_string_append_printf (text, "(int q%u_%u 1 %u)", size, i, size);
      for (guint j = 0; j < i; j++)
        g_string_append_printf (text, "(!= q%u_%u q%u_%u) (!= (abs (- q%u_%u q%u_%u)) %u)", size, i, size, j,
                                size, i, size, j, i - j);
    }

  g_autoptr (StvModel) model = read_model (text->str);

  for (guint limit = 10; limit < 2000; limit += limit / 8) {
    g_autoptr (Run) run = run_solve (run_new (model, "count fail-limit=%u " AT_ONCE, limit));

    require (run, figures (run)->solutions == 3680 || !stv_solver_is_complete (run->solver));
  }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (random_models_match_brute_force),     cmocka_unit_test (each_solution_comes_once),
    cmocka_unit_test (optima_agree_and_come_in_order),      cmocka_unit_test (workers_divide_one_tree),
    cmocka_unit_test (a_small_model_needs_no_other_worker), cmocka_unit_test (every_limit_stops_all_workers),
    cmocka_unit_test (a_fail_limit_may_fall_anywhere),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
