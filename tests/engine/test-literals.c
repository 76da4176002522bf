/* Literals, and clauses of them: nogoods added during search, repeated variables, and forgetting. */
#include "engine/clause.h"
#include "tests/engine/support.h"

#define HIGHEST 3
#define VIEW_COUNT 4
#define LONGEST 5

typedef enum { AT_LEAST, AT_MOST, EQUAL, UNEQUAL } Relation;

typedef struct {
  guint view;
  Relation relation;
  gint64 value;
} Statement;

static Statement
draw_statement (StvRandom *random)
{
  Statement statement = { (guint) pick (random, 0, VIEW_COUNT - 1) };

  statement.relation = pick (random, AT_LEAST, UNEQUAL);
  statement.value = pick (random, 0, HIGHEST);
  return statement;
}

static gboolean
statement_holds (Statement statement, gint64 value)
{
  const gboolean truths[] = { value >= statement.value, value <= statement.value, value == statement.value,
                              value != statement.value };

  return truths[statement.relation];
}

static StvLiteral
literal_of (Statement statement, StvView view)
{
  const StvLiteral literals[] = { stv_at_least (view, statement.value), stv_at_most (view, statement.value),
                                  stv_equals (view, statement.value),
                                  stv_literal_negate (stv_equals (view, statement.value)) };

  return literals[statement.relation];
}

static void
check_literal (StvStore *store, StvView view, Statement statement)
{
  StvLiteral literal = literal_of (statement, view);
  StvLiteral negation = stv_literal_negate (literal);
  guint64 satisfying = 0;
  guint64 values = stv_word (view, 0);

  STV_FOR_EACH_BIT (value, values)
    satisfying |= (guint64) statement_holds (statement, (gint64) value) << value;
  assert_int_equal (stv_is_true (literal), satisfying == values);
  assert_int_equal (stv_is_false (literal), satisfying == 0);
  assert_true (stv_literal_same (stv_literal_negate (negation), literal));
  for (guint is_negated = 0; is_negated < 2; is_negated++) {
    guint64 expected = is_negated ? values ^ satisfying : satisfying;

    stv_store_push (store);
    assert_int_equal (stv_enforce (store, is_negated ? negation : literal), expected != 0);
    assert_true (expected == 0 || stv_word (view, 0) == expected);
    stv_store_pop (store);
  }
}

static void
literals_mean_what_they_say (G_GNUC_UNUSED void **state)
{
  const gint64 values[] = { -STV_LIMIT - 1, -STV_LIMIT, -1, 0, 1, 2, 3, 4, 64, STV_LIMIT, STV_LIMIT + 1 };
  StvRandom random = { 1 };

  for (guint trial = 0; trial < 180; trial++) {
    g_autoptr (StvStore) store = stv_store_new ();
    StvView view = disguised_view (store, &random, trial % 3, HIGHEST);

    assert_true (stv_remove_word (store, view, 0, trial / 3 % 15));
    stv_store_start (store);
    assert_true (stv_propagate (store));
    assert_true (stv_is_true (stv_truth (store, TRUE)) && stv_is_false (stv_truth (store, FALSE)));
    for (guint i = 0; i < G_N_ELEMENTS (values); i++)
      for (Relation relation = AT_LEAST; relation <= UNEQUAL; relation++)
        check_literal (store, view, (Statement){ 0, relation, values[i] });
  }
}

typedef struct {
  Statement statements[LONGEST];
  guint count;
} Clause;

static guint
count_by_search (StvStore *store, const StvView *views, StvRandom *random)
{
  guint first = (guint) pick (random, 0, VIEW_COUNT - 1);

  for (guint i = 0; i < VIEW_COUNT; i++) {
    StvView view = views[(first + i) % VIEW_COUNT];
    guint count = 0;

    if (stv_is_fixed (view))
      continue;

    gint64 value = stv_nth_value (view, stv_random_below (random, stv_size (view) - 1));
    StvLiteral decision = toss (random) ? stv_equals (view, value) : stv_at_most (view, value);

    for (guint branch = 0; branch < 2; branch++, decision = stv_literal_negate (decision)) {
      stv_store_push (store);
      if (stv_enforce (store, decision) && stv_propagate (store))
        count += count_by_search (store, views, random);
      stv_store_pop (store);
    }
    return count;
  }
  return 1;
}

static guint
count_by_brute_force (const Clause *clauses, guint clause_count)
{
  guint count = 0;

  /* Two bits for each view. */
  for (guint code = 0; code < 1 << 2 * VIEW_COUNT; code++) {
    gboolean all_hold = TRUE;

    for (const Clause *clause = clauses; clause < clauses + clause_count; clause++) {
      gboolean holds = FALSE;

      for (guint i = 0; i < clause->count; i++)
        holds |= statement_holds (clause->statements[i], code >> 2 * clause->statements[i].view & HIGHEST);
      all_hold &= holds;
    }
    count += all_hold;
  }
  return count;
}

static gboolean
add_random_clause (StvStore *store, const StvView *views, StvRandom *random, Clause *clause)
{
  StvLiteral literals[LONGEST];

  clause->count = (guint) pick (random, 2, LONGEST);
  for (guint i = 0; i < clause->count; i++) {
    clause->statements[i] = i > 0 && pick (random, 0, 7) == 0 ? clause->statements[pick (random, 0, i - 1)]
                                                              : draw_statement (random);
    literals[i] = literal_of (clause->statements[i], views[clause->statements[i].view]);
  }
  return stv_clause_add (store, literals, clause->count);
}

static void
clauses_keep_exactly_their_solutions (G_GNUC_UNUSED void **state)
{
  for (guint seed = 0; seed < 400; seed++) {
    g_autoptr (StvStore) store = stv_store_new ();
    StvRandom random = { seed };
    StvView views[VIEW_COUNT];
    Clause clauses[24];
    guint count = 0;
    gboolean holds = TRUE;

    for (guint i = 0; i < VIEW_COUNT; i++)
      views[i] = disguised_view (store, &random, pick (&random, STV_FORM_WORD, STV_FORM_GAPS), HIGHEST);
    while (holds && count < 8)
      holds = add_random_clause (store, views, &random, &clauses[count++]);
    stv_store_start (store);
    /* The rest come between searches, as nogoods do. Keeping every length forgets only what is true. */
    while (holds && stv_propagate (store) && count < G_N_ELEMENTS (clauses)) {
      if (toss (&random))
        stv_clause_forget (store, (guint) pick (&random, 0, store->clauses->len), LONGEST);
      assert_true (stv_propagate (store));
      assert_int_equal (count_by_search (store, views, &random), count_by_brute_force (clauses, count));
      holds = add_random_clause (store, views, &random, &clauses[count++]);
    }
    assert_true (count == G_N_ELEMENTS (clauses) || count_by_brute_force (clauses, count) == 0);
  }
}

/* Whether the last literal follows from the others being false. */
static gboolean
is_implied (StvStore *store, const StvLiteral *literals, guint count)
{
  stv_store_push (store);
  for (guint i = 0; i + 1 < count; i++)
    assert_true (stv_enforce (store, stv_literal_negate (literals[i])));
  assert_true (stv_propagate (store));

  gboolean follows = stv_is_true (literals[count - 1]);

  stv_store_pop (store);
  return follows;
}

static void
forgetting_drops_long_and_true_nogoods (G_GNUC_UNUSED void **state)
{
  g_autoptr (StvStore) store = stv_store_new ();
  StvLiteral literals[14];

  for (guint i = 0; i < G_N_ELEMENTS (literals); i++)
    literals[i] = stv_holds (stv_variable_new (store, 0, 1));
  assert_true (stv_clause_add (store, literals, 4));
  stv_store_start (store);
  assert_true (stv_propagate (store));
  assert_true (stv_clause_add (store, literals + 4, 4));
  assert_true (stv_clause_add (store, literals + 8, 3));
  assert_true (stv_clause_add (store, literals + 11, 3));
  assert_true (is_implied (store, literals + 4, 4));
  assert_true (stv_enforce (store, literals[10]) && stv_propagate (store));
  stv_clause_forget (store, 1, 3);
  assert_int_equal (store->clauses->len, 2);
  assert_true (is_implied (store, literals, 4));
  assert_false (is_implied (store, literals + 4, 4));
  assert_true (is_implied (store, literals + 11, 3));
  assert_false (stv_clause_add (store, (StvLiteral[]){ stv_literal_negate (literals[10]) }, 1));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (literals_mean_what_they_say),
    cmocka_unit_test (clauses_keep_exactly_their_solutions),
    cmocka_unit_test (forgetting_drops_long_and_true_nogoods),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
