/* A search that is stopped and resumed again and again ends as one that never was. */
#include <glib/gstdio.h>
#include <string.h>

#include "stevia/error.h"
#include "tests/search/problems.h"
#include "tests/solver/judge.h"

#define TRIPLES "(int x 1 9) (int y 1 9) (int z 1 9) (alldifferent x y z)"

static char *folder;
static char *path;

static gboolean
is_over (const Run *run, gboolean counts)
{
  return stv_solver_is_complete (run->solver)
         || (!counts && stv_solver_get_outcome (run->solver) == STV_OUTCOME_OPTIMAL);
}

/* Each leg has other threads, and unless `search` is given, other options. Adds to `*resumptions`. */
static Run *
solve_in_legs (StvModel *model, const char *question, const char *search, guint seed, guint *resumptions)
{
  Draft draft = { NULL, { seed } };

  (void) g_remove (path);
  for (guint limit = 2;; limit += 1 + limit / 4) {
    g_autofree char *settings = search != NULL ? g_strdup (search) : draw_settings (&draft);
    g_autoptr (Run) run =
        run_solve (run_new (model, "%s %s checkpoint=%s fail-limit=%u threads=%d without=head-start",
                            question, settings, path, limit, pick (&draft, 1, 3)));

    *resumptions += strstr (run->log->str, "checkpoint: resuming") != NULL;
    if (is_over (run, g_str_has_prefix (question, "count")))
      return g_steal_pointer (&run);
  }
}

static void
counts_are_exact_under_changing_options (void **state G_GNUC_UNUSED)
{
  static const Generator generators[] = { write_queens, write_subset_sums, write_tight_schedule,
                                          write_parts };
  guint resumptions = 0;

  for (guint round = 0; round < scale_rounds (3 * G_N_ELEMENTS (generators)); round++) {
    g_autoptr (StvModel) model = generate (generators[round % G_N_ELEMENTS (generators)], round);
    g_autofree char *question =
        round % 3 == 2
            ? g_strdup_printf ("count project=%s,%s,%s", stv_model_get_variable_name (model, 0),
                               stv_model_get_variable_name (model, 2), stv_model_get_variable_name (model, 3))
            : g_strdup ("count");
    g_autoptr (Run) whole = run_solve (run_new (model, "%s", question));
    g_autoptr (Run) run = solve_in_legs (
        model, question, stv_model_get_objective_count (model) > 0 ? "" : NULL, round, &resumptions);
    g_autoptr (Run) again = run_solve (run_new (model, "%s checkpoint=%s", question, path));

    require (run, figures (run)->solutions == figures (whole)->solutions);
    require (again, figures (again)->solutions == figures (whole)->solutions && figures (again)->nodes == 0);
    require (again, stv_solver_is_complete (again->solver));
  }
  assert_true (resumptions > 20);
}

static void
proofs_reach_the_optimum (void **state G_GNUC_UNUSED)
{
  static const Generator generators[] = { write_job_shop, write_project, write_colouring, write_knapsack,
                                          write_parts,    write_mixture, write_cut };
  guint resumptions = 0;

  for (guint round = 0; round < scale_rounds (2 * G_N_ELEMENTS (generators)); round++) {
    g_autoptr (StvModel) model = generate (generators[round % G_N_ELEMENTS (generators)], round);
    g_autoptr (Run) whole = run_solve (run_new (model, "%s", ""));
    g_autoptr (Run) run = solve_in_legs (model, "", round % 2 ? "" : "var=dom-wdeg val=split restarts=none",
                                         round, &resumptions);

    require (run, stv_solver_get_outcome (run->solver) == stv_solver_get_outcome (whole->solver));
    require (run, figures (run)->best == figures (whole)->best);
  }
  assert_true (resumptions > 10);
}

static void
later_objectives_and_costs_are_resumed (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = read_model (
      TRIPLES "(weighted 3 (= (% (* x y z) 11) 1)) (weighted 2 (= (* x y) 13)) (objective maximize x y)");
  g_autoptr (Run) whole = run_solve (run_new (model, "count soft=weighted"));
  guint resumptions = 0;
  g_autoptr (Run) run = solve_in_legs (model, "count soft=weighted", "var=input val=min", 0, &resumptions);

  require (run, resumptions > 0 && figures (run)->solutions == figures (whole)->solutions);
  assert_memory_equal (stv_solver_get_solution (run->solver)->objectives,
                       stv_solver_get_solution (whole->solver)->objectives, 3 * sizeof (gint64));
}

static void
a_proof_starts_again_on_another_engine (void **state G_GNUC_UNUSED)
{
  static const char *const changes[] = { "", "no-presolve", "consistency=value" };
  g_autoptr (StvModel) model = generate (write_knapsack, 1);
  g_autoptr (Run) whole = run_solve (run_new (model, "%s", ""));

  for (guint i = 0; i < G_N_ELEMENTS (changes); i++) {
    (void) g_remove (path);

    g_autoptr (Run) first = run_solve (run_new (model, "var=input val=max fail-limit=5 checkpoint=%s", path));
    g_autoptr (Run) second = run_solve (run_new (model, "%s checkpoint=%s", changes[i], path));

    require (first, stv_solver_get_outcome (first->solver) == STV_OUTCOME_SATISFIABLE);
    require (second, strstr (second->log->str, i == 0 ? "checkpoint: resuming" : "starts again") != NULL);
    require (second, figures (second)->best == figures (whole)->best);
  }
}

/* A file of the first format, with 112 solutions counted and x >= 3 open. It must open for ever. */
static const char format_1[] =
    "stevia checkpoint 1\n"
    "model 4d4b0cc162737130468923f69a70af9ecff8d49d9e68d5d5eb00957006ce0111\n"
    "question none,count,f6e0a1e2ac41945a9aa7ff8a8aaa0cebc12a3bcc981a929ad5cf810a090e11ae\n"
    "stage 0\nsolution 1 2 3\ncount 112\nwork 5000\nengine 1\nstrategy 0\n"
    "path\nturn 8388608 v 0 >= 3\nturn 8388608 v 0 <= 3 or v 0 >= 4\n"
    "sum e5fba47476f3bbac1819e040eef1bf6ebfac102e45b9d98eb35509950ca3077a\n";

static void
format_1_opens (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = read_model (TRIPLES);

  assert_true (g_file_set_contents (path, format_1, -1, NULL));

  g_autoptr (Run) run = run_solve (run_new (model, "count var=input val=min checkpoint=%s", path));
  g_autoptr (Run) whole = run_solve (run_new (model, "count var=input val=min"));

  require (run, figures (run)->solutions == 504 && stv_solver_is_complete (run->solver));
  require (run, figures (run)->nodes < figures (whole)->nodes);
}

static void
expect_refusal (const char *text, const char *options, const char *content, gsize length, const char *words)
{
  g_autoptr (StvModel) model = read_model (text);
  g_autoptr (Run) run = run_new (model, "%s checkpoint=%s", options, path);
  g_autofree char *after = NULL;
  gsize length_after = 0;

  (void) g_remove (path);

  assert_true (
      g_file_set_contents_full (path, content, (gssize) length, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  require (run, !stv_solver_solve (run->solver, &run->error) && strstr (run->error->message, words) != NULL);
  assert_true (g_file_get_contents (path, &after, &length_after, NULL));
  assert_int_equal (length_after, length);
  assert_int_equal (memcmp (after, content, length), 0);
}

static void
other_files_are_refused_and_left_alone (void **state G_GNUC_UNUSED)
{
  gsize length = strlen (format_1);

  expect_refusal (TRIPLES " (< x y)", "count", format_1, length, "another model");
  expect_refusal (TRIPLES, "", format_1, length, "other --count");
  expect_refusal (TRIPLES, "count project=x", format_1, length, "other --count");
  expect_refusal (TRIPLES, "all", format_1, length, "cannot list");
  expect_refusal (TRIPLES, "count", TRIPLES, strlen (TRIPLES), "not a checkpoint");
  expect_refusal (TRIPLES, "count", "stevia checkpoint 2\n", 20, "later Stevia");
  for (gsize i = 0; i < length; i++) {
    g_autofree char *spoiled = g_strdup (format_1);

    spoiled[i] ^= 1;
    expect_refusal (TRIPLES, "count", spoiled, length, "left as it is");
    expect_refusal (TRIPLES, "count", format_1, i, "left as it is");
  }
}

static int
make_folder (void **state G_GNUC_UNUSED)
{
  folder = g_dir_make_tmp ("stevia-XXXXXX", NULL);
  path = g_build_filename (folder, "checkpoint", NULL);
  return folder == NULL;
}

static int
remove_folder (void **state G_GNUC_UNUSED)
{
  int status = g_remove (path) | g_rmdir (folder);

  g_free (path);
  g_free (folder);
  return status;
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (counts_are_exact_under_changing_options),
    cmocka_unit_test (proofs_reach_the_optimum),
    cmocka_unit_test (later_objectives_and_costs_are_resumed),
    cmocka_unit_test (a_proof_starts_again_on_another_engine),
    cmocka_unit_test (format_1_opens),
    cmocka_unit_test (other_files_are_refused_and_left_alone),
  };

  return cmocka_run_group_tests (tests, make_folder, remove_folder);
}
