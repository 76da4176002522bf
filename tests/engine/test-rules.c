/* Random networks of rules, clauses, meters and conditions. Each of them is domain consistent, so at every
 * node the engine must reach exactly the fixpoint that brute force reaches. */
#include "engine/clause.h"
#include "engine/condition.h"
#include "engine/rule.h"
#include "tests/engine/support.h"

#define HIGHEST 6
#define VIEW_COUNT 5
#define MOST_CONSTRAINTS 6

typedef enum {
  PRECEDENCE,
  PRECEDENCE_IF,
  TRIPLE,
  DIFFER,
  SUPPORTS,
  CLAUSE,
  TERNARY,
  METER,
  CONDITION,
  KINDS
} Kind;

/* On three different views x, y and z, though not every kind uses z. */
typedef struct {
  Kind kind;
  guint views[3];
  gint64 a, b, c;
  guint64 allowed; /* bit 8x + y */
} Constraint;

typedef struct {
  StvStore *store;
  StvRandom random;
  StvView views[VIEW_COUNT];
  Constraint constraints[MOST_CONSTRAINTS];
  guint count;
} Network;

static gboolean
holds (const Constraint *self, gint64 x, gint64 y, gint64 z)
{
  const gboolean truths[KINDS] = {
    [PRECEDENCE] = x + self->a <= y,
    [PRECEDENCE_IF] = z < self->c || x + self->a <= y,
    [TRIPLE] = x + y - z <= self->b,
    [DIFFER] = x + self->a != (self->c % 2 == 0 ? y : HIGHEST - y),
    [SUPPORTS] = (self->allowed & stv_bit (8 * x + y)) != 0,
    [CLAUSE] = x == self->b || y <= self->a || (self->b % 2 == 0 && z != self->c),
    [TERNARY] = x >= self->b || y <= self->a || z < self->c,
    [METER] = 2 * x - 3 * y + z <= self->a,
    [CONDITION] = z != self->c || x + self->a <= y,
  };

  return truths[self->kind];
}

/* A sum that is at most a limit, by a meter. */
typedef struct {
  StvMeter meter;
  StvTerm terms[3];
  gint64 limit;
} Sum;

static StvStatus
propagate_sum (StvStore *store, gpointer data)
{
  Sum *self = data;
  gint64 slack = self->limit;
  gint64 widest = 0;

  for (guint i = 0; i < 3; i++)
    slack -= self->terms[i].coefficient * stv_min (self->terms[i].view);
  assert_int_equal (self->meter.slack, slack);
  STV_TRY (slack >= 0);
  for (const StvTerm *term = self->terms; term < self->terms + 3; term++) {
    STV_TRY (stv_remove_above (store, term->view, stv_min (term->view) + slack / term->coefficient));
    widest = MAX (widest, term->coefficient * (gint64) stv_span (term->view));
  }
  stv_set (store, &self->meter.threshold, widest);
  return STV_FIXPOINT;
}

static void
post_sum (StvStore *store, StvView x, StvView y, StvView z, gint64 limit)
{
  static const StvPropagatorClass class = { "sum", STV_COST_LINEAR, propagate_sum };
  Sum *self = stv_new (store, Sum, 1);

  *self =
      (Sum){ .meter.threshold = G_MAXINT64, .terms = { { 2, x }, { 3, stv_negated (y) }, { 1, z } }, limit };
  stv_meter_init (store, &self->meter, stv_propagator_new (store, &class, self, 0), self->terms, 3, limit);
}

static StvStatus
propagate_order (StvStore *store, gpointer data)
{
  const StvView *views = data;

  STV_TRY (stv_remove_below (store, views[1], stv_min (views[0])));
  STV_TRY (stv_remove_above (store, views[0], stv_max (views[1])));
  return stv_max (views[0]) <= stv_min (views[1]) ? STV_ENTAILED : STV_FIXPOINT;
}

static void
post_order_if (StvStore *store, StvLiteral condition, StvView x, StvView y)
{
  static const StvPropagatorClass class = { "order", STV_COST_CONSTANT, propagate_order };
  StvView *views = stv_copy (store, ((StvView[]){ x, y }), 2);

  stv_condition_begin (store, condition);

  StvPropagator *propagator = stv_propagator_new (store, &class, views, 2);

  stv_watch (store, propagator, x, STV_EVENT_MIN, 0);
  stv_watch (store, propagator, y, STV_EVENT_MAX, 1);
  stv_condition_end (store);
}

static void
post_supports (StvStore *store, StvView x, StvView y, guint64 allowed)
{
  guint64 rows[2][64] = { 0 };

  for (gint64 i = 0; i <= HIGHEST; i++)
    for (gint64 j = 0; j <= HIGHEST; j++)
      if ((allowed & stv_bit (8 * i + j)) != 0) {
        gint64 x_bit = stv_to_variable (x, i) - stv_variable_of (x)->base;
        gint64 y_bit = stv_to_variable (y, j) - stv_variable_of (y)->base;

        rows[0][x_bit] |= stv_bit (y_bit);
        rows[1][y_bit] |= stv_bit (x_bit);
      }
  stv_rule_supports (store, stv_variable_of (x), stv_variable_of (y), stv_supports_new (store, rows[0], 64),
                     stv_supports_new (store, rows[1], 64));
}

static void
post (const Network *network, Constraint *self)
{
  StvStore *store = network->store;
  StvView x = network->views[self->views[0]];
  StvView y = network->views[self->views[1]];
  StvView z = network->views[self->views[2]];
  StvView shifted = stv_plus (x, self->a);
  const StvLiteral clause[] = { stv_equals (x, self->b), stv_at_most (y, self->a),
                                stv_literal_negate (stv_equals (z, self->c)) };
  const StvLiteral bounds[] = { stv_at_least (x, self->b), stv_at_most (y, self->a),
                                stv_at_most (z, self->c - 1) };

  if ((self->kind == SUPPORTS && MAX (stv_variable_of (x)->form, stv_variable_of (y)->form) != STV_FORM_WORD)
      || (self->kind == PRECEDENCE_IF && !stv_rule_takes_condition (stv_at_least (z, self->c))))
    self->kind = DIFFER;
  if (self->kind == PRECEDENCE)
    stv_rule_precedence (store, shifted, y);
  else if (self->kind == PRECEDENCE_IF)
    stv_rule_precedence_if (store, stv_at_least (z, self->c), shifted, y);
  else if (self->kind == TRIPLE)
    stv_rule_triple (store, x, y, stv_negated (z), self->b);
  else if (self->kind == DIFFER)
    stv_rule_differ (store,
                     (StvView[]){ shifted, self->c % 2 == 0 ? y : stv_plus (stv_negated (y), HIGHEST) }, 2);
  else if (self->kind == SUPPORTS)
    post_supports (store, x, y, self->allowed);
  else if (self->kind == CLAUSE)
    stv_store_require (store, stv_clause_add (store, clause, self->b % 2 == 0 ? 3 : 2));
  else if (self->kind == TERNARY)
    stv_store_require (store, stv_clause_add (store, bounds, 3));
  else if (self->kind == METER)
    post_sum (store, x, y, z, self->a);
  else
    post_order_if (store, stv_equals (z, self->c), shifted, y);
}

/* Returns whether a domain changed. */
static gboolean
revise (const Constraint *constraint, guint64 *domains)
{
  const guint *views = constraint->views;
  guint64 supported[3] = { 0 };
  gboolean changed = FALSE;

  STV_FOR_EACH_BIT (x, domains[views[0]])
    STV_FOR_EACH_BIT (y, domains[views[1]])
      STV_FOR_EACH_BIT (z, domains[views[2]])
        if (holds (constraint, (gint64) x, (gint64) y, (gint64) z)) {
          supported[0] |= stv_bit (x);
          supported[1] |= stv_bit (y);
          supported[2] |= stv_bit (z);
        }
  for (guint i = 0; i < 3; i++) {
    changed |= domains[views[i]] != supported[i];
    domains[views[i]] = supported[i];
  }
  return changed;
}

static gboolean
propagate_and_compare (const Network *network)
{
  guint64 domains[VIEW_COUNT];
  gboolean is_consistent = TRUE;

  for (guint i = 0; i < VIEW_COUNT; i++)
    domains[i] = stv_word (network->views[i], 0);
  for (gboolean changed = TRUE; changed;) {
    changed = FALSE;
    for (guint i = 0; i < network->count; i++)
      changed |= revise (&network->constraints[i], domains);
  }
  for (guint i = 0; i < VIEW_COUNT; i++)
    is_consistent &= domains[i] != 0;
  assert_int_equal (stv_propagate (network->store), is_consistent);
  for (guint i = 0; i < VIEW_COUNT && is_consistent; i++)
    assert_int_equal (stv_word (network->views[i], 0), domains[i]);
  return is_consistent;
}

static gboolean
narrow (Network *network)
{
  StvRandom *random = &network->random;
  StvView view = network->views[pick (random, 0, VIEW_COUNT - 1)];
  gint64 value = stv_nth_value (view, stv_random_below (random, stv_size (view)));
  StvLiteral literal = toss (random) ? stv_equals (view, value) : stv_at_least (view, value);

  return stv_enforce (network->store, toss (random) ? literal : stv_literal_negate (literal));
}

static void
explore (Network *network)
{
  for (guint branch = 0; branch < 2; branch++) {
    stv_store_push (network->store);
    if (narrow (network) && (toss (&network->random) || narrow (network)) && propagate_and_compare (network)
        && network->store->depth < 7)
      explore (network);
    stv_store_pop (network->store);
  }
}

static void
draw_constraint (Network *network, Kind kind)
{
  StvRandom *random = &network->random;
  Constraint *self = &network->constraints[network->count++];

  self->kind = kind == KINDS ? pick (random, 0, KINDS - 1) : kind;
  /* Few pairs, so that disequalities get merged. */
  self->views[0] = (guint) pick (random, 0, kind == DIFFER ? 1 : VIEW_COUNT - 1);

  guint stride = (guint) pick (random, 1, kind == DIFFER ? 1 : VIEW_COUNT - 1);

  self->views[1] = (self->views[0] + stride) % VIEW_COUNT;
  self->views[2] = (self->views[1] + stride) % VIEW_COUNT;
  self->a = pick (random, -3, 3);
  self->b = pick (random, 0, HIGHEST);
  self->c = pick (random, 0, HIGHEST);
  self->allowed = stv_random_next (random);
  post (network, self);
}

/* Each kind alone, and then all of them mixed. */
static void
networks_reach_the_exact_fixpoint (G_GNUC_UNUSED void **state)
{
  for (guint seed = 0; seed < 2600; seed++) {
    g_autoptr (StvStore) store = stv_store_new ();
    Network network = { store, { seed } };
    Kind kind = MIN (seed / 200, KINDS);

    for (guint i = 0; i < VIEW_COUNT; i++) {
      StvForm form = seed % 2 == 0 ? STV_FORM_WORD : pick (&network.random, STV_FORM_WORD, STV_FORM_GAPS);

      network.views[i] = disguised_view (store, &network.random, form, HIGHEST);
    }
    for (gint64 left = pick (&network.random, 1, MOST_CONSTRAINTS); left > 0; left--) {
      /* Domains may narrow at any time while posting. */
      if (pick (&network.random, 0, 3) == 0)
        narrow (&network);
      draw_constraint (&network, kind);
    }
    stv_store_start (store);
    if (store->is_refuted)
      assert_false (stv_propagate (store));
    else if (propagate_and_compare (&network))
      explore (&network);
  }
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (networks_reach_the_exact_fixpoint) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
