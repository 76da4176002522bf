/* Limits, signals, lack of memory and lost output. Each run here would go on for ever if it missed its stop.
 */
#include "program.h"

/* An input that stays open and silent. */
#define SILENT_PIPE "mkfifo silent; exec 3<> silent; "

#define MANY_SOLUTIONS "(int x 1 1000000000) (int y 1 1000000000) (int z 1 1000000000) (alldifferent x y z)"

static void
stops_while_reading (void **state G_GNUC_UNUSED)
{
  expect_output ("", SILENT_PIPE "stevia --time-limit 0.05 - < silent", "s UNKNOWN\n");
  expect_output ("", SILENT_PIPE "stevia -timelimit 1 --count silent",
                 "s UNKNOWN\nd SOLUTIONS 0\nd COMPLETE no\n");
}

/* Here a solver exists, but it never gets to see that it was cancelled. */
static void
stops_without_the_solver (void **state G_GNUC_UNUSED)
{
  expect_output (MANY_SOLUTIONS, SILENT_PIPE "stevia --time-limit 0.3 --hint silent m.csp", "s UNKNOWN\n");
}

static void
keeps_the_best_solution (void **state G_GNUC_UNUSED)
{
  static const char *const signals[] = { "INT", "TERM" };
  g_autofree char *model = endless_model ();

  for (guint i = 0; i < G_N_ELEMENTS (signals); i++) {
    g_autofree char *script = g_strdup_printf (
        ": > out; stevia --var input m.csp > out & until grep -q ^o out; do sleep 0.01; done;"
        "kill -%s $!; wait $! && stevia check m.csp out && tail -n 1 out",
        signals[i]);

    expect_output (model, script, "out: 1 solution checked, 0 wrong\na\n");
  }
  expect_output (model, "stevia --var input --val min --fail-limit 2000 m.csp | stevia check m.csp -",
                 "-: 1 solution checked, 0 wrong\n");
}

static void
keeps_a_list_whole (void **state G_GNUC_UNUSED)
{
  const Result *result =
      run (MANY_SOLUTIONS, ": > out; stevia --all m.csp > out & until [ -s out ]; do sleep 0.01; done;"
                           "kill $!; wait $!; stevia check m.csp out | cut -d ' ' -f 2,5; tail -n 2 out");
  guint64 checked = g_ascii_strtoull (result->output, NULL, 10);
  g_autofree char *expected =
      g_strdup_printf ("%u 0\nd SOLUTIONS %u\nd COMPLETE no\n", (guint) checked, (guint) checked);

  assert_true (checked > 0);
  assert_string_equal (result->output, expected);
}

static void
reports_lost_output (void **state G_GNUC_UNUSED)
{
  g_autofree char *model = endless_model ();

  expect_failure (MANY_SOLUTIONS, "stevia m.csp > /dev/full", 4, "no space");
  expect_failure (model, "stevia m.csp > /dev/full", 4, "no space");
  expect_failure ("", "stevia --help > /dev/full", 4, "no space");
  expect_failure (MANY_SOLUTIONS, "set -o pipefail; stevia --all m.csp | true", 4, "pipe was closed");
  expect_failure (MANY_SOLUTIONS, "ulimit -f 1; stevia --all m.csp > out", 4, "too large");
}

static void
survives_lack_of_memory (void **state G_GNUC_UNUSED)
{
  static const char *const scripts[] = {
    "stevia -memlimit 8 big.csp",
    "stevia -memlimit 30 big.csp",
    "ulimit -v 40000; stevia big.csp",
  };

  /* A sanitizer cannot run under a memory limit. */
  if (STV_IS_SANITIZED)
    skip ();

  for (guint i = 0; i < G_N_ELEMENTS (scripts); i++) {
    g_autofree char *script =
        g_strconcat ("seq 500000 | sed 's/.*/(int x& 0 9)/' > big.csp; ", scripts[i], NULL);
    const Result *result = run ("", script);

    assert_string_equal (result->output, "s UNKNOWN\n");
    assert_contains (result->errors, "memory");
    assert_int_equal (result->status, 0);
  }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (stops_while_reading),     cmocka_unit_test (stops_without_the_solver),
    cmocka_unit_test (keeps_the_best_solution), cmocka_unit_test (keeps_a_list_whole),
    cmocka_unit_test (reports_lost_output),     cmocka_unit_test (survives_lack_of_memory),
  };

  return cmocka_run_group_tests (tests, NULL, clean_up);
}
