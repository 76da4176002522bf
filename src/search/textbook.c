#include "search/textbook.h"

#include "base/random.h"
#include "search/incidence.h"

typedef struct {
  StvBrancher brancher;
  StvStore *store;
  StvVariableChoice variable_choice;
  StvValueChoice value_choice;
  StvRandom random;
  StvView *views; /* the projection, the declared variables, all of the engine's */
  guint projected_end;
  guint declared_end;
  guint end;
  gint64 *hints;      /* by position in `views`, or NULL */
  gint64 *first_open; /* in the store's memory, since it is on the trail */
  StvIncidence *incidence;
  guint64 *failures; /* by constraint */
} Textbook;

static gboolean
has_other_open_variable (const Textbook *self, guint constraint, guint variable)
{
  STV_FOR_EACH_ITEM (other, &self->incidence->scopes, constraint)
    if (*other != variable && !stv_variable_is_fixed (stv_store_variable (self->store, *other)))
      return TRUE;
  return FALSE;
}

/* Each constraint weighs 1, and under dom/wdeg 1 more for each failure (Boussemart and others 2004). */
static guint64
weighted_degree (const Textbook *self, StvView view)
{
  guint variable = stv_variable_of (view)->index;
  guint64 degree = 0;

  self->store->work += stv_list_length (&self->incidence->constraints, variable);
  STV_FOR_EACH_ITEM (constraint, &self->incidence->constraints, variable)
    if (has_other_open_variable (self, *constraint, variable))
      degree += 1 + self->failures[*constraint];
  return degree;
}

/* Lower is better. */
static long double
score (Textbook *self, StvView view)
{
  switch (self->variable_choice) {
  case STV_VARIABLE_DOM:
    return stv_size (view);
  case STV_VARIABLE_SMALLEST:
    return stv_min (view);
  case STV_VARIABLE_LARGEST:
    return -stv_max (view);
  case STV_VARIABLE_RANDOM:
    return stv_random_fraction (&self->random);
  default:
    return -((long double) weighted_degree (self, view) / stv_size (view));
  }
}

/* Ties go to the earliest. */
static guint
best_between (Textbook *self, guint first, guint end)
{
  long double best_score = score (self, self->views[first]);
  guint best = first;

  self->store->work += end - first;
  for (guint i = first + 1; i < end; i++) {
    long double own = stv_is_fixed (self->views[i]) ? best_score : score (self, self->views[i]);

    if (own < best_score) {
      best_score = own;
      best = i;
    }
  }
  return best;
}

static StvDecision
decide_on (Textbook *self, guint position)
{
  StvView view = self->views[position];

  if (self->hints != NULL && stv_contains (view, self->hints[position]))
    return stv_decide_value (view, self->hints[position]);
  switch (self->value_choice) {
  case STV_VALUE_MAX:
    return stv_decide_value (view, stv_max (view));
  case STV_VALUE_MEDIAN:
    return stv_decide_value (view, stv_nth_value (view, (stv_size (view) - 1) / 2));
  case STV_VALUE_SPLIT:
    return stv_decide (stv_at_most (view, stv_middle (view)));
  case STV_VALUE_REVERSE_SPLIT:
    return stv_decide (stv_at_least (view, stv_middle (view) + 1));
  case STV_VALUE_RANDOM:
    return stv_decide_value (view, stv_nth_value (view, stv_random_below (&self->random, stv_size (view))));
  default:
    return stv_decide (stv_at_most (view, stv_min (view)));
  }
}

static gboolean
choose (StvBrancher *brancher, StvDecision *decision)
{
  Textbook *self = (Textbook *) brancher;
  guint position = (guint) *self->first_open;

  while (position < self->end && stv_is_fixed (self->views[position]))
    position++;
  if (position == self->end)
    return FALSE;
  stv_set (self->store, self->first_open, position);
  if (position >= self->declared_end) {
    *decision = stv_decide (stv_at_most (self->views[position], stv_middle (self->views[position])));
  } else {
    if (self->variable_choice != STV_VARIABLE_INPUT)
      position = best_between (self, position,
                               position < self->projected_end ? self->projected_end : self->declared_end);
    *decision = decide_on (self, position);
  }
  decision->only_completes = position >= self->projected_end;
  return TRUE;
}

static void
count_failure (StvBrancher *brancher, G_GNUC_UNUSED const StvDecision *decision,
               G_GNUC_UNUSED gboolean is_refutation, gboolean has_failed)
{
  Textbook *self = (Textbook *) brancher;

  self->failures[self->store->cause] += has_failed;
}

static void
free_textbook (StvBrancher *brancher)
{
  Textbook *self = (Textbook *) brancher;

  g_clear_pointer (&self->incidence, stv_incidence_free);
  g_free (self->failures);
  g_free (self->hints);
  g_free (self->views);
  g_free (self);
}

static void
list_views (Textbook *self, const StvProblem *problem, const StvSearchSettings *settings)
{
  guint projected = settings->projection != NULL ? settings->projection_count : 0;
  g_autofree guint8 *is_listed = g_new0 (guint8, self->store->variables->len);
  gsize room = (gsize) self->store->variables->len;

  self->views = g_new (StvView, room);
  self->hints = settings->hints != NULL ? g_new (gint64, room) : NULL;
  for (guint i = 0; i < projected + problem->view_count; i++) {
    guint declaration = i < projected ? settings->projection[i] : i - projected;
    StvView view = problem->views[declaration];

    if (!stv_is_fixed (view) && !is_listed[stv_variable_of (view)->index]) {
      if (self->hints != NULL)
        self->hints[self->end] = settings->hints[declaration];
      self->views[self->end++] = view;
      is_listed[stv_variable_of (view)->index] = TRUE;
    }
    if (i < projected || settings->projection == NULL)
      self->projected_end = self->end;
  }
  self->declared_end = self->end;
  for (guint i = 0; i < self->store->variables->len; i++)
    if (!is_listed[i])
      self->views[self->end++] = stv_view_of (stv_store_variable (self->store, i));
}

StvBrancher *
stv_textbook_new (const StvProblem *problem, const StvSearchSettings *settings)
{
  Textbook *self = g_new0 (Textbook, 1);
  StvVariableChoice choice = settings->options.variable;

  self->brancher = (StvBrancher){ .choose = choose, .free = free_textbook };
  self->store = problem->store;
  self->variable_choice = choice == STV_VARIABLE_AUTO ? STV_VARIABLE_DOM_WDEG : choice;
  self->value_choice = settings->options.value;
  self->random.state = settings->options.seed;
  self->first_open = stv_new (self->store, gint64, 1);
  list_views (self, problem, settings);
  if (self->variable_choice == STV_VARIABLE_DOM_DEG || self->variable_choice == STV_VARIABLE_DOM_WDEG) {
    self->incidence = stv_incidence_new (self->store);
    self->failures = g_new0 (guint64, self->store->constraint_count);
  }
  if (self->variable_choice == STV_VARIABLE_DOM_WDEG)
    self->brancher.observe = count_failure;
  return &self->brancher;
}
