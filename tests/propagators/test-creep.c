/* Bounds that would take billions of steps. Each test gives the store an allowance of work instead. */
#include "engine/collect.h"
#include "engine/eliminate.h"
#include "engine/sweep.h"
#include "tests/propagators/rows.h"

#define HUGE_VALUE ((gint64) 1 << 50)

typedef struct {
  StvStore *store;
  StvView *x;
  guint64 allowance;
} Fixture;

static gboolean
is_overdrawn (gpointer data)
{
  const Fixture *fixture = data;

  return fixture->store->work > fixture->allowance;
}

static void
set_up (Fixture *fixture, guint count, gint64 low, gint64 high, guint64 allowance)
{
  *fixture = (Fixture){ stv_store_new (), g_new (StvView, count), allowance };
  fixture->store->should_stop = is_overdrawn;
  fixture->store->stop_data = fixture;
  for (guint i = 0; i < count; i++)
    fixture->x[i] = stv_variable_new (fixture->store, low, high);
}

static void
tear_down (Fixture *fixture)
{
  stv_store_free (fixture->store);
  g_free (fixture->x);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fixture, tear_down)

static gboolean
propagate (const Fixture *fixture)
{
  if (!fixture->store->is_started)
    stv_store_start (fixture->store);

  gboolean is_consistent = stv_propagate (fixture->store);

  assert_false (fixture->store->is_interrupted);
  return is_consistent;
}

/* x + distance <= y */
static void
precede (const Fixture *fixture, guint x, gint64 distance, guint y)
{
  post_terms (fixture->store, (gint64[]){ 1, -1 }, (StvView[]){ fixture->x[x], fixture->x[y] }, 2,
              STV_LESS_EQUAL, -distance, stv_truth (fixture->store, TRUE));
}

static void
test_cycles_of_any_length (void **state G_GNUC_UNUSED)
{
  for (guint count = 2; count < 100000; count *= 6) {
    g_auto (Fixture) fixture;

    set_up (&fixture, count, 0, HUGE_VALUE, 100000 + 5000 * (guint64) count);
    for (guint i = 0; i < count; i++)
      precede (&fixture, i, i == 0, (i + 1) % count);
    assert_false (propagate (&fixture));
  }
}

/* Elimination alone would fill this graph in. */
static void
test_cycle_in_a_dense_graph (void **state G_GNUC_UNUSED)
{
  const guint count = 2000;
  StvRandom random = { 1 };
  g_auto (Fixture) fixture;

  set_up (&fixture, count, 0, HUGE_VALUE, 30000000);
  for (guint i = 0; i < count; i++) {
    precede (&fixture, i * 7 % count, i == 0, (i + 1) * 7 % count);
    for (guint j = 0; j < 5; j++)
      precede (&fixture, i, -pick (&random, 2, 50), (i + pick (&random, 1, count - 1)) % count);
  }
  assert_false (propagate (&fixture));
}

static void
test_long_chain (void **state G_GNUC_UNUSED)
{
  const guint count = 100000;
  g_auto (Fixture) fixture;

  set_up (&fixture, count, 0, HUGE_VALUE, 2000 * (guint64) count);
  for (guint i = 1; i < count; i++)
    precede (&fixture, i - 1, 1, i);
  assert_true (propagate (&fixture));
  for (guint i = 0; i < count; i++) {
    assert_int_equal (stv_min (fixture.x[i]), i);
    assert_int_equal (stv_max (fixture.x[i]), HUGE_VALUE - (count - 1 - i));
  }
}

static void
test_contradictions (void **state G_GNUC_UNUSED)
{
  static const Row systems[][3] = {
    { { { 1, -2 }, STV_EQUAL, 0 }, { { 1, 0, -2 }, STV_EQUAL, 1 } },
    { { { 3, -2 }, STV_EQUAL, 0 }, { { 5, 0, -2 }, STV_EQUAL, 1 } },
    { { { 1, -6 }, STV_EQUAL, 1 }, { { 0, 0, 1, -9 }, STV_EQUAL, 2 }, { { 1, 0, -1 }, STV_EQUAL, 0 } },
    { { { 2, -3 }, STV_LESS_EQUAL, -1 },
      { { 0, 3, -5 }, STV_LESS_EQUAL, 0 },
      { { -2, 0, 5 }, STV_LESS_EQUAL, 0 } },
    { { { 1, -1, 1 }, STV_LESS_EQUAL, -HUGE_VALUE - 1 }, { { -1, 1 }, STV_LESS_EQUAL, 0 } },
    { { { 1000000000039, -1000000000061 }, STV_LESS_EQUAL, -1 },
      { { -1000000000039, 1000000000061 }, STV_LESS_EQUAL, 0 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (systems); i++) {
    g_auto (Fixture) fixture;

    set_up (&fixture, 4, -HUGE_VALUE, HUGE_VALUE, 1000000);
    post_rows (fixture.store, systems[i], 3, fixture.x, 4);
    assert_false (propagate (&fixture));
  }
}

static void
test_jump_to_the_limit (void **state G_GNUC_UNUSED)
{
  static const Row rows[] = { { { 1000000000, -999999999 }, STV_LESS_EQUAL, 77 },
                              { { -1, 1 }, STV_LESS_EQUAL, 0 } };
  g_auto (Fixture) fixture;

  set_up (&fixture, 2, 0, HUGE_VALUE, 100000);
  post_rows (fixture.store, rows, 2, fixture.x, 2);
  assert_true (propagate (&fixture));
  assert_int_equal (stv_max (fixture.x[0]), 77);
  assert_int_equal (stv_max (fixture.x[1]), 77);
}

static void
test_jump_to_a_remainder (void **state G_GNUC_UNUSED)
{
  const gint64 a = 1000000007, b = 1000000009;
  g_auto (Fixture) fixture;

  set_up (&fixture, 2, 0, 2 * a, 100000);
  post_rows (fixture.store, &(Row){ { a, -b }, STV_EQUAL, 1 }, 1, fixture.x, 2);
  assert_true (propagate (&fixture));
  assert_int_equal (stv_min (fixture.x[0]), a / 2 + 1);
  assert_int_equal (stv_max (fixture.x[0]), a / 2 + 1 + b);
}

static void
test_jump_to_several_remainders (void **state G_GNUC_UNUSED)
{
  const gint64 least = 123456789012;
  const Row rows[] = { { { 1, -10007 }, STV_EQUAL, least % 10007 },
                       { { 1, 0, -10009 }, STV_EQUAL, least % 10009 },
                       { { 1, 0, 0, -10037 }, STV_EQUAL, least % 10037 } };
  g_auto (Fixture) fixture;

  set_up (&fixture, 4, 0, HUGE_VALUE, 100000);
  post_rows (fixture.store, rows, 3, fixture.x, 4);
  assert_true (propagate (&fixture));
  assert_int_equal (stv_min (fixture.x[0]), least);
}

static void
test_under_decisions (void **state G_GNUC_UNUSED)
{
  g_auto (Fixture) fixture;

  set_up (&fixture, 3, 0, HUGE_VALUE, 300000);

  StvStore *store = fixture.store;
  StvLiteral first = stv_holds (stv_variable_new (store, 0, 1));
  StvLiteral second = stv_holds (stv_variable_new (store, 0, 1));

  post_terms (store, (gint64[]){ 1, -1 }, fixture.x, 2, STV_LESS_EQUAL, -1, first);
  post_terms (store, (gint64[]){ -1, 1, 2 }, fixture.x, 3, STV_LESS_EQUAL, 0, second);
  assert_true (propagate (&fixture));
  for (guint choice = 4; choice-- > 0;) {
    stv_store_push (store);
    assert_true (stv_enforce (store, choice / 2 != 0 ? first : stv_literal_negate (first)));
    assert_true (stv_enforce (store, choice % 2 != 0 ? second : stv_literal_negate (second)));
    assert_int_equal (propagate (&fixture), choice != 3);
    stv_store_pop (store);
    assert_int_equal (stv_size (fixture.x[0]), HUGE_VALUE + 1);
  }
}

static void
test_through_functions (void **state G_GNUC_UNUSED)
{
  static const StvKind kinds[] = { STV_KIND_MAX, STV_KIND_MIN, STV_KIND_ABS };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++) {
    g_auto (Fixture) fixture;

    set_up (&fixture, 3, -HUGE_VALUE, HUGE_VALUE, 100000);
    stv_post (
        fixture.store, kinds[i], STV_LEVEL_BOUNDS,
        &(StvArguments){ .function = { fixture.x + 1, kinds[i] == STV_KIND_ABS ? 1 : 2, fixture.x[0] } });
    precede (&fixture, kinds[i] == STV_KIND_MIN, 1, kinds[i] != STV_KIND_MIN);
    assert_false (propagate (&fixture));
  }
}

/* Returns FALSE if it refutes the rows. */
static gboolean
sweep_and_eliminate (const Fixture *fixture, guint count, guint64 seed)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (StvView));
  g_auto (StvSystem) system;
  g_auto (StvCollector) collector;

  stv_system_init (&system, fixture->store, g_array_append_vals (columns, fixture->x, count), 20000);
  stv_collector_init (&collector, &system, FALSE);
  for (guint i = 0; i < count; i++)
    stv_collect (&collector, i);
  if (seed % 2 == 0)
    g_ptr_array_unref (stv_sweep (&system));
  stv_eliminate (&system, system.rows, seed);
  return !system.is_refuted;
}

static void
test_no_solution_is_lost (void **state G_GNUC_UNUSED)
{
  guint refuted = 0;

  for (guint seed = 0; seed < 3000; seed++) {
    StvRandom random = { seed };
    guint count = pick (&random, 2, 4), row_count = pick (&random, 2, 5);
    gint64 largest = (gint64) 1 << (pick (&random, 0, 3) == 0 ? pick (&random, 4, 55) : pick (&random, 0, 2));
    gint64 values[4];
    Row rows[5];
    g_auto (Fixture) fixture;

    set_up (&fixture, count, -4, 4, 0);
    for (guint i = 0; i < count; i++)
      values[i] = pick (&random, -4, 4);
    for (guint i = 0; i < row_count; i++)
      rows[i] = draw_row (&random, values, count, largest, -2 * largest);
    post_rows (fixture.store, rows, row_count, fixture.x, count);

    gboolean may_hold = sweep_and_eliminate (&fixture, count - (seed % 3 == 0), seed);

    refuted += !may_hold;
    for (guint i = 0; i < count; i++)
      values[i] = -4;
    do
      for (guint i = 0; i < count && rows_hold (rows, row_count, values, count); i++)
        assert_true (may_hold && stv_contains (fixture.x[i], values[i]));
    while (advance (values, count, -4, 4));
  }
  assert_true (refuted > 100);
}

/* Whatever random rows do to huge domains, it ends soon, and a planted solution stays. */
static void
test_random_systems_settle (void **state G_GNUC_UNUSED)
{
  for (guint seed = 0; seed < 3000; seed++) {
    StvRandom random = { seed };
    guint count = pick (&random, 2, 5), row_count = pick (&random, 2, 6);
    gint64 largest = pick (&random, 1, 3);
    gint64 values[5];
    Row rows[6];
    g_auto (Fixture) fixture;

    set_up (&fixture, count, seed % 4 < 2 ? 0 : -HUGE_VALUE, HUGE_VALUE, 10000000);
    for (guint i = 0; i < count; i++)
      values[i] = pick (&random, 0, (gint64) 1 << pick (&random, 0, 50));
    for (guint i = 0; i < row_count; i++) {
      rows[i] = draw_row (&random, values, count, largest, 0);
      rows[i].constant -= seed % 2 * pick (&random, 0, 4);
    }
    post_rows (fixture.store, rows, row_count, fixture.x, count);

    gboolean may_hold = propagate (&fixture);

    for (guint i = 0; i < count && rows_hold (rows, row_count, values, count); i++)
      assert_true (may_hold && stv_contains (fixture.x[i], values[i]));
  }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_cycles_of_any_length),
    cmocka_unit_test (test_cycle_in_a_dense_graph),
    cmocka_unit_test (test_long_chain),
    cmocka_unit_test (test_contradictions),
    cmocka_unit_test (test_jump_to_the_limit),
    cmocka_unit_test (test_jump_to_a_remainder),
    cmocka_unit_test (test_jump_to_several_remainders),
    cmocka_unit_test (test_under_decisions),
    cmocka_unit_test (test_through_functions),
    cmocka_unit_test (test_no_solution_is_lost),
    cmocka_unit_test (test_random_systems_settle),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
