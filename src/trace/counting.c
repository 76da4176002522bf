/* Reasons for the constraints that count: how many terms have a value already, and how many still can. */
#include "trace/reason.h"

typedef struct {
  StvQuestion *question;
  const StvNode *list;
  const StvView *views;
} Terms;

/* What the atom's result is known to be: the bound's own view, unless the compiler made one. */
static gboolean
find_total (const StvQuestion *question, const StvNode *written, StvView *total)
{
  const StvOrigin *origin = question->origin;

  *total = origin->result;
  return origin->is_computation
         || (origin->node->comparison == STV_EQUAL && stv_question_view (question, written, total));
}

static void
say_takers (const StvQuestion *question, const GPtrArray *takers, gint64 value)
{
  if (takers->len == 0)
    stv_question_say (question, "no term takes %n yet", value);
  else
    stv_question_say (question, "%l already %s %n", takers, takers->len == 1 ? "takes" : "take", value);
}

static void
say_candidates (const StvQuestion *question, const GPtrArray *candidates, gint64 value)
{
  if (candidates->len == 0)
    stv_question_say (question, "no term can take %n", value);
  else
    stv_question_say (question, "only %l can take %n", candidates, value);
}

static gboolean
explain_value (const Terms *terms, gint64 value, StvView total)
{
  StvQuestion *question = terms->question;
  const StvScene *scene = question->scene;
  g_autoptr (GPtrArray) takers = g_ptr_array_new ();
  g_autoptr (GPtrArray) candidates = g_ptr_array_new ();
  g_autoptr (StvValues) just_value = stv_values_between (value, value);
  gint64 least = stv_scene_min (scene, total);
  gint64 most = stv_scene_max (scene, total);
  StvView own = stv_constant (scene->origins->store, value);

  for (guint i = 0; i < terms->list->count; i++) {
    if (!stv_scene_contains (scene, terms->views[i], value))
      continue;
    g_ptr_array_add (candidates, (gpointer) terms->list->children[i]);
    if (stv_scene_is_fixed (scene, terms->views[i]))
      g_ptr_array_add (takers, (gpointer) terms->list->children[i]);
    else if (stv_question_is_about (question, terms->views[i]))
      own = terms->views[i];
  }

  gboolean is_failure = question->target == NULL;

  if (is_failure ? takers->len > most
                 : takers->len >= most && stv_question_take (question, own, just_value)) {
    if (takers->len == 0) {
      stv_question_say (question, most == 0 ? "no term may take %n" : "fewer than no terms would take %n",
                        value);
      return TRUE;
    }
    say_takers (question, takers, value);
    stv_question_say (question, ", and at most %n may", most);
  } else if (is_failure ? candidates->len < least
                        : candidates->len <= least && stv_question_keep (question, own, just_value)) {
    say_candidates (question, candidates, value);
    stv_question_say (question, ", and at least %n must", least);
  } else if (stv_question_take_range (question, total, -STV_LIMIT, (gint64) takers->len - 1)) {
    say_takers (question, takers, value);
  } else {
    STV_TRY (stv_question_take_range (question, total, candidates->len + 1, STV_LIMIT));
    say_candidates (question, candidates, value);
  }
  return TRUE;
}

gboolean
stv_reason_count (StvQuestion *question)
{
  const StvNode *atom = question->origin->node;
  g_autofree StvView *views = stv_question_views (question, atom->children[1]);
  StvView value, total;

  return views != NULL && stv_question_view (question, atom->children[0], &value)
         && stv_scene_is_fixed (question->scene, value) && find_total (question, atom->children[2], &total)
         && explain_value (&(Terms){ question, atom->children[1], views },
                           stv_scene_min (question->scene, value), total);
}

gboolean
stv_reason_cardinality (StvQuestion *question)
{
  const StvNode *atom = question->origin->node;
  g_autofree StvView *views = stv_question_views (question, atom->children[0]);
  g_autofree StvView *totals = stv_question_views (question, atom->children[2]);

  STV_TRY (views != NULL && totals != NULL && !question->origin->is_computation);
  for (guint i = 0; i < atom->children[1]->count; i++)
    if (explain_value (&(Terms){ question, atom->children[0], views }, atom->children[1]->children[i]->value,
                       totals[i]))
      return TRUE;

  g_autoptr (GHashTable) limits = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint i = 0; i < atom->children[1]->count; i++)
    g_hash_table_insert (
        limits, (gpointer) &atom->children[1]->children[i]->value,
        GUINT_TO_POINTER (CLAMP (stv_scene_max (question->scene, totals[i]), 0, atom->children[0]->count)));
  return stv_reason_hall_set (question, atom->children[0], limits);
}

gboolean
stv_reason_nvalue (StvQuestion *question)
{
  const StvScene *scene = question->scene;
  const StvNode *list = question->origin->node->children[1];
  g_autofree StvView *views = stv_question_views (question, list);
  g_autoptr (StvValues) taken = stv_values_new ();
  g_autoptr (GPtrArray) takers = g_ptr_array_new ();
  StvView own = stv_constant (scene->origins->store, 0);
  gint64 open = 0;
  StvView total;

  STV_TRY (views != NULL && find_total (question, question->origin->node->children[0], &total));
  for (guint i = 0; i < list->count; i++) {
    gint64 value = stv_scene_min (scene, views[i]);

    if (!stv_scene_is_fixed (scene, views[i])) {
      own = stv_question_is_about (question, views[i]) ? views[i] : own;
      open++;
    } else if (!stv_values_contain (taken, value)) {
      g_autoptr (StvValues) added = stv_values_between (value, value);

      stv_values_add (&taken, added);
      g_ptr_array_add (takers, (gpointer) list->children[i]);
    }
  }

  gint64 count = takers->len;
  gboolean is_failure = question->target == NULL;
  gboolean is_full = is_failure
                         ? count > stv_scene_max (scene, total)
                         : count >= stv_scene_max (scene, total) && stv_question_keep (question, own, taken);
  gboolean is_short = !is_full
                      && (is_failure ? count + open < stv_scene_min (scene, total)
                                     : count + open <= stv_scene_min (scene, total)
                                           && stv_question_take (question, own, taken));

  STV_TRY (is_full || is_short || stv_question_take_range (question, total, -STV_LIMIT, count - 1)
           || stv_question_take_range (question, total, count + open + 1, STV_LIMIT));
  stv_question_say (question, "the fixed terms take %n different %s and %n %s open", count,
                    count == 1 ? "value" : "values", open, open == 1 ? "term is" : "terms are");
  if (is_full || is_short)
    stv_question_say (
        question, is_full ? ", and there may be at most %n values" : ", and there must be at least %n values",
        is_full ? stv_scene_max (scene, total) : stv_scene_min (scene, total));
  return TRUE;
}
