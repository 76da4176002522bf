/* The parts of a report that a whole run cannot reach at will. */
#include "report/report.h"

#include "program.h"
#include "stevia/stevia.h"

/* Never flushed, so the text stays in its buffer. */
static StvWriter writer;

static const char *
take_text (void)
{
  stv_write_bytes (&writer, "", 1);
  writer.length = 0;
  return writer.buffer;
}

static void
writes_numbers (void **state G_GNUC_UNUSED)
{
  stv_write_integer (&writer, G_MININT64);
  assert_string_equal (take_text (), "-9223372036854775808");
  stv_write_integer (&writer, 0);
  assert_string_equal (take_text (), "0");
  stv_write_thousandths (&writer, 12034);
  assert_string_equal (take_text (), "12.034");
}

static void
escapes_json (void **state G_GNUC_UNUSED)
{
  stv_write_json_string (&writer, "a\"\\\n\t\033é\xff\xed\xa0\x80\xe3\x81");
  assert_string_equal (take_text (),
                       "\"a\\\"\\\\\\n\\u0009\\u001bé\\ufffd\\ufffd\\ufffd\\ufffd\\ufffd\\ufffd\"");
}

static void
a_report_that_is_cut_short_has_the_best_solution (void **state G_GNUC_UNUSED)
{
  const char *text = "(int x 1 99) (objective minimize x)";
  g_autoptr (StvModel) model = stv_model_read_data ("m", text, strlen (text), NULL);
  StvReport report = { .writer = &writer, .format = &stv_format_sugar, .shows_statistics = TRUE };
  StvStatistics stale = { .has_best = TRUE, .best = 50, .has_bound = TRUE, .bound = 30 };
  gint64 value = 50;
  StvSolution solution = { &value, &value, 1, TRUE };

  stv_report_select (&report, model, NULL, 0);
  stv_report_solution (&report, &solution);
  value = 40;
  stv_report_solution (&report, &solution);
  value = 0;
  stv_report_cut_short (&report, &stale);
  stv_report_clear (&report);

  text = take_text ();
  assert_true (g_str_has_prefix (text, "s SATISFIABLE\no 50\no 40\na x\t40\na\nd NODES 0\n"));
  assert_non_null (strstr (text, "d BEST 40\nd BOUND 30\nd GAP 25.000\n"));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (writes_numbers),
    cmocka_unit_test (escapes_json),
    cmocka_unit_test (a_report_that_is_cut_short_has_the_best_solution),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
