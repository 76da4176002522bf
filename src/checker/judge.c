/* The checks at one node of one store. */
#include "checker/counterexample.h"

/* Bounds(Z) is checked where the views' bounds enclose at most this many assignments. */
#define LARGEST_BOX 20000

/* Returns TRUE. */
G_GNUC_PRINTF (4, 5)
static gboolean
report (StvPlay *self, const StvLevelRun *run, StvFault fault, const char *format, ...)
{
  va_list arguments;

  g_free (self->finding.deed);
  va_start (arguments, format);
  self->finding = (StvFinding){ fault, (guint) (run - self->runs), g_strdup_vprintf (format, arguments) };
  va_end (arguments);
  for (guint i = 0; i < STV_SHAPE_VIEWS; i++)
    self->finding.culprits[i] = STV_NO_VALUE;
  return TRUE;
}

static gboolean
report_left_value (StvPlay *self, const StvLevelRun *run, guint index, gint64 value, const char *objection)
{
  g_autofree char *name = stv_case_name_view (self->script, index);

  report (self, run, STV_FAULT_MISSED_REMOVAL, "leaves %" G_GINT64_FORMAT " in %s, %s", value, name,
          objection);
  self->finding.culprits[index] = value;
  return TRUE;
}

static gboolean
report_tuple (StvPlay *self, const StvLevelRun *run, StvFault fault, const char *before, const gint64 *values,
              const char *after)
{
  g_autoptr (GString) tuple = g_string_new (self->script->count > 0 ? NULL : "the empty tuple");

  for (guint i = 0; i < self->script->count; i++) {
    g_autofree char *name = stv_case_name_view (self->script, i);

    g_string_append_printf (tuple, "%s%s = %" G_GINT64_FORMAT, i > 0 ? ", " : "", name, values[i]);
  }
  report (self, run, fault, "%s %s%s", before, tuple->str, after);
  for (guint i = 0; i < self->script->count; i++)
    self->finding.culprits[i] = values[i];
  return TRUE;
}

/* The first solution from `*number` on that the restrictions allow, or NULL. It moves the number past it. */
static const gint64 *
next_solution (const StvPlay *self, guint *number)
{
  while (*number < self->solutions->len) {
    const StvKnownSolution *solution = &g_array_index (self->solutions, StvKnownSolution, (*number)++);

    if (solution->excluded_at == STV_NOT_YET)
      return solution->values;
  }
  return NULL;
}

static gboolean
loses (StvPlay *self, const StvLevelRun *run, const gint64 *solution)
{
  if (run->failed_at != STV_NOT_YET)
    return report_tuple (self, run, STV_FAULT_LOST_SOLUTION, "fails, but", solution, " is a solution");
  for (guint i = 0; i < self->script->count; i++)
    if (!stv_contains (run->views[i], solution[i])) {
      g_autofree char *name = stv_case_name_view (self->script, i);
      g_autofree char *removal =
          g_strdup_printf ("removes %" G_GINT64_FORMAT " from %s, but", solution[i], name);

      return report_tuple (self, run, STV_FAULT_LOST_SOLUTION, removal, solution, " is a solution");
    }
  return FALSE;
}

static gboolean
is_all_entailed (const StvStore *store)
{
  for (guint i = 0; i < store->propagators->len; i++)
    if (!((const StvPropagator *) store->propagators->pdata[i])->state.is_dormant)
      return FALSE;
  /* Any further constraints are rules, which claim nothing. */
  return store->constraint_count == store->propagators->len + 1;
}

static double
count_assignments (const StvPlay *self, const StvLevelRun *run, guint view_count)
{
  double product = 1;

  for (guint i = 0; i < view_count; i++)
    product *= self->script->recipes[i].source == i ? (double) stv_size (run->views[i]) : 1;
  return product;
}

static gboolean
judge_solutions (StvPlay *self, const StvLevelRun *run)
{
  const StvCase *script = self->script;
  const gint64 *solution = NULL;
  double solutions = 0;

  for (guint number = 0; (solution = next_solution (self, &number)) != NULL;) {
    if (loses (self, run, solution))
      return TRUE;
    solutions++;
  }
  if (run->failed_at != STV_NOT_YET || solutions >= count_assignments (self, run, script->count))
    return FALSE;
  /* With the constraint's own views fixed, a condition must have followed. */
  if (count_assignments (self, run, script->shape.count) < 2) {
    gint64 values[STV_SHAPE_VIEWS] = { 0 };

    for (guint i = 0; i < script->count; i++)
      values[i] = stv_max (run->views[i]);
    return report_tuple (self, run, STV_FAULT_ACCEPTED_NON_SOLUTION, "accepts", values,
                         ", which is not a solution");
  }
  return is_all_entailed (run->store)
         && report (self, run, STV_FAULT_ACCEPTED_NON_SOLUTION,
                    "claims entailment, but a non-solution is left");
}

gboolean
stv_play_judge_fixpoint (StvPlay *self, guint store_number)
{
  const StvLevelRun *run = &self->runs[store_number];
  StvStore *store = run->store;
  double before = count_assignments (self, run, self->script->count);

  for (guint i = 0; i < store->propagators->len && !self->script->subject->stops_early; i++) {
    StvPropagator *propagator = store->propagators->pdata[i];

    if (!propagator->state.is_idle || propagator->is_optional)
      continue;
    stv_store_push (store);
    stv_propagator_mark_all (propagator);

    gboolean prunes = propagator->propagate (store, propagator->data) == STV_FAILED
                      || count_assignments (self, run, self->script->count) < before;

    stv_store_pop (store);
    if (prunes)
      return report (
          self, run, STV_FAULT_FALSE_FIXPOINT,
          "is at no fixpoint: '%s' would prune if it ran again, but no change that it waits for has woken it",
          propagator->class->name);
  }
  return FALSE;
}

static gboolean
has_support (const StvPlay *self, guint index, gint64 value)
{
  const gint64 *solution = NULL;

  for (guint number = 0; (solution = next_solution (self, &number)) != NULL;) {
    if (solution[index] == value)
      return TRUE;
  }
  return FALSE;
}

static gboolean
may_have_support_within_bounds (const StvPlay *self, const StvView *views, guint index, gint64 value)
{
  const StvCase *script = self->script;
  gint64 values[STV_SHAPE_VIEWS];
  guint count = script->shape.count;
  double volume = 1;

  for (guint i = 0; i < count; i++) {
    values[i] = i == index ? value : stv_min (views[i]);
    volume *= i == index ? 1 : (double) stv_span (views[i]) + 1;
  }
  if (volume > LARGEST_BOX || has_support (self, index, value))
    return TRUE;
  while (!script->subject->holds (&script->shape, values)) {
    guint i = 0;

    for (; i < count && (i == index || values[i] == stv_max (views[i])); i++)
      values[i] = i == index ? value : stv_min (views[i]);
    if (i == count)
      return FALSE;
    values[i]++;
  }
  return TRUE;
}

/* Why the claim does not allow the value, or NULL if it does. */
static const char *
find_objection (const StvPlay *self, const StvLevelRun *run, StvClaim claim, guint index, gint64 value)
{
  const StvCase *script = self->script;
  StvView view = run->views[index];
  gboolean is_alone = count_assignments (self, run, script->count) <= (double) stv_size (view);

  if ((claim & STV_CLAIM_DOMAIN) != 0 && !has_support (self, index, value))
    return "which domain consistency would remove: no solution has it";
  if ((claim & STV_CLAIM_FORWARD) != 0 && is_alone && !has_support (self, index, value))
    return "which forward checking would remove: the others are fixed, and no solution has it";
  if (value != stv_min (view) && value != stv_max (view))
    return NULL;
  if ((claim & STV_CLAIM_BOUNDS_D) != 0 && !has_support (self, index, value))
    return "which bounds(D) consistency would remove: no solution has it";
  if ((claim & STV_CLAIM_BOUNDS_Z) != 0 && !may_have_support_within_bounds (self, run->views, index, value))
    return "which bounds consistency would remove: no solution within the others' bounds has it";
  if ((claim & STV_CLAIM_BOUNDS_R) != 0
      && !script->subject->has_real_support (&script->shape, run->views, index, value))
    return "which bounds(R) consistency would remove: no solution in real numbers has it";
  return NULL;
}

static gboolean
judge_claims (StvPlay *self, const StvLevelRun *run)
{
  const StvSubject *subject = self->script->subject;
  const StvShape *shape = &self->script->shape;

  for (guint i = 0; i < shape->count; i++) {
    StvClaim claim = subject->claim != NULL ? subject->claim (shape, run->views, run->level, i)
                                            : subject->claims[run->level];

    STV_FOR_EACH_VALUE (value, run->views[i]) {
      const char *objection = find_objection (self, run, claim, i, value);

      if (objection != NULL)
        return report_left_value (self, run, i, value, objection);
    }
  }

  const char *rule = subject->find_unapplied_rule == NULL
                         ? NULL
                         : subject->find_unapplied_rule (shape, run->views, run->level);

  return rule != NULL
         && report (self, run, STV_FAULT_MISSED_REMOVAL, "stops where a rule would still prune: %s", rule);
}

static gboolean
judge_against_weaker (StvPlay *self, const StvLevelRun *run, const StvLevelRun *weaker)
{
  if (weaker->failed_at != STV_NOT_YET)
    return report (self, run, STV_FAULT_MISSED_REMOVAL, "does not fail, but the weaker level does");
  for (guint i = 0; i < self->script->count; i++)
    STV_FOR_EACH_VALUE (value, run->views[i])
      if (!stv_contains (weaker->views[i], value))
        return report_left_value (self, run, i, value, "which the weaker level removes");
  return FALSE;
}

gboolean
stv_play_judge (StvPlay *self, guint store)
{
  const StvCase *script = self->script;
  const StvLevelRun *run = &self->runs[store];

  if (judge_solutions (self, run))
    return TRUE;
  if (run->failed_at != STV_NOT_YET
      || (script->is_conditional && stv_min (run->views[script->count - 1]) == 0)
      || stv_case_has_repeats (script) || (script->subject->weakens_when_wide && script->shape.is_wide))
    return FALSE;
  if (!judge_claims (self, run) && (store < 2 || !judge_against_weaker (self, run, run - 1)))
    return FALSE;
  /* If a further run would help, then that is the better explanation. */
  stv_play_judge_fixpoint (self, store);
  return TRUE;
}
