/* When propagators run: events, the order of the queue, their claims, rest, conditions and interruption. */
#include "engine/condition.h"
#include "tests/engine/support.h"

/* Writes its letter to the log at each run. */
typedef struct {
  GString *log;
  char letter;
  StvStatus status;
  StvView raised; /* if there is one, each run raises its minimum by 1 until that is `goal` */
  gint64 goal;
  guint64 changed;
  StvPropagator *propagator;
} Probe;

typedef struct {
  StvStore *store;
  GString *log;
  StvView x, y;
} Fixture;

static StvStatus
run_probe (StvStore *store, gpointer data)
{
  Probe *self = data;

  g_string_append_c (self->log, self->letter);
  self->changed = 0;
  STV_FOR_EACH_CHANGED (index, self->propagator)
    self->changed |= stv_bit (index / 2);
  if (self->raised.side != NULL)
    STV_TRY (stv_remove_below (store, self->raised, MIN (stv_min (self->raised) + 1, self->goal)));
  return self->status;
}

static Probe *
probe_new (const Fixture *fixture, char letter, StvCost cost)
{
  StvStore *store = fixture->store;
  const StvPropagatorClass class = { "probe", cost, run_probe };
  Probe *self = stv_new (store, Probe, 1);

  *self = (Probe){ fixture->log, letter, STV_FIXPOINT };
  self->propagator = stv_propagator_new (store, stv_copy (store, &class, 1), self, 100);
  return self;
}

static Probe *
probe_on (const Fixture *fixture, char letter, StvCost cost, StvView view, StvEvent events)
{
  Probe *self = probe_new (fixture, letter, cost);

  stv_watch (fixture->store, self->propagator, view, events, 0);
  return self;
}

static int
set_up (void **state)
{
  Fixture *fixture = *state = g_new0 (Fixture, 1);

  fixture->store = stv_store_new ();
  fixture->log = g_string_new (NULL);
  fixture->x = stv_variable_new (fixture->store, 0, 9);
  fixture->y = stv_variable_new (fixture->store, 0, STV_LIMIT);
  return 0;
}

static int
tear_down (void **state)
{
  Fixture *fixture = *state;

  stv_store_free (fixture->store);
  g_string_free (fixture->log, TRUE);
  g_free (fixture);
  return 0;
}

static void
assert_runs (const Fixture *fixture, const char *letters)
{
  g_string_truncate (fixture->log, 0);
  assert_true (stv_propagate (fixture->store));
  assert_string_equal (fixture->log->str, letters);
}

/* Begins a level with the literal. */
static void
decide (const Fixture *fixture, StvLiteral literal)
{
  stv_store_push (fixture->store);
  assert_true (stv_enforce (fixture->store, literal));
}

static void
assert_wakes (const Fixture *fixture, StvLiteral literal, const char *letters)
{
  decide (fixture, literal);
  assert_runs (fixture, letters);
  stv_store_pop (fixture->store);
}

static StvLiteral
differs (StvView view, gint64 value)
{
  return stv_literal_negate (stv_equals (view, value));
}

static void
each_event_wakes_its_watchers (void **state)
{
  const Fixture *fixture = *state;
  StvRandom random = { 3 };
  StvView views[12];

  /* Different costs put the letters in order. */
  for (guint i = 0; i < G_N_ELEMENTS (views); i++) {
    views[i] = disguised_view (fixture->store, &random, i % 3, 9);
    probe_on (fixture, 'l', 0, views[i], STV_EVENT_MIN);
    probe_on (fixture, 'h', 1, views[i], STV_EVENT_MAX);
    probe_on (fixture, 'f', 2, views[i], STV_EVENT_FIXED);
    probe_on (fixture, 'd', 3, views[i], STV_EVENT_DOMAIN);
    stv_watch_value (fixture->store, probe_new (fixture, 'v', 4)->propagator, views[i], 5, 0);
  }
  stv_store_start (fixture->store);
  assert_true (stv_propagate (fixture->store));
  for (guint i = 0; i < G_N_ELEMENTS (views); i++) {
    assert_wakes (fixture, stv_at_least (views[i], 0), "");
    assert_wakes (fixture, differs (views[i], 3), "d");
    assert_wakes (fixture, differs (views[i], 5), "dv");
    assert_wakes (fixture, differs (views[i], 0), "ld");
    assert_wakes (fixture, stv_at_most (views[i], 5), "hd");
    assert_wakes (fixture, stv_at_least (views[i], 9), "lfdv");
    assert_wakes (fixture, stv_equals (views[i], 5), "lhfdv");
  }
}

static void
cheap_propagators_settle_first (void **state)
{
  const Fixture *fixture = *state;
  Probe *dear = probe_on (fixture, 'c', STV_COST_QUADRATIC, fixture->x, STV_EVENT_MIN);

  probe_on (fixture, 'd', STV_COST_QUADRATIC, fixture->x, STV_EVENT_MIN);
  probe_on (fixture, 'b', STV_COST_LINEAR, fixture->x, STV_EVENT_MIN);
  probe_on (fixture, 'a', STV_COST_CONSTANT, fixture->y, STV_EVENT_MIN);
  stv_store_start (fixture->store);
  assert_runs (fixture, "abcd");
  dear->raised = fixture->y;
  dear->goal = 1;
  assert_wakes (fixture, stv_at_least (fixture->x, 1), "bcad");
}

static void
claims_decide_on_further_runs (void **state)
{
  const Fixture *fixture = *state;
  Probe *probe = probe_on (fixture, 'p', STV_COST_LINEAR, fixture->x, STV_EVENT_MIN);

  stv_store_start (fixture->store);
  assert_runs (fixture, "p");
  probe->raised = fixture->x;
  probe->goal = 4;
  assert_wakes (fixture, stv_at_least (fixture->x, 1), "p");
  probe->status = STV_UNSETTLED;
  assert_wakes (fixture, stv_at_least (fixture->x, 1), "pppp");
  probe->status = STV_ENTAILED;
  decide (fixture, stv_at_least (fixture->x, 1));
  assert_runs (fixture, "p");
  assert_wakes (fixture, stv_at_least (fixture->x, 7), "");
  stv_store_pop (fixture->store);
  assert_wakes (fixture, stv_at_least (fixture->x, 7), "p");
}

static void
failure_is_blamed_and_empties_the_queue (void **state)
{
  const Fixture *fixture = *state;
  Probe *failing = probe_on (fixture, 'f', STV_COST_CONSTANT, fixture->x, STV_EVENT_MIN);

  probe_on (fixture, 'w', STV_COST_LINEAR, fixture->x, STV_EVENT_BOUNDS);
  stv_store_start (fixture->store);
  assert_runs (fixture, "fw");
  failing->status = STV_FAILED;
  decide (fixture, stv_at_least (fixture->x, 1));
  assert_false (stv_propagate (fixture->store));
  assert_int_equal (fixture->store->cause, failing->propagator->constraint);
  stv_store_pop (fixture->store);
  assert_runs (fixture, "");
  assert_wakes (fixture, stv_at_most (fixture->x, 1), "w");
}

static void
changes_are_marked_by_index (void **state)
{
  const Fixture *fixture = *state;
  Probe *probe = probe_new (fixture, 'p', STV_COST_LINEAR);

  stv_watch (fixture->store, probe->propagator, fixture->x, STV_EVENT_DOMAIN, 6);
  stv_watch_value (fixture->store, probe->propagator, fixture->y, 7, 98);
  stv_store_start (fixture->store);
  assert_runs (fixture, "p");
  assert_int_equal (probe->changed, stv_bits_between (0, 49));
  assert_wakes (fixture, differs (fixture->x, 3), "p");
  assert_int_equal (probe->changed, stv_bit (3));
  assert_wakes (fixture, stv_at_least (fixture->y, 8), "p");
  assert_int_equal (probe->changed, stv_bit (49));
}

static void
futile_optional_propagators_rest (void **state)
{
  const Fixture *fixture = *state;

  fixture->store->posts_optional = TRUE;
  probe_on (fixture, 'o', STV_COST_LINEAR, fixture->y, STV_EVENT_MIN);
  stv_store_start (fixture->store);
  assert_runs (fixture, "o");
  for (guint i = 0; i < 2000; i++) {
    decide (fixture, stv_at_least (fixture->y, 1));
    assert_true (stv_propagate (fixture->store));
    stv_store_pop (fixture->store);
  }
  assert_in_range (fixture->log->len, 10, 500);
  /* The root's fixpoint is worth every run. */
  for (gint64 floor = 1; floor < 4; floor++) {
    assert_true (stv_remove_below (fixture->store, fixture->y, floor));
    assert_runs (fixture, "o");
  }
}

static void
conditions_undo_their_trials (void **state)
{
  const Fixture *fixture = *state;
  StvLiteral condition = stv_at_least (fixture->y, 5);

  stv_condition_begin (fixture->store, condition);

  Probe *probe = probe_on (fixture, 'p', STV_COST_LINEAR, fixture->x, STV_EVENT_MAX);

  stv_condition_end (fixture->store);
  probe->raised = fixture->x;
  probe->goal = 1;
  stv_store_start (fixture->store);
  assert_true (stv_propagate (fixture->store));
  assert_bounds (fixture->x, 0, 9);
  decide (fixture, condition);
  assert_runs (fixture, "p");
  assert_bounds (fixture->x, 1, 9);
  stv_store_pop (fixture->store);
  decide (fixture, stv_at_most (fixture->x, 0));
  assert_runs (fixture, "p");
  assert_bounds (fixture->y, 0, 4);
  stv_store_pop (fixture->store);
  decide (fixture, stv_literal_negate (condition));
  assert_runs (fixture, "");
  assert_wakes (fixture, stv_at_most (fixture->x, 0), "");
}

static void
a_negated_condition_fails_on_solutions (void **state)
{
  const Fixture *fixture = *state;
  StvLiteral condition = stv_at_least (fixture->y, 5);

  stv_condition_begin_negated (fixture->store, condition);

  Probe *probe = probe_on (fixture, 'p', STV_COST_LINEAR, fixture->x, STV_EVENT_MAX);

  stv_condition_end (fixture->store);
  probe->raised = fixture->x;
  probe->goal = 1;
  stv_store_start (fixture->store);
  assert_true (stv_propagate (fixture->store));
  for (gint64 value = 0; value < 3; value++) {
    decide (fixture, stv_equals (fixture->x, value));
    assert_true (stv_propagate (fixture->store));
    assert_int_equal (stv_is_false (condition), value >= 1);
    stv_store_pop (fixture->store);
    decide (fixture, condition);
    assert_true (stv_fix (fixture->store, fixture->x, value));
    assert_int_equal (stv_propagate (fixture->store), value < 1);
    stv_store_pop (fixture->store);
  }
}

static gboolean
stop_at_third_call (gpointer data)
{
  return ++*(guint *) data >= 3;
}

static void
endless_propagation_can_be_stopped (void **state)
{
  const Fixture *fixture = *state;
  Probe *probe = probe_on (fixture, 'p', STV_COST_CONSTANT, fixture->y, STV_EVENT_MIN);
  guint calls = 0;

  probe->raised = fixture->y;
  probe->goal = STV_LIMIT;
  probe->status = STV_UNSETTLED;
  fixture->store->should_stop = stop_at_third_call;
  fixture->store->stop_data = &calls;
  stv_store_start (fixture->store);
  assert_false (stv_propagate (fixture->store));
  assert_true (fixture->store->is_interrupted);
  assert_int_equal (calls, 3);
}

/* On both variables, it is polled; on one, it is not. */
static void
a_broad_propagator_is_polled (void **state)
{
  static const StvPropagatorClass class = { "probe", STV_COST_LINEAR, run_probe };
  const Fixture *fixture = *state;
  StvStore *store = fixture->store;
  Probe *probes = stv_new (store, Probe, 2);

  for (guint i = 0; i < 2; i++) {
    probes[i] = (Probe){ fixture->log, (char) ('a' + i), STV_FIXPOINT };
    probes[i].propagator = stv_propagator_new (store, &class, &probes[i], 2 - i);
    stv_watch_broadly (store, probes[i].propagator, (StvView[]){ fixture->x, fixture->y }, 2 - i,
                       STV_EVENT_MIN);
  }
  stv_store_start (store);
  assert_true (stv_propagate (store));
  assert_string_equal (fixture->log->str, "ab");

  /* Without a change nothing runs, and a change that nobody watches is enough for the one. */
  assert_true (stv_propagate (store));
  assert_true (stv_remove_above (store, fixture->y, stv_max (fixture->y) - 1) && stv_propagate (store));
  assert_string_equal (fixture->log->str, "aba");

  /* Its own change does not wake it, but that of another does. */
  probes[0].raised = fixture->y;
  probes[0].goal = stv_min (fixture->y) + 1;
  assert_true (stv_remove_above (store, fixture->y, stv_max (fixture->y) - 1) && stv_propagate (store));
  assert_string_equal (fixture->log->str, "abaa");
  probes[1].raised = fixture->y;
  probes[1].goal = stv_min (fixture->y) + 1;
  assert_true (stv_remove_below (store, fixture->x, stv_min (fixture->x) + 1) && stv_propagate (store));
  assert_string_equal (fixture->log->str, "abaaba");
}

#define TEST(function) cmocka_unit_test_setup_teardown (function, set_up, tear_down)

int
main (void)
{
  const struct CMUnitTest tests[] = {
    TEST (each_event_wakes_its_watchers),      TEST (cheap_propagators_settle_first),
    TEST (claims_decide_on_further_runs),      TEST (failure_is_blamed_and_empties_the_queue),
    TEST (changes_are_marked_by_index),        TEST (futile_optional_propagators_rest),
    TEST (conditions_undo_their_trials),       TEST (a_negated_condition_fails_on_solutions),
    TEST (endless_propagation_can_be_stopped), TEST (a_broad_propagator_is_polled),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
