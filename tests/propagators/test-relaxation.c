#include "engine/clause.h"
#include "propagators/relaxation/relaxation.h"
#include "tests/propagators/rows.h"

#define MOST_VIEWS 400

/* A branch and bound that follows the relaxation's advice. */
typedef struct {
  StvStore *store;
  const StvRelaxation *relaxation;
  StvView x[MOST_VIEWS];
  guint count;
  StvView objective;
  gint64 best;
  guint64 nodes;
} Search;

static void
set_up (Search *search, guint count, gint64 low, gint64 high)
{
  *search = (Search){ .store = stv_store_new (), .count = count, .best = G_MAXINT64 };
  for (guint i = 0; i < count; i++)
    search->x[i] = stv_variable_new (search->store, low, high);
}

static void
tear_down (Search *search)
{
  stv_store_free (search->store);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, tear_down)

static void
post_dense (Search *search, const gint64 *coefficients, StvComparison comparison, gint64 constant)
{
  post_terms (search->store, coefficients, search->x, search->count, comparison, constant,
              stv_truth (search->store, TRUE));
}

/* Minimises the sum, through a view that is negated for a negative `sign`. Returns whether a relaxation is
 * used. */
static gboolean
start (Search *search, const gint64 *costs, gint64 sign)
{
  gint64 coefficients[MOST_VIEWS + 1] = { -1 };
  StvView views[MOST_VIEWS + 1] = { stv_variable_new (search->store, -((gint64) 1 << 61), (gint64) 1 << 61) };

  search->objective = views[0] = stv_plus (sign < 0 ? stv_negated (views[0]) : views[0], 3);
  for (guint i = 0; i < search->count; i++) {
    coefficients[i + 1] = costs[i];
    views[i + 1] = search->x[i];
  }
  post_terms (search->store, coefficients, views, search->count + 1, STV_EQUAL, 0,
              stv_truth (search->store, TRUE));

  gboolean is_posted = stv_relaxation_post (search->store, search->objective);

  search->relaxation = stv_relaxation_find (search->store);
  assert_int_equal (is_posted, search->relaxation != NULL);
  stv_store_start (search->store);
  return is_posted;
}

static gboolean
choose (const Search *search, StvLiteral *decision)
{
  if (search->relaxation != NULL && stv_relaxation_suggest (search->relaxation, decision))
    return TRUE;
  for (guint i = 0; i < search->count; i++) {
    gint64 value = stv_min (search->x[i]);

    if (stv_is_fixed (search->x[i]))
      continue;
    if (search->relaxation != NULL)
      stv_relaxation_value (search->relaxation, search->x[i], &value);
    *decision = stv_equals (search->x[i], stv_value_from (search->x[i], value));
    return TRUE;
  }
  return FALSE;
}

static void
explore (Search *search)
{
  StvLiteral decision;

  search->nodes++;
  if (!stv_remove_above (search->store, search->objective, search->best - 1)
      || !stv_propagate (search->store))
    return;
  if (!choose (search, &decision)) {
    search->best = stv_min (search->objective);
    return;
  }
  assert_false (stv_is_true (decision) || stv_is_false (decision));
  for (guint branch = 0; branch < 2; branch++, decision = stv_literal_negate (decision)) {
    stv_store_push (search->store);
    assert_true (stv_enforce (search->store, decision));
    explore (search);
    stv_store_pop (search->store);
  }
}

/* Coefficients of very different sizes defeat floating point, but must not change the answer. */
static void
test_against_brute_force (void **state G_GNUC_UNUSED)
{
  guint posted = 0;

  for (guint seed = 0; seed < 4000; seed++) {
    StvRandom random = { seed };
    gint64 low = pick (&random, -1, 0), high = low + pick (&random, 1, 3);
    guint count = pick (&random, 3, high - low == 1 ? 8 : 5), row_count = pick (&random, 1, 6);
    gint64 values[MOST_COLUMNS], best = G_MAXINT64;
    Row rows[7];
    g_auto (Search) search;

    set_up (&search, count, low, high);
    for (guint i = 0; i < count; i++)
      values[i] = pick (&random, low, high);
    for (guint i = 0; i <= row_count; i++) {
      rows[i] =
          draw_row (&random, values, count, (gint64) 1 << pick (&random, 0, seed % 2 == 0 ? 4 : 54), -1);
      rows[i].coefficients[0] += i == row_count ? pick (&random, -1, 1) : 0;
    }
    post_rows (search.store, rows, row_count, search.x, count);
    posted += start (&search, rows[row_count].coefficients, pick (&random, -1, 0));
    explore (&search);
    for (guint i = 0; i < count; i++)
      values[i] = low;
    do
      if (rows_hold (rows, row_count, values, count))
        best = MIN (best, sum_of (&rows[row_count], values, count));
    while (advance (values, count, low, high));
    assert_int_equal (search.best, best);
  }
  assert_true (posted > 1000);
}

/* The relaxation of an assignment problem is exact. */
static void
test_assignment_needs_no_search (void **state G_GNUC_UNUSED)
{
  enum { SIZE = 16 };
  StvRandom random = { 1 };
  gint64 costs[SIZE * SIZE];
  g_autofree gint64 *least = g_new0 (gint64, 1 << SIZE); /* by the set of tasks that the first workers take */
  g_auto (Search) search;

  set_up (&search, SIZE * SIZE, 0, 1);
  for (guint line = 0; line < 2 * SIZE; line++) {
    gint64 ones[SIZE * SIZE];

    for (guint i = 0; i < SIZE * SIZE; i++)
      ones[i] = i / SIZE == line || i % SIZE + SIZE == line;
    post_dense (&search, ones, STV_EQUAL, 1);
  }
  for (guint i = 0; i < SIZE * SIZE; i++)
    costs[i] = pick (&random, 1, 1000);
  for (guint set = 1; set < 1 << SIZE; set++) {
    least[set] = G_MAXINT64;
    STV_FOR_EACH_BIT (task, set)
      least[set] =
          MIN (least[set], least[set ^ stv_bit (task)] + costs[(stv_count_bits (set) - 1) * SIZE + task]);
  }
  assert_true (start (&search, costs, 1) && stv_propagate (search.store));
  assert_int_equal (stv_min (search.objective), least[(1 << SIZE) - 1]);
  explore (&search);
  assert_int_equal (search.best, least[(1 << SIZE) - 1]);
  assert_in_range (search.nodes, 1, 2 * SIZE * SIZE);
}

/* Covering the edges of an odd cycle takes half of its vertices, rounded up; only the clauses tell that. */
static void
test_clauses_are_rows (void **state G_GNUC_UNUSED)
{
  enum { COUNT = 31 };
  gint64 ones[COUNT];
  g_auto (Search) search;

  set_up (&search, COUNT, 0, 1);
  for (guint i = 0; i < COUNT; i++) {
    StvView next = search.x[(i + 1) % COUNT];
    StvLiteral spellings[] = { stv_holds (next), stv_equals (next, 1),
                               stv_literal_negate (stv_equals (next, 0)) };

    ones[i] = 1;
    assert_true (
        stv_clause_add (search.store, (StvLiteral[]){ stv_holds (search.x[i]), spellings[i % 3] }, 2));
  }
  assert_true (start (&search, ones, 1) && stv_propagate (search.store));
  assert_int_equal (stv_min (search.objective), COUNT / 2 + 1);
}

/* Profits follow the weights, which makes a knapsack hard. */
static void
test_knapsack_is_proved (void **state G_GNUC_UNUSED)
{
  enum { COUNT = 50, ROWS = 5 };
  StvRandom random = { 1 };
  gint64 costs[COUNT] = { 0 };
  g_auto (Search) search;

  set_up (&search, COUNT, 0, 1);
  for (guint row = 0; row < ROWS; row++) {
    gint64 weights[COUNT], total = 0;

    for (guint i = 0; i < COUNT; i++) {
      weights[i] = pick (&random, 1, 1000);
      total += weights[i];
      costs[i] -= weights[i] / ROWS + (row == 0 ? pick (&random, 0, 500) : 0);
    }
    post_dense (&search, weights, STV_LESS_EQUAL, total / 2);
  }
  assert_true (start (&search, costs, -1));
  explore (&search);
  assert_true (search.best < 0);
  assert_in_range (search.nodes, 1, 50000);
}

static void
test_declines_precedences (void **state G_GNUC_UNUSED)
{
  g_auto (Search) search;

  set_up (&search, 20, 0, 1000);
  for (guint i = 1; i < search.count; i++)
    post_terms (search.store, (gint64[]){ 1, -1 }, (StvView[]){ search.x[i], search.x[i / 2] }, 2,
                STV_LESS_EQUAL, -5, stv_truth (search.store, TRUE));
  assert_false (stv_relaxation_post (search.store, search.x[0]));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_against_brute_force),  cmocka_unit_test (test_assignment_needs_no_search),
    cmocka_unit_test (test_clauses_are_rows),     cmocka_unit_test (test_knapsack_is_proved),
    cmocka_unit_test (test_declines_precedences),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
