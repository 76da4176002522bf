#include "search/parts.h"

#include <stdlib.h>

/* Setting up a search costs more than solving a tiny part, so such parts go together. */
#define SMALLEST_PART 16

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
close_part (const Walk *walk, guint first)
{
  qsort (walk->queue + first, walk->length - first, sizeof (guint32), compare_indices);
  return (StvPart){ walk->queue + first, walk->length - first };
}

void
stv_parts_find (StvParts *parts, StvKnowledge *knowledge, gboolean separates)
{
  guint count = knowledge->store->variables->len;
  g_autofree guint8 *is_crossed = g_new0 (guint8, knowledge->store->constraint_count);
  Walk walk = { knowledge, g_new (guint32, count), 0, is_crossed };
  StvView objective = knowledge->settings->objective;

  *parts = (StvParts){ walk.queue, g_array_new (FALSE, FALSE, sizeof (StvPart)) };
  knowledge->visit++;
  for (guint i = 0; !separates && i < count; i++)
    reach (&walk, i);
  if (objective.side != NULL)
    add_component (&walk, stv_variable_of (objective)->index);

  StvPart last = close_part (&walk, 0);

  for (guint i = 0, first = walk.length; i < count; i++) {
    add_component (&walk, i);
    if (walk.length - first >= (i + 1 < count ? SMALLEST_PART : 1)) {
      StvPart part = close_part (&walk, first);

      g_array_append_val (parts->list, part);
      first = walk.length;
    }
  }
  if (last.count > 0 || parts->list->len == 0)
    g_array_append_val (parts->list, last);
}

void
stv_parts_clear (StvParts *parts)
{
  g_free (parts->variables);
  g_array_unref (parts->list);
}
