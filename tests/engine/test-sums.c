/* Random networks of the rules for sums, with disequalities to make holes. At every node the engine must
 * reach exactly the fixpoint of plain reasoning on bounds. */
#include "engine/flags.h"
#include "engine/rule.h"
#include "tests/engine/support.h"

#define MOST_VIEWS 200
#define MOST_SUMS 4

typedef struct {
  guint indices[MOST_VIEWS];
  gint64 coefficients[MOST_VIEWS]; /* of either sign */
  guint count;
  gint64 limit;
  gboolean is_equality;
} Sum;

typedef struct {
  StvStore *store;
  StvRandom random;
  StvView views[MOST_VIEWS];
  gint64 witness[MOST_VIEWS]; /* it satisfies the sums */
  guint view_count;
  Sum sums[MOST_SUMS];
  guint sum_count;
  guint distinct_count; /* the first so many views differ */
  guint nodes_left;
  guint fixpoints;
} Network;

static gint64
least_product (gint64 coefficient, guint64 domain)
{
  return coefficient * (coefficient > 0 ? stv_lowest_bit (domain) : stv_highest_bit (domain));
}

/* For sign * sum <= sign * limit. A domain loses its ends, never a value between. FALSE if one runs out. */
static gboolean
revise (const Sum *sum, gint64 sign, guint64 *domains)
{
  gint64 slack = sign * sum->limit;

  for (guint i = 0; i < sum->count; i++)
    slack -= least_product (sign * sum->coefficients[i], domains[sum->indices[i]]);
  STV_TRY (slack >= 0);
  for (guint i = 0; i < sum->count; i++) {
    gint64 coefficient = sign * sum->coefficients[i];
    guint64 *domain = &domains[sum->indices[i]];
    gint64 most = least_product (coefficient, *domain) + slack;

    STV_FOR_EACH_BIT (value, *domain)
      if (coefficient * (gint64) value > most)
        *domain ^= stv_bit (value);
  }
  return TRUE;
}

static gboolean
revise_all (const Network *self, guint64 *domains)
{
  for (const Sum *sum = self->sums; sum < self->sums + self->sum_count; sum++)
    STV_TRY (revise (sum, 1, domains) && (!sum->is_equality || revise (sum, -1, domains)));
  for (guint i = 0; i < self->distinct_count; i++)
    for (guint j = 0; j < self->distinct_count && stv_count_bits (domains[i]) == 1; j++) {
      domains[j] &= j == i ? STV_ALL_BITS : ~domains[i];
      STV_TRY (domains[j] != 0);
    }
  return TRUE;
}

static gboolean
propagate_and_compare (Network *self)
{
  guint64 domains[MOST_VIEWS] = { 0 }, before[MOST_VIEWS] = { 0 };
  gboolean is_consistent = TRUE;

  for (guint i = 0; i < self->view_count; i++)
    domains[i] = stv_word (self->views[i], 0);
  while (is_consistent && memcmp (domains, before, sizeof domains) != 0) {
    memcpy (before, domains, sizeof domains);
    is_consistent = revise_all (self, domains);
  }
  assert_int_equal (stv_propagate (self->store), is_consistent);
  for (guint i = 0; i < self->view_count && is_consistent; i++)
    assert_int_equal (stv_word (self->views[i], 0), domains[i]);
  self->fixpoints += is_consistent;
  return is_consistent;
}

/* Several changes at once, so that some wait in the queue while a rule runs. */
static void
narrow (Network *self)
{
  for (gint64 left = pick (&self->random, 1, 2 + self->view_count / 8); left > 0; left--) {
    StvView view = self->views[pick (&self->random, 0, self->view_count - 1)];
    gint64 value = stv_nth_value (view, stv_random_below (&self->random, stv_size (view)));

    assert_true (stv_is_fixed (view) || toss (&self->random) ? stv_fix (self->store, view, value)
                                                             : stv_remove_value (self->store, view, value));
  }
}

static void
explore (Network *self)
{
  for (guint branch = 0; branch < 2 && self->nodes_left > 0; branch++) {
    self->nodes_left--;
    stv_store_push (self->store);
    narrow (self);
    if (propagate_and_compare (self) && self->store->depth < 40)
      explore (self);
    stv_store_pop (self->store);
  }
}

static void
add_views (Network *self, guint count, gint64 highest)
{
  for (; self->view_count < count; self->view_count++) {
    self->views[self->view_count] = disguised_view (
        self->store, &self->random, pick (&self->random, STV_FORM_WORD, STV_FORM_GAPS), highest);
    self->witness[self->view_count] = pick (&self->random, 0, highest);
  }
}

/* On a run of the views. Gives its terms, with positive coefficients. */
static const Sum *
draw_sum (Network *self, guint count, gint64 heaviest, gboolean is_equality, StvTerm *terms)
{
  Sum *sum = &self->sums[self->sum_count++];
  guint first = (guint) pick (&self->random, 0, self->view_count - 1);

  *sum = (Sum){ .count = count, .is_equality = is_equality };
  for (guint i = 0; i < count; i++) {
    guint index = sum->indices[i] = (first + i) % self->view_count;
    gint64 weight = pick (&self->random, 1, pick (&self->random, 1, heaviest));
    gboolean is_negated = toss (&self->random);

    sum->coefficients[i] = is_negated ? -weight : weight;
    /* A witness near one end leaves little slack. */
    if (self->sum_count == 1 && heaviest > 1 && pick (&self->random, 0, count / 4) > 0)
      self->witness[index] = is_negated;
    sum->limit += sum->coefficients[i] * self->witness[index];
    terms[i] = (StvTerm){ weight, is_negated ? stv_negated (self->views[index]) : self->views[index] };
  }
  return sum;
}

/* Returns the number of nodes that did not fail. */
static guint
check (Network *self)
{
  /* Domains may narrow between posting and the start. */
  if (toss (&self->random))
    narrow (self);
  stv_store_start (self->store);
  self->nodes_left = 60;
  if (propagate_and_compare (self))
    explore (self);
  return self->fixpoints;
}

static void
short_equations_reach_the_fixpoint_on_bounds (G_GNUC_UNUSED void **state)
{
  guint fixpoints = 0;

  for (guint seed = 0; seed < 1000; seed++) {
    g_autoptr (StvStore) store = stv_store_new ();
    Network network = { store, { seed } };

    add_views (&network, (guint) pick (&network.random, 3, 10), 9);
    for (gint64 left = pick (&network.random, 1, MOST_SUMS); left > 0; left--) {
      guint count = (guint) pick (&network.random, 3, MIN (network.view_count, STV_MOST_SUM_TERMS));
      StvTerm terms[STV_MOST_SUM_TERMS];
      StvView views[STV_MOST_SUM_TERMS];
      const Sum *sum = draw_sum (&network, count, 1, TRUE, terms);

      for (guint i = 0; i < count; i++)
        views[i] = terms[i].view;
      stv_rule_sum (store, views, count, sum->limit);
    }
    network.distinct_count = (guint) pick (&network.random, 0, MIN (network.view_count, 5));
    stv_rule_differ (store, network.views, network.distinct_count);
    fixpoints += check (&network);
  }
  assert_true (fixpoints > 10000);
}

static void
sums_of_flags_reach_the_fixpoint_on_bounds (G_GNUC_UNUSED void **state)
{
  /* The term without weight starts a word of its own after 64 or 128 flags. */
  static const guint counts[] = { 2, 5, 12, 63, 64, 65, 128, MOST_VIEWS };
  guint fixpoints = 0;

  for (guint seed = 0; seed < 640; seed++) {
    g_autoptr (StvStore) store = stv_store_new ();
    Network network = { store, { seed } };
    guint count = counts[seed % G_N_ELEMENTS (counts)];

    add_views (&network, count, 1);
    for (gint64 left = pick (&network.random, 1, 3); left > 0; left--) {
      StvTerm terms[MOST_VIEWS];
      const Sum *sum = draw_sum (&network, count, seed % 3 == 0 ? 2 : 50, toss (&network.random), terms);

      stv_rule_flags (store, terms, count, sum->limit, sum->is_equality);
    }
    fixpoints += check (&network);
  }
  assert_true (fixpoints > 4000);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (short_equations_reach_the_fixpoint_on_bounds),
                                      cmocka_unit_test (sums_of_flags_reach_the_fixpoint_on_bounds) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
