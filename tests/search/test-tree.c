/* The tree, under a brancher of the test's own. */
#include "search/tree.h"
#include "tests/engine/support.h"

#define VALUES 10000

/* Like the branchers that break symmetry, it notes on the trail what its decisions have named. */
typedef struct {
  StvBrancher brancher;
  StvStore *store;
  StvView views[2];
  gint64 has_named_zero;
} Namer;

static gboolean
choose (StvBrancher *brancher, StvDecision *decision)
{
  const Namer *self = (Namer *) brancher;
  StvView view = self->views[stv_is_fixed (self->views[0])];

  assert_int_equal (self->has_named_zero, stv_max (self->views[0]) == 0);
  STV_TRY (!stv_is_fixed (view));
  *decision = stv_decide_value (view, stv_min (view));
  return TRUE;
}

static void
observe (StvBrancher *brancher, const StvDecision *decision, gboolean is_refutation,
         G_GNUC_UNUSED gboolean has_failed)
{
  Namer *self = (Namer *) brancher;

  if (!is_refutation && stv_literal_variable (decision->literal) == stv_variable_of (self->views[0]))
    stv_set (self->store, &self->has_named_zero, TRUE);
}

static gboolean
never (G_GNUC_UNUSED gpointer data)
{
  return FALSE;
}

static void
notes_outlast_a_long_row_of_refutations (void **state G_GNUC_UNUSED)
{
  StvStore *store = stv_store_new ();
  StvStatistics statistics = { 0 };
  StvSearchSettings settings = { .options.fail_limit = G_MAXUINT64,
                                 .statistics = &statistics,
                                 .should_stop = never };
  Namer namer = { { choose, observe }, store };
  StvTree tree;
  guint solutions = 0;

  namer.views[0] = stv_variable_new (store, 0, 1);
  namer.views[1] = stv_variable_new (store, 1, VALUES);
  stv_store_start (store);
  stv_tree_init (&tree, store, &settings);
  while (stv_tree_explore (&tree, &namer.brancher, (StvBudget){ G_MAXUINT64, G_MAXUINT64 })
         == STV_TREE_SOLUTION)
    solutions++;
  assert_int_equal (solutions, 2 * VALUES);
  assert_true (tree.step_capacity < VALUES);
  stv_tree_clear (&tree);
  stv_store_free (store);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (notes_outlast_a_long_row_of_refutations) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
