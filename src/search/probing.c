#include "search/probing.h"

#include "engine/propagate.h"

#define MOST_VALUES_PROBED 16

/* Returns whether the literal was refuted. */
static gboolean
refutes (StvStore *store, StvLiteral literal)
{
  if (store->is_refuted)
    return FALSE;
  stv_store_push (store);

  gboolean survives = stv_move (store, STV_MOVE_PROBE, literal) && stv_propagate (store);

  stv_store_pop (store);
  store->work += 16;
  if (!survives)
    stv_store_require (store, stv_move (store, STV_MOVE_FAILED_PROBE, stv_literal_negate (literal))
                                  && stv_propagate (store));
  return !survives;
}

gboolean
stv_shave (StvKnowledge *knowledge, StvView view)
{
  StvStore *store = knowledge->store;

  if (stv_is_fixed (view) || !refutes (store, stv_at_most (view, stv_min (view))))
    return FALSE;
  for (gint64 high = stv_max (view); stv_min (view) < high && !store->is_refuted;) {
    gint64 middle = stv_min (view) + (gint64) (((guint64) high - (guint64) stv_min (view)) / 2);

    if (!refutes (store, stv_at_most (view, middle)))
      high = middle;
  }
  return TRUE;
}

static gboolean
probe_variable (StvKnowledge *knowledge, StvView view)
{
  gboolean has_narrowed = stv_shave (knowledge, view);

  has_narrowed |= stv_shave (knowledge, stv_negated (view));
  if (stv_size (view) <= MOST_VALUES_PROBED) {
    STV_FOR_EACH_VALUE (value, view)
      if (value > stv_min (view) && value < stv_max (view))
        has_narrowed |= refutes (knowledge->store, stv_equals (view, value));
  }
  return has_narrowed;
}

guint
stv_probe (StvKnowledge *knowledge, StvPart part, guint *cursor, guint64 until)
{
  StvStore *store = knowledge->store;
  guint narrowed = 0;

  for (guint turn = 0; turn < part.count && store->work < until && !store->is_refuted
                       && !stv_tree_should_stop (knowledge->tree);
       turn++) {
    *cursor = (*cursor + 1) % part.count;
    narrowed += probe_variable (knowledge, stv_view_of (stv_store_variable (store, part.variables[*cursor])));
    store->work++;
  }
  return narrowed;
}
