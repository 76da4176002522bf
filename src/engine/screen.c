#include "engine/screen.h"

#include "engine/observer.h"
#include "engine/watch.h"

gboolean
stv_defers_removals (StvStore *store, const StvView *views, guint count, guint64 value_count)
{
  return stv_defers_dear_removals (store, views, count, value_count, 1);
}

gboolean
stv_defers_dear_removals (StvStore *store, const StvView *views, guint count, guint64 value_count,
                          guint weight)
{
  guint64 removals = 0;

  for (guint i = 0; i < count; i++)
    removals += weight * MIN (stv_size (views[i]), value_count);
  store->has_deferrals |= removals > store->most_removals;
  return removals > store->most_removals;
}

static gboolean
run_screen (StvStore *store, const StvWatch *watch, StvLiteral literal)
{
  const StvPropagator *propagator = watch->wake.propagator;
  guint index = 64 * (guint) (watch->wake.word - propagator->changed) + stv_lowest_bit (watch->wake.bit);
  gint64 value = stv_side_index (stv_literal_side (literal)) == 0 ? literal.value : -literal.value;

  if (propagator->class->screen == NULL || propagator->state.is_dormant || index >= propagator->index_count)
    return TRUE;
  store->cause = propagator->constraint;
  if (store->observer != NULL)
    stv_observer_begin (store, propagator->constraint, propagator->class->name);

  gboolean survives = propagator->class->screen (store, propagator->data, index, value);

  return store->observer != NULL ? stv_observer_end (store, survives) : survives;
}

StvStatus
stv_screen (StvStore *store, StvLiteral literal)
{
  const StvVariable *variable = stv_literal_variable (literal);
  const StvWatchList *list = &variable->watches[stv_lowest_bit (STV_EVENT_FIXED)];
  guint64 size = stv_variable_size (variable);

  for (guint i = 0; i < list->count; i++)
    if (list->items[i].kind == STV_WATCH_WAKE)
      STV_TRY (run_screen (store, &list->items[i], literal));
  return stv_variable_size (variable) < size ? STV_UNSETTLED : STV_FIXPOINT;
}
