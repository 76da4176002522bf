#include "search/textbook.h"

#include "search/choice.h"

/* A shorter stretch is always scanned. */
#define SMALLEST_TOURNAMENT 128

/* The views from the end of the stretch before, up to `end`. */
typedef struct {
  guint end;
  StvPhase choices;
  gboolean only_completes;
  gboolean waits_for_failure; /* until one of its decisions fails, it goes in order, which needs no scores */
  StvTournament *tournament;  /* or NULL */
} Stretch;

typedef struct {
  StvBrancher brancher;
  StvChooser chooser;
  GArray *views;      /* StvView */
  GArray *hints;      /* gint64 by position in `views`, or NULL */
  guint *positions;   /* in `views`, by engine variable; NULL without a tournament */
  GArray *stretches;  /* Stretch */
  gsize plain_count;  /* the views of the first stretch, if it goes in order from the least value; else 0 */
  gint64 *first_open; /* a position and its stretch, in the store's memory, since they are on the trail */
} Textbook;

/* For setting the stretches up. */
typedef struct {
  Textbook *textbook;
  const StvProblem *problem;
  const StvSearchSettings *settings;
  guint8 *is_listed;    /* by engine variable */
  guint8 *is_projected; /* likewise */
} Lister;

/* `first` is the position of the stretch's first open view. */
static guint
choose_position (Textbook *self, const Stretch *stretch, guint first)
{
  const StvView *views = (const StvView *) self->views->data;
  StvVariableChoice choice = stretch->choices.variable_choice;
  guint best;

  if (stretch->tournament != NULL && stv_tournament_find_winner (stretch->tournament, &best))
    return best;
  best = first + stv_choose_variable (&self->chooser, choice, views + first, stretch->end - first);
  if (stretch->tournament != NULL) {
    gboolean has_ended_early = choice == STV_VARIABLE_DOM && stv_size (views[best]) == 2;

    stv_tournament_note_scan (stretch->tournament, (has_ended_early ? best + 1 : stretch->end) - first);
  }
  return best;
}

/* The views before `position` are fixed. */
G_GNUC_NO_INLINE static gboolean
choose_from (Textbook *self, guint position, StvDecision *decision)
{
  const StvView *views = (const StvView *) self->views->data;
  guint index = (guint) (*self->first_open >> 32);

  while (position < self->views->len && stv_is_fixed (views[position]))
    position++;
  if (position == self->views->len)
    return FALSE;
  while (g_array_index (self->stretches, Stretch, index).end <= position)
    index++;
  stv_set (self->chooser.store, self->first_open, (gint64) index << 32 | position);

  const Stretch *stretch = &g_array_index (self->stretches, Stretch, index);

  if (stretch->choices.variable_choice != STV_VARIABLE_INPUT && !stretch->waits_for_failure)
    position = choose_position (self, stretch, position);
  if (self->hints != NULL && stv_contains (views[position], g_array_index (self->hints, gint64, position))) {
    *decision = stv_decide_value (views[position], g_array_index (self->hints, gint64, position));
  } else {
    *decision = stv_choose_value (&self->chooser, stretch->choices.value_choice, views[position]);
    if (stretch->choices.excludes_first)
      *decision = stv_decide (decision->refutation);
  }
  decision->only_completes = stretch->only_completes;
  decision->tag = index;
  return TRUE;
}

static gboolean
choose (StvBrancher *brancher, StvDecision *decision)
{
  Textbook *self = (Textbook *) brancher;
  const StvView *views = (const StvView *) self->views->data;
  gsize position = (guint) *self->first_open;

  while (position < self->plain_count && stv_is_fixed (views[position]))
    position++;
  if (position >= self->plain_count)
    return choose_from (self, (guint) position, decision);
  stv_decide_least (views[position], decision);
  stv_set (self->chooser.store, self->first_open, (gint64) position);
  return TRUE;
}

static void
count_failure (StvBrancher *brancher, const StvDecision *decision, G_GNUC_UNUSED gboolean is_refutation,
               gboolean has_failed)
{
  Textbook *self = (Textbook *) brancher;

  self->chooser.failures[self->chooser.store->cause] += has_failed;
  /* A better solution is asked for on the way back from the last one, which says nothing of the stretch. */
  if (has_failed && !is_refutation && decision->tag < self->stretches->len)
    g_array_index (self->stretches, Stretch, decision->tag).waits_for_failure = FALSE;
}

static void
free_textbook (StvBrancher *brancher)
{
  Textbook *self = (Textbook *) brancher;

  stv_chooser_clear (&self->chooser);
  g_clear_pointer (&self->hints, g_array_unref);
  g_free (self->positions);
  g_array_unref (self->stretches);
  g_array_unref (self->views);
  g_free (self);
}

/* Takes a variable that is open and has not been listed; before the completion, only if it is projected. */
static void
list_view (Lister *self, const Stretch *stretch, StvView view, gint64 hint)
{
  guint variable = stv_variable_of (view)->index;

  if (stv_is_fixed (view) || self->is_listed[variable]
      || !(stretch->only_completes || self->is_projected[variable]))
    return;
  self->is_listed[variable] = TRUE;
  g_array_append_val (self->textbook->views, view);
  if (self->textbook->hints != NULL)
    g_array_append_val (self->textbook->hints, hint);
}

static void
list_declared (Lister *self, const Stretch *stretch, guint declaration)
{
  const gint64 *hints = self->settings->hints;

  list_view (self, stretch, self->problem->views[declaration],
             hints != NULL ? hints[declaration] : STV_NO_VALUE);
}

static void
end_stretch (Textbook *self, Stretch stretch)
{
  guint count = self->stretches->len;

  stretch.end = self->views->len;
  if (stretch.end == (count > 0 ? g_array_index (self->stretches, Stretch, count - 1).end : 0))
    return;
  stv_chooser_prepare (&self->chooser, stretch.choices.variable_choice);
  g_array_append_val (self->stretches, stretch);
}

static void
list_phases (Lister *self, const StvPlan *plan, gboolean only_completes)
{
  for (guint i = 0; i < plan->phase_count; i++) {
    Stretch stretch = { .choices = plan->phases[i], .only_completes = only_completes };

    for (guint j = 0; j < stretch.choices.count; j++)
      list_declared (self, &stretch, stretch.choices.variables[j]);
    end_stretch (self->textbook, stretch);
  }
}

/* What a plan leaves open is halved, which copes with any width, and the objective last, from its better end.
 */
static void
list_declarations (Lister *self, gboolean only_completes)
{
  const StvSearchSettings *settings = self->settings;
  StvVariableChoice choice = settings->options.variable;
  gboolean has_plan = settings->plan != NULL;
  gboolean defers_objective = has_plan && settings->objective.side != NULL;
  Stretch stretch = {
    .choices = { .variable_choice = choice == STV_VARIABLE_AUTO ? STV_VARIABLE_DOM_WDEG : choice,
                 .value_choice = has_plan ? STV_VALUE_SPLIT : settings->options.value },
    .only_completes = only_completes,
    .waits_for_failure = has_plan,
  };

  if (has_plan)
    list_phases (self, settings->plan, only_completes);
  for (guint i = 0; settings->projection != NULL && i < settings->projection_count; i++)
    list_declared (self, &stretch, settings->projection[i]);
  for (guint i = 0; i < self->problem->view_count; i++)
    if (!defers_objective || !stv_share_variable (self->problem->views[i], settings->objective))
      list_declared (self, &stretch, i);
  end_stretch (self->textbook, stretch);
  if (defers_objective) {
    stretch.choices.variable_choice = STV_VARIABLE_INPUT;
    list_view (self, &stretch, settings->objective, STV_NO_VALUE);
    end_stretch (self->textbook, stretch);
  }
}

static void
list_views (Textbook *textbook, const StvProblem *problem, const StvSearchSettings *settings)
{
  guint count = problem->store->variables->len;
  g_autofree guint8 *is_listed = g_new0 (guint8, count);
  g_autofree guint8 *is_projected = g_new0 (guint8, count);
  Lister self = { textbook, problem, settings, is_listed, is_projected };
  Stretch last = { .choices = { .variable_choice = STV_VARIABLE_INPUT, .value_choice = STV_VALUE_SPLIT },
                   .only_completes = TRUE };
  const guint *projection = settings->projection;

  for (guint i = 0; i < (projection != NULL ? settings->projection_count : problem->view_count); i++)
    is_projected[stv_variable_of (problem->views[projection != NULL ? projection[i] : i])->index] = TRUE;
  list_declarations (&self, FALSE);
  if (projection != NULL)
    list_declarations (&self, TRUE);
  for (guint i = 0; i < count; i++)
    if (!stv_store_variable (problem->store, i)->is_determined)
      list_view (&self, &last, stv_view_of (stv_store_variable (problem->store, i)), STV_NO_VALUE);
  end_stretch (textbook, last);
}

static guint *
list_positions (const GArray *views, guint variable_count)
{
  guint *positions = g_new (guint, variable_count);

  for (guint i = 0; i < variable_count; i++)
    positions[i] = G_MAXUINT;
  for (guint i = 0; i < views->len; i++)
    positions[stv_variable_of (g_array_index (views, StvView, i))->index] = i;
  return positions;
}

static void
add_tournaments (Textbook *self, StvStore *store)
{
  for (guint i = 0; i < self->stretches->len; i++) {
    Stretch *stretch = &g_array_index (self->stretches, Stretch, i);
    guint first = i > 0 ? stretch[-1].end : 0;
    StvKeyFunc key = stv_choice_key (stretch->choices.variable_choice);

    if (key == NULL || stretch->end - first < SMALLEST_TOURNAMENT)
      continue;
    if (self->positions == NULL)
      self->positions = list_positions (self->views, store->variables->len);
    stretch->tournament = stv_tournament_new (store, key, (const StvView *) self->views->data,
                                              self->positions, first, stretch->end);
  }
}

static gsize
count_plain_views (const Textbook *self)
{
  const Stretch *first = (const Stretch *) self->stretches->data;

  if (self->stretches->len == 0 || self->hints != NULL || first->only_completes
      || first->choices.excludes_first || first->choices.variable_choice != STV_VARIABLE_INPUT)
    return 0;
  return first->choices.value_choice == STV_VALUE_AUTO || first->choices.value_choice == STV_VALUE_MIN
             ? first->end
             : 0;
}

StvBrancher *
stv_textbook_new (const StvProblem *problem, const StvSearchSettings *settings)
{
  Textbook *self = g_new0 (Textbook, 1);

  self->brancher = (StvBrancher){ .choose = choose, .free = free_textbook };
  self->chooser = (StvChooser){ problem->store, .random.state = settings->options.seed };
  self->views = g_array_new (FALSE, FALSE, sizeof (StvView));
  self->hints = settings->hints != NULL ? g_array_new (FALSE, FALSE, sizeof (gint64)) : NULL;
  self->stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));
  self->first_open = stv_new (problem->store, gint64, 1);
  list_views (self, problem, settings);
  add_tournaments (self, problem->store);
  self->plain_count = count_plain_views (self);
  if (self->chooser.failures != NULL)
    self->brancher.observe = count_failure;
  return &self->brancher;
}
