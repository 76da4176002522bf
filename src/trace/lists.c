/* Reasons for the constraints on positions in lists: element, lex, inverse and circuit. */
#include "trace/reason.h"

static gboolean
can_be_equal (const StvScene *scene, StvView a, StvView b)
{
  g_autoptr (StvValues) left = stv_scene_values (scene, a);
  g_autoptr (StvValues) right = stv_scene_values (scene, b);
  g_autoptr (StvValues) common = stv_values_intersect (left, right);

  return common->len > 0;
}

static void
say_wanted (const StvQuestion *question, StvView result)
{
  g_autoptr (StvValues) values = stv_scene_values (question->scene, result);
  const StvNode *term = question->origin->node->children[2];

  if (!question->origin->is_computation && term->op != STV_OP_CONSTANT)
    stv_question_say (question, "equal %t, which is ", term);
  else
    stv_question_say (question, "be ");
  stv_question_say (question, stv_scene_is_fixed (question->scene, result) ? "%v" : "in %v", values);
}

gboolean
stv_reason_element (StvQuestion *question)
{
  const StvScene *scene = question->scene;
  const StvNode *atom = question->origin->node;
  const StvNode *list = atom->children[1];
  g_autofree StvView *items = stv_question_views (question, list);
  g_autoptr (StvValues) positions = stv_values_between (1, list->count);
  g_autoptr (StvValues) fitting = stv_values_new ();
  g_autoptr (StvValues) offered = stv_values_new ();
  StvView result = question->origin->result;
  StvView index;

  STV_TRY (items != NULL && stv_question_view (question, atom->children[0], &index));
  if (stv_question_keep (question, index, positions)) {
    stv_question_say (question, "the list has %n items, counted from 1", (gint64) list->count);
    return TRUE;
  }
  STV_TRY (stv_scene_min (scene, index) >= 1 && stv_scene_max (scene, index) <= list->count
           && (question->origin->is_computation || stv_question_view (question, atom->children[2], &result)));
  for (guint i = 0; i < list->count; i++) {
    if (!stv_scene_contains (scene, index, i + 1))
      continue;

    g_autoptr (StvValues) own = stv_scene_values (scene, items[i]);

    stv_values_add (&offered, own);
    if (can_be_equal (scene, items[i], result))
      stv_values_append (fitting, i + 1, i + 1);
  }

  g_autoptr (StvValues) wanted = stv_scene_values (scene, result);
  gint64 chosen = stv_scene_min (scene, index);

  if (question->target == NULL ? fitting->len == 0 : stv_question_keep (question, index, fitting)) {
    stv_question_say (question,
                      question->target == NULL ? "no item that %t can pick can "
                                               : "no item that %t would pick there can ",
                      atom->children[0]);
    say_wanted (question, result);
  } else if (stv_question_keep (question, result, offered)) {
    stv_question_say (question,
                      stv_values_count (offered) == 1 ? "%t can pick only an item that is %v"
                                                      : "%t can pick only items with values in %v",
                      atom->children[0], offered);
  } else {
    STV_TRY (stv_scene_is_fixed (scene, index) && stv_question_keep (question, items[chosen - 1], wanted));
    stv_question_say (question, "%t picks %t, so that must ", atom->children[0], list->children[chosen - 1]);
    say_wanted (question, result);
  }
  return TRUE;
}

/* Whether the lists from this position on are certain to be in the wrong order, or at best equal where that
 * is not enough. */
static gboolean
is_rest_wrong (const StvScene *scene, const StvNode *atom, const StvView *left, const StvView *right,
               guint first)
{
  for (guint i = first; i < atom->children[0]->count; i++)
    if (stv_scene_min (scene, left[i]) != stv_scene_max (scene, right[i]))
      return stv_scene_min (scene, left[i]) > stv_scene_max (scene, right[i]);
  return atom->comparison == STV_LESS;
}

gboolean
stv_reason_lex (StvQuestion *question)
{
  const StvScene *scene = question->scene;
  const StvNode *atom = question->origin->node;
  g_autofree StvView *left = stv_question_views (question, atom->children[0]);
  g_autofree StvView *right = stv_question_views (question, atom->children[1]);
  guint i = 0;

  STV_TRY (left != NULL && right != NULL);
  while (i < atom->children[0]->count && stv_scene_is_fixed (scene, left[i])
         && stv_scene_is_fixed (scene, right[i])
         && stv_scene_min (scene, left[i]) == stv_scene_min (scene, right[i]))
    i++;
  STV_TRY (i < atom->children[0]->count);

  gboolean is_strict = is_rest_wrong (scene, atom, left, right, i + 1);
  gint64 least = stv_scene_min (scene, left[i]);
  gint64 most = stv_scene_max (scene, right[i]);
  const StvNode *terms[] = { atom->children[0]->children[i], atom->children[1]->children[i] };

  STV_TRY (question->target == NULL
               ? least + is_strict > most
               : stv_question_take_range (question, left[i], most + !is_strict, STV_LIMIT)
                     || stv_question_take_range (question, right[i], -STV_LIMIT, least - !is_strict));
  stv_question_say (question, "the lists %s%s, so %t %s %t; and %t is at least %n and %t at most %n",
                    i == 0 ? "begin with this pair" : "are equal before this pair",
                    is_strict ? " and nothing after it can put them in order" : "", terms[0],
                    is_strict ? "<" : "<=", terms[1], terms[0], least, terms[1], most);
  return TRUE;
}

static gboolean
explain_indices (StvQuestion *question, StvView view, gint64 first, guint count)
{
  g_autoptr (StvValues) indices = stv_values_between (first, (StvWide) first + count - 1);

  STV_TRY (stv_question_keep (question, view, indices));
  stv_question_say (question, "the positions are %v", indices);
  return TRUE;
}

/* Each of `own` and `other` is a list, followed by its first index. */
static gboolean
explain_inverse (StvQuestion *question, const StvNode *const *own, const StvNode *const *other)
{
  g_autofree StvView *views = stv_question_views (question, own[0]);
  g_autofree StvView *partners = stv_question_views (question, other[0]);

  for (guint i = 0; views != NULL && partners != NULL && i < own[0]->count; i++) {
    if (explain_indices (question, views[i], other[1]->value, other[0]->count))
      return TRUE;
    for (guint j = 0; j < other[0]->count && stv_question_is_about (question, views[i]); j++) {
      gint64 position = own[1]->value + i;
      g_autoptr (StvValues) value = stv_values_between (other[1]->value + j, other[1]->value + j);
      gboolean is_possible = stv_scene_contains (question->scene, partners[j], position);

      if (is_possible ? stv_scene_is_fixed (question->scene, partners[j])
                            && stv_question_keep (question, views[i], value)
                      : stv_question_take (question, views[i], value)) {
        stv_question_say (question, "%t = %v exactly if %t = %n, which %s", own[0]->children[i], value,
                          other[0]->children[j], position, is_possible ? "holds" : "is ruled out");
        return TRUE;
      }
    }
  }
  return FALSE;
}

gboolean
stv_reason_inverse (StvQuestion *question)
{
  const StvNode *const *children = question->origin->node->children;

  return explain_inverse (question, children, children + 2)
         || explain_inverse (question, children + 2, children);
}

/* Follows fixed successors from a vertex, and lists their terms. Returns the vertex where that ends, which is
 * the first again if they close a cycle. */
static guint
follow (const StvQuestion *question, const StvView *successors, guint vertex, GPtrArray *path)
{
  const StvNode *list = question->origin->node->children[0];
  guint first = vertex;

  do {
    StvWide next = (StvWide) stv_scene_min (question->scene, successors[vertex])
                   - question->origin->node->children[1]->value;

    if (!stv_scene_is_fixed (question->scene, successors[vertex]) || next < 0 || next >= list->count)
      break;
    g_ptr_array_add (path, (gpointer) list->children[vertex]);
    vertex = (guint) next;
  } while (vertex != first && path->len < list->count);
  return vertex;
}

/* The way from `vertex` back to `own`, if `own` were to lead there; or for a failure, a cycle through it. */
static gboolean
explain_short_cycle (StvQuestion *question, const StvView *successors, guint own, guint vertex)
{
  const StvNode *atom = question->origin->node;
  gint64 value = atom->children[1]->value + vertex;
  gboolean is_failure = question->target == NULL;
  g_autoptr (GPtrArray) path = g_ptr_array_new ();

  STV_TRY (is_failure || stv_scene_contains (question->scene, successors[own], value));
  STV_TRY (follow (question, successors, vertex, path) == own
           && path->len + !is_failure < atom->children[0]->count);
  STV_TRY (is_failure ? path->len > 0 : stv_question_take_range (question, successors[own], value, value));
  if (path->len == 0)
    stv_question_say (question, "no vertex may follow itself");
  else
    stv_question_say (question,
                      is_failure ? "%l close a cycle of only %n of the %n vertices"
                                 : "with %l, that would close a cycle of only %n of the %n vertices",
                      path, (gint64) path->len + !is_failure, (gint64) atom->children[0]->count);
  return TRUE;
}

gboolean
stv_reason_circuit (StvQuestion *question)
{
  const StvNode *atom = question->origin->node;
  const StvNode *list = atom->children[0];
  g_autofree StvView *successors = stv_question_views (question, list);

  STV_TRY (successors != NULL);
  for (guint own = 0; own < list->count; own++) {
    gboolean is_target = stv_question_is_about (question, successors[own]);

    if (is_target && explain_indices (question, successors[own], atom->children[1]->value, list->count))
      return TRUE;
    for (guint vertex = 0;
         atom->op == STV_OP_CIRCUIT && vertex < (is_target ? list->count : question->target == NULL);
         vertex++)
      if (explain_short_cycle (question, successors, own, is_target ? vertex : own))
        return TRUE;
  }
  /* No two vertices have the same successor. */
  return stv_reason_hall_set (question, list, NULL);
}
