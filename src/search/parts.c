#include "search/parts.h"

#include <stdlib.h>

typedef struct {
  StvKnowledge *knowledge;
  guint32 *queue;
  guint length;
  guint8 *is_crossed; /* by constraint */
} Walk;

static void
reach (Walk *walk, guint variable)
{
  StvFacts *facts = &walk->knowledge->facts[variable];

  if (facts->visit != walk->knowledge->visit && !stv_variable_is_fixed (facts->variable)) {
    facts->visit = walk->knowledge->visit;
    walk->queue[walk->length++] = variable;
  }
}

static void
add_component (Walk *walk, guint variable)
{
  const StvIncidence *incidence = walk->knowledge->incidence;
  guint next = walk->length;

  for (reach (walk, variable); next < walk->length; next++)
    STV_FOR_EACH_ITEM (constraint, &incidence->constraints, walk->queue[next]) {
      if (walk->is_crossed[*constraint])
        continue;
      walk->is_crossed[*constraint] = TRUE;
      STV_FOR_EACH_ITEM (other, &incidence->scopes, *constraint)
        reach (walk, *other);
    }
}

static int
compare_indices (gconstpointer a, gconstpointer b)
{
  return *(const guint32 *) a < *(const guint32 *) b ? -1 : 1;
}

static StvPart
close_part (const Walk *walk, guint first, gboolean is_sorted)
{
  if (!is_sorted)
    qsort (walk->queue + first, walk->length - first, sizeof (guint32), compare_indices);
  return (StvPart){ walk->queue + first, walk->length - first };
}

/* Workers cooperate only on the last part. */
static void
put_largest_last (GArray *list)
{
  guint largest = 0;

  for (guint i = 1; i < list->len; i++)
    if (g_array_index (list, StvPart, i).count >= g_array_index (list, StvPart, largest).count)
      largest = i;

  StvPart part = g_array_index (list, StvPart, largest);

  g_array_remove_index (list, largest);
  g_array_append_val (list, part);
}

void
stv_parts_find (StvParts *parts, StvKnowledge *knowledge, guint smallest)
{
  guint count = knowledge->store->variables->len;
  g_autofree guint8 *is_crossed = g_new0 (guint8, knowledge->store->constraint_count);
  Walk walk = { knowledge, g_new (guint32, count), 0, is_crossed };
  StvView objective = knowledge->settings->objective;
  const GArray *pinned = knowledge->settings->pinned;

  *parts = (StvParts){ walk.queue, g_array_new (FALSE, FALSE, sizeof (StvPart)) };
  knowledge->visit++;
  for (guint i = 0; smallest == STV_ONE_PART && i < count; i++)
    reach (&walk, i);
  if (objective.side != NULL)
    add_component (&walk, stv_variable_of (objective)->index);

  for (guint i = 0; pinned != NULL && i < pinned->len; i++)
    add_component (&walk, g_array_index (pinned, guint32, i));

  StvPart last = close_part (&walk, 0, smallest == STV_ONE_PART);

  for (guint i = 0, first = walk.length; i < count; i++) {
    add_component (&walk, i);
    if (walk.length - first >= (i + 1 < count ? smallest : 1)) {
      StvPart part = close_part (&walk, first, FALSE);

      g_array_append_val (parts->list, part);
      first = walk.length;
    }
  }
  if (last.count > 0 || parts->list->len == 0)
    g_array_append_val (parts->list, last);
  else
    put_largest_last (parts->list);
}

gboolean
stv_parts_settle (StvKnowledge *knowledge, StvPart part)
{
  stv_store_pop_to (knowledge->store, 0);
  for (guint i = 0; i < part.count; i++) {
    const StvFacts *facts = &knowledge->facts[part.variables[i]];

    STV_TRY (stv_move (knowledge->store, STV_MOVE_SETTLE,
                       stv_equals (stv_view_of (facts->variable), facts->best)));
  }
  knowledge->has_solution = FALSE;
  return stv_tree_return_to_root (knowledge->tree);
}

void
stv_parts_clear (StvParts *parts)
{
  g_free (parts->variables);
  g_array_unref (parts->list);
}
