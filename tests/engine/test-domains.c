/* Domains in each form against a plain set, under random narrowing and backtracking, through views. */
#include "tests/engine/support.h"

#define MOST_VALUES 200

/* Position i stands for the value origin + i. */
typedef struct {
  gboolean has[MOST_VALUES];
} Set;

typedef struct {
  StvStore *store;
  StvRandom random;
  StvView view;
  StvView other; /* never changes */
  Set other_set;
  gint64 origin;
  gint64 count;
} Trial;

static gboolean
set_has (const Set *set, gint64 position)
{
  return position >= 0 && position < MOST_VALUES && set->has[position];
}

/* The first position from `from` on that is in the set, or that is not. */
static gint64
set_seek (const Set *set, gint64 from, gboolean wanted)
{
  while (from < MOST_VALUES && set_has (set, from) != wanted)
    from++;
  return from;
}

static void
check_queries_at (const Trial *trial, const Set *set, gint64 position)
{
  gint64 value = trial->origin + position;
  gint64 next = set_seek (set, position, TRUE);
  StvRange run = stv_range_from (trial->view, value);
  guint64 word = 0;

  assert_int_equal (stv_contains (trial->view, value), set_has (set, position));
  assert_int_equal (stv_value_from (trial->view, value),
                    next >= MOST_VALUES ? STV_NO_VALUE : trial->origin + next);
  assert_int_equal (run.low, stv_value_from (trial->view, value));
  if (next < MOST_VALUES)
    assert_int_equal (run.high, trial->origin + set_seek (set, next, FALSE) - 1);
  for (gint64 bit = 0; bit < 64; bit++)
    word |= (guint64) set_has (set, position + bit) << bit;
  if (ABS (value) <= STV_LIMIT)
    assert_int_equal (stv_word (trial->view, value), word);
}

static void
check (Trial *trial, const Set *set)
{
  StvView view = trial->view;
  gint64 position = -1;
  guint64 size = 0;
  gboolean meets_other = FALSE;

  STV_FOR_EACH_VALUE (value, view) {
    position = set_seek (set, position + 1, TRUE);
    assert_int_equal (value, trial->origin + position);
    assert_int_equal (stv_nth_value (view, size++), value);
    assert_true (stv_contains (stv_negated (view), -value));
    meets_other |= trial->other_set.has[position];
  }
  assert_int_equal (set_seek (set, position + 1, TRUE), MOST_VALUES);
  assert_bounds (view, trial->origin + set_seek (set, 0, TRUE), trial->origin + position);
  assert_int_equal (stv_size (view), size);
  assert_int_equal (stv_is_fixed (view), size == 1);
  assert_int_equal (stv_has_holes (view), size != stv_span (view) + 1);
  assert_int_equal (stv_have_common_value (view, trial->other), meets_other);
  for (guint i = 0; i < 6; i++)
    check_queries_at (trial, set, pick (&trial->random, -70, trial->count + 5));
  assert_false (stv_contains (view, G_MAXINT64) || stv_contains (view, G_MININT64));
}

typedef enum { BELOW, ABOVE, FIX, VALUE, RANGE, WORD, VALUES_OF, RANGES, STEP_COUNT } StepKind;

typedef struct {
  StepKind kind;
  gint64 first, last; /* positions */
  guint64 bits;
} Step;

static gboolean
step_keeps (const Trial *trial, Step step, gint64 i)
{
  const gboolean keeps[] = {
    [BELOW] = i >= step.first,
    [ABOVE] = i <= step.last,
    [FIX] = i == step.first,
    [VALUE] = i != step.first,
    [RANGE] = i < step.first || i > step.last,
    [WORD] = i < step.first || i >= step.first + 64 || (step.bits & stv_bit (i - step.first)) == 0,
    [VALUES_OF] = trial->other_set.has[i],
    [RANGES] = (i >= 1 && i <= step.first) || i >= step.last + 2,
  };

  return keeps[step.kind];
}

static gboolean
step_apply (const Trial *trial, Step step)
{
  StvStore *store = trial->store;
  StvView view = trial->view;
  gint64 first = trial->origin + step.first;
  gint64 last = trial->origin + step.last;
  const StvRange ranges[] = { { trial->origin + 1, first },
                              { MAX (last + 2, trial->origin + 1), last + 9 },
                              { last + 5, trial->origin + MOST_VALUES } };

  switch (step.kind) {
  case BELOW:
    return stv_remove_below (store, view, first);
  case ABOVE:
    return stv_remove_above (store, view, last);
  case FIX:
    return stv_fix (store, view, first);
  case VALUE:
    return stv_remove_value (store, view, first);
  case RANGE:
    return stv_remove_range (store, view, first, last);
  case WORD:
    return stv_remove_word (store, view, first, step.bits);
  case VALUES_OF:
    return stv_keep_values_of (store, view, trial->other);
  default:
    return stv_keep_ranges (store, view, ranges, G_N_ELEMENTS (ranges));
  }
}

static gboolean
narrow (Trial *trial, Set *set)
{
  StvRandom *random = &trial->random;
  Step step = { toss (random) ? pick (random, 0, STEP_COUNT - 1) : pick (random, VALUE, WORD) };

  step.first = pick (random, step.kind == WORD || step.kind == RANGES ? 0 : -3, trial->count - 1);
  step.last = step.first + pick (random, -1, toss (random) ? 4 : 80);
  step.bits = stv_random_next (random);
  for (gint64 i = 0; i < MOST_VALUES; i++)
    set->has[i] &= step_keeps (trial, step, i);

  gboolean has_values = set_seek (set, 0, TRUE) < MOST_VALUES;

  assert_int_equal (step_apply (trial, step), has_values);
  return has_values;
}

static void
explore (Trial *trial, const Set *parent)
{
  for (guint branch = 0; branch < 2; branch++) {
    Set set = *parent;

    stv_store_push (trial->store);
    /* Changes both before and after a deeper level must be undone. */
    for (guint round = 0; round < 2 && narrow (trial, &set); round++) {
      check (trial, &set);
      if (trial->store->depth < 3)
        explore (trial, &set);
    }
    stv_store_pop (trial->store);
    check (trial, parent);
  }
}

/* A view with the values origin..origin + count - 1, of a variable that lies near zero or against a limit. */
static StvView
make_view (Trial *trial, StvForm form)
{
  StvRandom *random = &trial->random;
  gint64 span = form == STV_FORM_WORD ? trial->count - 1 : form == STV_FORM_BITS ? 5000 : 1 << 20;
  gint64 low = toss (random) ? trial->origin : pick (random, 0, 9) * (trial->origin < 0 ? -1 : 1);
  gint64 high = low + trial->count - 1;

  if (ABS (trial->origin - low) > STV_LIMIT - 10) {
    low = trial->origin;
    high = low + trial->count - 1;
  }

  gint64 start = low - pick (random, 0, span - (trial->count - 1));

  start = CLAMP (start, -STV_LIMIT, STV_LIMIT - span);

  StvView view = toss (random) ? stv_variable_new (trial->store, start, start + span)
                               : stv_negated (stv_variable_new (trial->store, -start - span, -start));

  assert_int_equal (stv_variable_of (view)->form, form);
  assert_true (stv_remove_outside (trial->store, view, low, high));
  return stv_plus (view, trial->origin - low);
}

static void
domains_match_a_plain_set (G_GNUC_UNUSED void **state)
{
  for (guint seed = 0; seed < 360; seed++) {
    g_autoptr (StvStore) store = stv_store_new ();
    StvForm form = seed % 3;
    Trial trial = { store, { seed } };
    Set set = { 0 };

    trial.count = form == STV_FORM_WORD ? 64 - seed % 2 * pick (&trial.random, 0, 63) : MOST_VALUES;

    const gint64 origins[] = { -trial.count / 2, -STV_LIMIT, STV_LIMIT - trial.count + 1, STV_LIMIT / 2 };

    trial.origin = origins[seed / 3 % 4];
    trial.view = make_view (&trial, form);
    trial.other = make_view (&trial, pick (&trial.random, form, STV_FORM_GAPS));
    for (gint64 i = 0; i < trial.count; i++) {
      set.has[i] = TRUE;
      trial.other_set.has[i] = i == trial.count / 2 || pick (&trial.random, 0, 2) > 0;
      assert_true (trial.other_set.has[i] || stv_remove_value (store, trial.other, trial.origin + i));
    }
    stv_store_start (store);
    assert_true (stv_propagate (store));
    explore (&trial, &set);
  }
}

static void
the_widest_domain_is_exact (G_GNUC_UNUSED void **state)
{
  g_autoptr (StvStore) store = stv_store_new ();
  StvView x = stv_variable_new (store, -STV_LIMIT, STV_LIMIT);
  StvView y = stv_variable_new (store, -STV_LIMIT, STV_LIMIT);
  const guint64 size = ((guint64) 1 << 63) + 1;

  stv_store_start (store);
  assert_true (stv_propagate (store));
  assert_int_equal (stv_size (x), size);
  assert_int_equal (stv_nth_value (x, size - 1), STV_LIMIT);
  stv_store_push (store);
  assert_true (stv_remove_below (store, x, G_MININT64) && stv_remove_above (store, x, G_MAXINT64));
  assert_true (stv_remove_range (store, stv_negated (x), -STV_LIMIT + 2, STV_LIMIT - 1));
  assert_int_equal (stv_size (x), 3);
  assert_int_equal (stv_nth_value (x, 1), STV_LIMIT - 1);
  assert_true (stv_keep_values_of (store, y, stv_negated (x)));
  assert_int_equal (stv_size (y), 3);
  assert_true (stv_contains (y, -STV_LIMIT + 1));
  assert_true (stv_remove_value (store, x, -STV_LIMIT));
  assert_bounds (x, STV_LIMIT - 1, STV_LIMIT);
  assert_false (stv_remove_range (store, y, G_MININT64, G_MAXINT64));
  stv_store_pop (store);
  assert_true (stv_size (x) == size && stv_size (y) == size && stv_contains (x, 0));
}

static void
deep_trails_grow_and_unwind (G_GNUC_UNUSED void **state)
{
  g_autoptr (StvStore) store = stv_store_new ();
  StvView x = stv_variable_new (store, 0, 10000);
  gint64 counter = 0;

  stv_store_start (store);
  assert_true (stv_propagate (store));
  for (gint64 depth = 1; depth <= 5000; depth++) {
    stv_store_push (store);
    stv_set (store, &counter, -1);
    stv_set (store, &counter, depth);
    assert_true (stv_remove_value (store, x, 2 * depth - 1));
  }
  for (gint64 depth = 4999; depth >= 0; depth -= 7) {
    stv_store_pop_to (store, (guint) depth);
    assert_int_equal (counter, depth);
    assert_int_equal (stv_size (x), 10001 - depth);
    assert_true (stv_contains (x, 2 * depth + 1) && !stv_contains (x, 2 * depth - 1));
  }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (domains_match_a_plain_set),
    cmocka_unit_test (the_widest_domain_is_exact),
    cmocka_unit_test (deep_trails_grow_and_unwind),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
