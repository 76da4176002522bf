/* The expression graph, tuples, source messages and suggestions. */
#include <string.h>

#include "base/random.h"
#include "model/source.h"
#include "model/tuples.h"
#include "stevia/suggest.h"
#include "tests/read/reading.h"

static void
add_random_nodes (StvModel *model, StvRandom *random)
{
  for (guint i = 0; i < 1500; i++) {
    guint count = stv_model_node_count (model);
    guint span = stv_random_below (random, 2) == 0 ? count : MIN (count, 4);
    const StvNode *left = stv_model_node (model, count - 1 - stv_random_below (random, span));
    const StvNode *right = stv_model_node (model, stv_random_below (random, span));

    stv_node_binary (model, stv_random_below (random, 2) == 0 ? STV_OP_ADD : STV_OP_MIN, left, right);
  }
}

static void
test_equal_nodes_are_one (void **state G_GNUC_UNUSED)
{
  StvRandom random = { 2 };
  g_autoptr (StvModel) parent = read_text ("(int x 0 9) (int y 0 9)");

  add_random_nodes (parent, &random);

  g_autoptr (StvModel) child = stv_model_derive (parent);

  add_random_nodes (child, &random);

  g_autoptr (StvModel) grandchild = stv_model_derive (child);

  add_random_nodes (grandchild, &random);
  for (guint id = 0; id < stv_model_node_count (grandchild); id++) {
    const StvNode *node = stv_model_node (grandchild, id);

    assert_ptr_equal (
        stv_node_make (grandchild, node->op, node->comparison, node->value, node->children, node->count),
        node);
  }
}

static gboolean
has_row (const gint64 *rows, guint count, guint arity, const gint64 *row)
{
  for (guint i = 0; i < count; i++)
    if (memcmp (&rows[i * arity], row, arity * sizeof *row) == 0)
      return TRUE;
  return FALSE;
}

static void
test_tuples_are_sorted (void **state G_GNUC_UNUSED)
{
  StvRandom random = { 3 };

  for (guint round = 0; round < 600; round++) {
    guint arity = 1 + stv_random_below (&random, 4);
    guint count = 1 + stv_random_below (&random, 120);
    gint64 reach = (gint64) 1 << stv_random_below (&random, round % 2 == 0 ? 63 : 4);
    gint64 rows[120 * 4];
    gint64 sorted[120 * 4];

    for (guint i = 0; i < count * arity; i++)
      rows[i] = sorted[i] = (gint64) (stv_random_below (&random, 2 * (guint64) reach) - (guint64) reach);

    guint kept = stv_tuples_sort (sorted, count, arity);

    for (guint i = 0; i < count; i++)
      assert_true (has_row (sorted, kept, arity, &rows[i * arity]));
    for (guint i = 0; i < kept; i++)
      assert_true (has_row (rows, count, arity, &sorted[i * arity]));
    for (guint i = 1; i < kept; i++) {
      guint j = i * arity;

      while (j + 1 < (i + 1) * arity && sorted[j] == sorted[j - arity])
        j++;
      assert_true (sorted[j] > sorted[j - arity]);
    }
  }
}

static void
test_describe (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvModel) model = read_text ("(bool 色)\n\t(not 色) ; \033[2J\n");
  g_autoptr (StvModel) derived = stv_model_derive (model);
  g_autofree char *message = stv_source_describe (derived, 20, "%s", "here\a");

  assert_string_equal (message, "t:2:8: here\uFFFD\n   (not 色) ; \uFFFD[2J\n          ^");
}

static void
test_long_lines_are_cut (void **state G_GNUC_UNUSED)
{
  g_autofree char *text = g_strdup_printf ("%5000s%5000s", "true", "false");
  g_autoptr (StvModel) model = read_text (text);
  g_autofree char *message = stv_source_describe (model, 4996, "here");
  g_auto (GStrv) lines = g_strsplit (message, "\n", -1);

  assert_string_equal (lines[0], "t:1:4997: here");
  assert_in_range (strlen (lines[1]), 50, 120);
  assert_true (g_str_has_prefix (lines[1], "  ...") && g_str_has_suffix (lines[1], "..."));
  assert_true (g_str_has_prefix (lines[1] + strlen (lines[2]) - 1, "true"));
}

static void
test_suggest (void **state G_GNUC_UNUSED)
{
  static const char *const words[] = { "x", "count", "counter", "alldifferent" };

  assert_string_equal (stv_suggest ("cuont", words, 4), "count");
  assert_string_equal (stv_suggest ("counters", words, 4), "counter");
  assert_string_equal (stv_suggest ("All_Diferent", words, 4), "alldifferent");
  assert_null (stv_suggest ("y", words, 4));
  assert_null (stv_suggest ("element", words, 4));
  assert_null (stv_suggest ("", words, 4));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_equal_nodes_are_one),
    cmocka_unit_test (test_tuples_are_sorted),
    cmocka_unit_test (test_describe),
    cmocka_unit_test (test_long_lines_are_cut),
    cmocka_unit_test (test_suggest),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
