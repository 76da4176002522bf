/* Runs the trials: takes the stores of all levels through the same random decisions and backtracks. */
#include "engine/propagate.h"
#include "tests/propagators/harness/trial.h"

#define DEFAULT_TRIALS 400
#define STEPS 30

static void
log_domains (StvTrial *trial, const StvRun *run)
{
  for (guint i = 0; i < trial->count; i++) {
    g_string_append_printf (trial->log, "  v%u:", i);
    STV_FOR_EACH_VALUE (value, run->views[i])
      g_string_append_printf (trial->log, " %" G_GINT64_FORMAT, value);
    g_string_append_c (trial->log, '\n');
  }
}

static void
log_instance (StvTrial *trial)
{
  const StvShape *shape = &trial->shape;
  guint used = STV_SHAPE_CONSTANTS;

  while (used > 0 && shape->constants[used - 1] == 0)
    used--;
  g_string_append_printf (trial->log, "sizes %u %u %u %u, constants", shape->sizes[0], shape->sizes[1],
                          shape->sizes[2], shape->sizes[3]);
  for (guint k = 0; k < used; k++)
    g_string_append_printf (trial->log, " %" G_GINT64_FORMAT, shape->constants[k]);
  g_string_append_printf (trial->log, "%s%s\n", trial->is_conditional ? ", if the last view is 1" : "",
                          trial->narrows_late ? ", narrowed after posting" : "");
  for (guint i = 0; i < trial->count; i++) {
    const StvRecipe *recipe = &trial->recipes[i];

    g_string_append_printf (trial->log, "  v%u:", i);
    if (recipe->source != i)
      g_string_append_printf (trial->log, " %d * v%u + %" G_GINT64_FORMAT, recipe->sign, recipe->source,
                              recipe->shift);
    for (guint k = 0; k < recipe->domain.count; k++)
      g_string_append_printf (trial->log, " %" G_GINT64_FORMAT, recipe->domain.values[k]);
    g_string_append_c (trial->log, '\n');
  }
}

static gboolean
is_allowed (StvRange range, gboolean is_kept, gint64 value)
{
  return (value >= range.low && value <= range.high) == is_kept;
}

/* Keeps or removes a range of one view's values, everywhere. */
static void
decide (StvTrial *trial, guint index, StvRange range, gboolean is_kept)
{
  g_string_append_printf (trial->log, " v%u %s %" G_GINT64_FORMAT "..%" G_GINT64_FORMAT ";", index,
                          is_kept ? "in" : "not in", range.low, range.high);
  for (guint number = 0; number < trial->solutions->len; number++) {
    StvSolution *solution = &g_array_index (trial->solutions, StvSolution, number);

    if (solution->excluded_at == STV_NOT_YET && !is_allowed (range, is_kept, solution->values[index]))
      solution->excluded_at = trial->depth;
  }
  for (StvRun *run = trial->runs; run < trial->runs + trial->run_count; run++) {
    run->store->cause = STV_NO_CONSTRAINT;
    if (run->failed_at == STV_NOT_YET
        && !(is_kept ? stv_remove_outside : stv_remove_range) (run->store, run->views[index], range.low,
                                                               range.high))
      run->failed_at = trial->depth;
  }
}

static void
decide_at_random (StvTrial *trial, const StvRun *guide, guint index, gboolean must_fix)
{
  StvShape *shape = &trial->shape;
  StvView view = guide->views[index];

  if (guide->failed_at != STV_NOT_YET || stv_is_fixed (view))
    return;

  gint64 value = stv_nth_value (view, stv_random_below (&shape->random, stv_size (view)));
  gboolean splits = !must_fix && value < stv_max (view) && stv_shape_one_in (shape, 3);

  decide (trial, index, (StvRange){ splits ? -STV_LIMIT : value, value },
          must_fix || stv_shape_one_in (shape, 2));
}

/* Picks a run and a view that is open in it; FALSE at a leaf. */
static gboolean
choose (StvTrial *trial, const StvRun **guide, guint *index)
{
  guint seen = 0;

  for (const StvRun *run = trial->runs; run < trial->runs + trial->run_count; run++)
    for (guint i = 0; i < trial->count && run->failed_at == STV_NOT_YET; i++)
      if (!stv_is_fixed (run->views[i]) && stv_shape_one_in (&trial->shape, ++seen)) {
        *guide = run;
        *index = i;
      }
  return seen > 0;
}

static void
backtrack (StvTrial *trial)
{
  trial->depth = (guint) stv_shape_pick (&trial->shape, 0, trial->depth - 1);
  g_string_append_printf (trial->log, "\nback to depth %u:", trial->depth);
  for (guint number = 0; number < trial->solutions->len; number++) {
    StvSolution *solution = &g_array_index (trial->solutions, StvSolution, number);

    if (solution->excluded_at > trial->depth)
      solution->excluded_at = STV_NOT_YET;
  }
  for (StvRun *run = trial->runs; run < trial->runs + trial->run_count; run++)
    if (run->failed_at > trial->depth) {
      stv_store_pop_to (run->store, trial->depth);
      run->failed_at = STV_NOT_YET;
    }
}

static void
descend (StvTrial *trial, const StvRun *guide, guint index)
{
  /* Search takes a second branch without a new level. */
  if (trial->depth == 0 || !stv_shape_one_in (&trial->shape, 4)) {
    g_string_append_printf (trial->log, "\ndepth %u:", ++trial->depth);
    for (StvRun *run = trial->runs; run < trial->runs + trial->run_count; run++)
      if (run->failed_at == STV_NOT_YET)
        stv_store_push (run->store);
  }

  /* Other constraints may change several views, or fix them all, before this one runs. */
  gboolean fixes_all = stv_shape_one_in (&trial->shape, 10);
  gboolean changes_several = stv_shape_one_in (&trial->shape, 4);

  for (guint i = 0; i < trial->count; i++)
    if (i == index || fixes_all || (changes_several && stv_shape_one_in (&trial->shape, 2)))
      decide_at_random (trial, guide, i, fixes_all);
  for (StvRun *run = trial->runs; run < trial->runs + trial->run_count; run++)
    if (run->failed_at == STV_NOT_YET && !stv_propagate (run->store))
      run->failed_at = trial->depth;
}

/* FALSE if the root is a leaf. */
static gboolean
step (StvTrial *trial)
{
  const StvRun *guide = NULL;
  guint index = 0;

  if (trial->depth > 0 && stv_shape_one_in (&trial->shape, 8))
    backtrack (trial);
  while (!choose (trial, &guide, &index)) {
    if (trial->depth == 0)
      return FALSE;
    backtrack (trial);
  }
  g_assert (guide != NULL);
  descend (trial, guide, index);
  return TRUE;
}

static char *
walk (StvTrial *trial, guint64 seed)
{
  guint steps = 0;

  do {
    for (const StvRun *run = trial->runs; run < trial->runs + trial->run_count; run++) {
      g_autofree char *fault = stv_trial_check (trial, run);

      if (fault == NULL)
        continue;
      g_string_append (trial->log, run->failed_at == STV_NOT_YET ? "\nthis leaves\n" : "\nthis fails at\n");
      log_domains (trial, run);
      return g_strdup_printf ("%s at level %s, STEVIA_TEST_SEED=%" G_GUINT64_FORMAT ": %s\n%s",
                              trial->subject->name, stv_level_name (run->level), seed, fault,
                              trial->log->str);
    }
  } while (steps++ < STEPS && step (trial));
  return NULL;
}

static char *
run_trial (const StvSubject *subject, guint64 seed)
{
  g_autofree StvTrial *trial = g_new0 (StvTrial, 1);
  g_autoptr (GArray) solutions = g_array_new (FALSE, FALSE, sizeof (StvSolution));
  g_autoptr (GString) log = g_string_new (NULL);

  trial->subject = subject;
  trial->solutions = solutions;
  trial->log = log;
  stv_trial_draw (trial, seed);
  log_instance (trial);
  for (StvConsistency level = STV_LEVEL_AUTO; level <= STV_LEVEL_DOMAIN; level++)
    if (level == STV_LEVEL_AUTO || stv_registry_nearest_level (subject->kind, level) == level) {
      StvRun *run = &trial->runs[trial->run_count++];

      run->level = level;
      run->failed_at = stv_trial_start (trial, run) ? STV_NOT_YET : 0;
    }

  char *fault = walk (trial, seed);

  for (guint i = 0; i < trial->run_count; i++)
    stv_store_free (trial->runs[i].store);
  return fault;
}

char *
stv_harness_find_fault (const StvSubject *subject)
{
  const char *replayed = g_getenv ("STEVIA_TEST_SEED");
  const char *asked = g_getenv ("STEVIA_TEST_TRIALS");
  guint64 trials = subject->trials != 0 ? subject->trials : DEFAULT_TRIALS;
  char *fault = NULL;

  if (replayed != NULL)
    return run_trial (subject, g_ascii_strtoull (replayed, NULL, 10));
  if (asked != NULL)
    trials = g_ascii_strtoull (asked, NULL, 10);
  for (guint64 seed = 1; seed <= trials && fault == NULL; seed++)
    fault = run_trial (subject, seed);
  return fault;
}

void
stv_harness_run (const StvSubject *subject)
{
  char *fault = stv_harness_find_fault (subject);

  if (fault != NULL) {
    /* cmocka would cut a long message short. */
    g_printerr ("%s", fault);
    g_free (fault);
    fail ();
  }
}

void
stv_harness_test (void **state)
{
  stv_harness_run (*state);
}
