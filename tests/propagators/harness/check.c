/* The checks at one node of one run. */
#include "tests/propagators/harness/trial.h"

/* Bounds(Z) is checked where the views' bounds enclose at most this many assignments. */
#define LARGEST_BOX 20000

/* The first solution from `*number` on that the decisions allow, or NULL. It moves the number past it. */
static const StvSolution *
next_solution (const StvTrial *trial, guint *number)
{
  while (*number < trial->solutions->len) {
    const StvSolution *solution = &g_array_index (trial->solutions, StvSolution, (*number)++);

    if (solution->excluded_at == STV_NOT_YET)
      return solution;
  }
  return NULL;
}

static char *
describe_loss (const StvTrial *trial, const StvSolution *solution)
{
  GString *text = g_string_new ("a solution is lost:");

  for (guint i = 0; i < trial->count; i++)
    g_string_append_printf (text, " %" G_GINT64_FORMAT, solution->values[i]);
  return g_string_free (text, FALSE);
}

static gboolean
is_all_entailed (const StvStore *store)
{
  for (guint i = 0; i < store->propagators->len; i++)
    if (((const StvPropagator *) store->propagators->pdata[i])->state != STV_DORMANT)
      return FALSE;
  /* Any further constraints are rules, which claim nothing. */
  return store->constraint_count == store->propagators->len + 1;
}

static double
count_assignments (const StvTrial *trial, const StvRun *run, guint view_count)
{
  double product = 1;

  for (guint i = 0; i < view_count; i++)
    product *= trial->recipes[i].source == i ? (double) stv_size (run->views[i]) : 1;
  return product;
}

static char *
check_solutions (const StvTrial *trial, const StvRun *run)
{
  const StvSolution *solution = NULL;
  double solutions = 0;

  for (guint number = 0; (solution = next_solution (trial, &number)) != NULL;) {
    gboolean is_kept = run->failed_at == STV_NOT_YET;

    for (guint i = 0; i < trial->count && is_kept; i++)
      is_kept = stv_contains (run->views[i], solution->values[i]);
    if (!is_kept)
      return describe_loss (trial, solution);
    solutions++;
  }
  if (run->failed_at != STV_NOT_YET || solutions >= count_assignments (trial, run, trial->count))
    return NULL;
  /* With the constraint's own views fixed, a condition must have followed. */
  if (count_assignments (trial, run, trial->shape.count) < 2)
    return g_strdup ("a non-solution is accepted");
  return is_all_entailed (run->store) ? g_strdup ("entailment is claimed, but a non-solution is left") : NULL;
}

static char *
check_fixpoint (const StvTrial *trial, const StvRun *run)
{
  StvStore *store = run->store;
  double before = count_assignments (trial, run, trial->count);

  for (guint i = 0; i < store->propagators->len; i++) {
    StvPropagator *propagator = store->propagators->pdata[i];

    if (propagator->state != STV_IDLE || propagator->is_optional)
      continue;
    stv_store_push (store);
    stv_propagator_mark_all (propagator);

    gboolean prunes = propagator->propagate (store, propagator->data) == STV_FAILED
                      || count_assignments (trial, run, trial->count) < before;

    stv_store_pop (store);
    if (prunes)
      return g_strdup_printf ("no fixpoint: \"%s\" prunes when it runs again", propagator->class->name);
  }
  return NULL;
}

static gboolean
has_support (const StvTrial *trial, guint index, gint64 value)
{
  const StvSolution *solution = NULL;

  for (guint number = 0; (solution = next_solution (trial, &number)) != NULL;) {
    if (solution->values[index] == value)
      return TRUE;
  }
  return FALSE;
}

static gboolean
may_have_support_within_bounds (const StvTrial *trial, const StvView *views, guint index, gint64 value)
{
  gint64 values[STV_SHAPE_VIEWS];
  guint count = trial->shape.count;
  double volume = 1;

  for (guint i = 0; i < count; i++) {
    values[i] = i == index ? value : stv_min (views[i]);
    volume *= i == index ? 1 : (double) stv_span (views[i]) + 1;
  }
  if (volume > LARGEST_BOX || has_support (trial, index, value))
    return TRUE;
  while (!trial->subject->holds (&trial->shape, values)) {
    guint i = 0;

    for (; i < count && (i == index || values[i] == stv_max (views[i])); i++)
      values[i] = i == index ? value : stv_min (views[i]);
    if (i == count)
      return FALSE;
    values[i]++;
  }
  return TRUE;
}

/* Names the claim that the value breaks, if any. */
static const char *
find_broken_claim (const StvTrial *trial, const StvRun *run, StvClaim claim, guint index, gint64 value)
{
  StvView view = run->views[index];
  gboolean is_alone = count_assignments (trial, run, trial->count) <= (double) stv_size (view);

  if ((claim & STV_CLAIM_DOMAIN) != 0 && !has_support (trial, index, value))
    return "domain consistency";
  if ((claim & STV_CLAIM_FORWARD) != 0 && is_alone && !has_support (trial, index, value))
    return "forward checking";
  if (value != stv_min (view) && value != stv_max (view))
    return NULL;
  if ((claim & STV_CLAIM_BOUNDS_D) != 0 && !has_support (trial, index, value))
    return "bounds(D) consistency";
  if ((claim & STV_CLAIM_BOUNDS_Z) != 0 && !may_have_support_within_bounds (trial, run->views, index, value))
    return "bounds(Z) consistency";
  if ((claim & STV_CLAIM_BOUNDS_R) != 0
      && !trial->subject->has_real_support (&trial->shape, run->views, index, value))
    return "bounds(R) consistency";
  return NULL;
}

static char *
check_claims (const StvTrial *trial, const StvRun *run)
{
  const StvSubject *subject = trial->subject;

  for (guint i = 0; i < trial->shape.count; i++) {
    StvClaim claim = subject->claim != NULL ? subject->claim (&trial->shape, run->views, run->level, i)
                                            : subject->claims[run->level];

    STV_FOR_EACH_VALUE (value, run->views[i]) {
      const char *broken = find_broken_claim (trial, run, claim, i, value);

      if (broken != NULL)
        return g_strdup_printf ("%s would remove %" G_GINT64_FORMAT " from v%u", broken, value, i);
    }
  }

  const char *rule = subject->find_unapplied_rule == NULL
                         ? NULL
                         : subject->find_unapplied_rule (&trial->shape, run->views, run->level);

  return rule == NULL ? NULL : g_strdup_printf ("a rule would still prune: %s", rule);
}

static char *
check_against_weaker (const StvTrial *trial, const StvRun *run, const StvRun *weaker)
{
  if (weaker->failed_at != STV_NOT_YET)
    return g_strdup ("the weaker level fails, and this one does not");
  for (guint i = 0; i < trial->count; i++)
    STV_FOR_EACH_VALUE (value, run->views[i])
      if (!stv_contains (weaker->views[i], value))
        return g_strdup_printf ("only the weaker level removes %" G_GINT64_FORMAT " from v%u", value, i);
  return NULL;
}

char *
stv_trial_check (StvTrial *trial, const StvRun *run)
{
  char *fault = check_solutions (trial, run);

  if (fault != NULL || run->failed_at != STV_NOT_YET)
    return fault;

  gboolean is_active = !trial->is_conditional || stv_min (run->views[trial->count - 1]) == 1;

  if (is_active && !trial->has_repeats && !(trial->subject->weakens_when_wide && trial->shape.is_wide)) {
    fault = check_claims (trial, run);
    if (fault == NULL && run > &trial->runs[1])
      fault = check_against_weaker (trial, run, run - 1);
  }
  /* Running again refreshes a propagator's state, which would hide stale state if it were done always. */
  if (fault == NULL && !trial->subject->stops_early && stv_shape_one_in (&trial->shape, 3))
    fault = check_fixpoint (trial, run);
  return fault;
}
