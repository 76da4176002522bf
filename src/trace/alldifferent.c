/* Reasons for alldifferent: Hall sets, found by matching terms to values. A Hall set has just as many values
 * as terms, so no other term can have one of them. */
#include "trace/reason.h"

#define MOST_TERMS 1000
#define MOST_SPELLED 4

typedef struct {
  const StvScene *scene;
  const StvNode *list;
  const StvView *views;
  GHashTable *owners; /* a value -> 1 + the term that is matched to it */
  guint8 *is_visited; /* by term */
} Matching;

static guint
owner_of (const Matching *self, gint64 value)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->owners, &value));
}

/* Looks for a value that no term has yet, along paths that alternate between terms and their values' owners.
 * With `takes` the path then changes hands. If there is no such value, the terms visited have none but their
 * own. */
static gboolean
reach_free_value (Matching *self, guint term, gboolean takes)
{
  g_autoptr (StvValues) values = stv_scene_values (self->scene, self->views[term]);

  self->is_visited[term] = TRUE;
  for (gboolean goes_on = FALSE; goes_on <= TRUE; goes_on++)
    STV_FOR_EACH_RUN (run, values)
  for (gint64 value = run->low; value <= run->high; value++) {
    guint owner = owner_of (self, value);

    if (owner != 0 && (!goes_on || self->is_visited[owner - 1] || !reach_free_value (self, owner - 1, takes)))
      continue;
    if (takes)
      g_hash_table_insert (self->owners, g_memdup2 (&value, sizeof value), GUINT_TO_POINTER (term + 1));
    return TRUE;
  }
  return FALSE;
}

static gboolean
start_from (Matching *self, guint term, gboolean takes)
{
  memset (self->is_visited, 0, self->list->count);
  return reach_free_value (self, term, takes);
}

/* Returns the values of the visited terms. */
static StvValues *
gather (const Matching *self, GPtrArray *terms)
{
  StvValues *all = stv_values_new ();

  for (guint i = 0; i < self->list->count; i++)
    if (self->is_visited[i]) {
      g_autoptr (StvValues) earlier = all;
      g_autoptr (StvValues) own = stv_scene_values (self->scene, self->views[i]);

      all = stv_values_unite (earlier, own);
      g_ptr_array_add (terms, (gpointer) self->list->children[i]);
    }
  return all;
}

static void
say_values (const StvQuestion *question, const StvValues *values)
{
  guint64 count = stv_values_count (values);
  guint index = 0;

  if (count > MOST_SPELLED) {
    stv_question_say (question, "%n values in %v", (gint64) count, values);
    return;
  }
  STV_FOR_EACH_RUN (run, values)
  for (gint64 value = run->low; value <= run->high; value++) {
    stv_phrase_separator (question->text, index++, (guint) count);
    stv_question_say (question, "%n", value);
  }
}

static gboolean
explain_failure (StvQuestion *question, Matching *self)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  /* Fixed terms go first, since two that clash are the plainest reason. */
  for (guint i = 0; i < 2 * self->list->count; i++) {
    guint term = i % self->list->count;

    if (stv_scene_is_fixed (self->scene, self->views[term]) != (i == term) || start_from (self, term, TRUE))
      continue;

    g_autoptr (StvValues) values = gather (self, terms);

    if (terms->len == 2) {
      stv_question_say (question, "%l both take %v", terms, values);
      return TRUE;
    }
    stv_question_say (question, "%l need %n different values, and have only ", terms, (gint64) terms->len);
    say_values (question, values);
    stv_question_say (question, " between them");
    return TRUE;
  }
  return FALSE;
}

static gboolean
explain_by_value (StvQuestion *question, const Matching *self, guint term)
{
  for (guint i = 0; i < self->list->count; i++) {
    gint64 value = stv_scene_min (self->scene, self->views[i]);

    if (i != term && stv_scene_is_fixed (self->scene, self->views[i])
        && stv_question_take_range (question, self->views[term], value, value)) {
      stv_question_say (question, "%t takes %n, so %t cannot", self->list->children[i], value,
                        self->list->children[term]);
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean
explain_by_hall_set (StvQuestion *question, Matching *self, guint term)
{
  g_autoptr (StvValues) pending = stv_values_to_view (question->pending, self->views[term]);
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  STV_TRY (stv_values_count (pending) <= MOST_TERMS);
  g_hash_table_remove_all (self->owners);
  for (guint i = 0; i < self->list->count; i++)
    if (i != term && stv_scene_size (self->scene, self->views[i]) < self->list->count)
      start_from (self, i, TRUE);
  STV_FOR_EACH_RUN (run, pending)
  for (gint64 value = run->low; value <= run->high; value++) {
    if (owner_of (self, value) == 0 || start_from (self, owner_of (self, value) - 1, FALSE))
      continue;

    g_autoptr (StvValues) values = gather (self, terms);

    stv_question_say (question, "%l take ", terms);
    say_values (question, values);
    stv_question_say (question, " between them, so %t cannot", self->list->children[term]);
    return stv_question_take (question, self->views[term], values);
  }
  return FALSE;
}

gboolean
stv_reason_different (StvQuestion *question, const StvNode *list)
{
  g_autofree StvView *views = stv_question_views (question, list);
  g_autoptr (GHashTable) owners = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  g_autofree guint8 *is_visited = g_new0 (guint8, list->count + 1);
  Matching self = { question->scene, list, views, owners, is_visited };

  STV_TRY (views != NULL);
  if (question->target == NULL)
    return list->count <= MOST_TERMS && explain_failure (question, &self);
  for (guint i = 0; i < list->count; i++)
    if (stv_question_is_about (question, views[i])
        && (explain_by_value (question, &self, i)
            || (list->count <= MOST_TERMS && explain_by_hall_set (question, &self, i))))
      return TRUE;
  return FALSE;
}
