/* The propagation loop, plainly. Changes go first: each runs the watches of its variable, which prune or wake
 * propagators. When no change waits, the cheapest propagator that is awake runs.
 *
 * A store with an observer uses this loop. Any other uses loop.h, which does the same in the same order. */
#include "engine/observer.h"
#include "engine/schedule.h"

static gboolean
run_rule (StvStore *store, const StvReaction *reaction, StvEvent event, const StvWatch *watch)
{
  gint64 side = reaction->sides[event == STV_EVENT_MAX];

  switch ((StvWatchKind) watch->kind) {
  case STV_WATCH_METER:
    return stv_react_meter (store, watch, side - reaction->before->sides[event == STV_EVENT_MAX]);
  case STV_WATCH_FLAG:
    return stv_react_flag_if_fixed (store, watch, reaction->variable);
  case STV_WATCH_PUSH:
    return stv_react_raise (store, watch, watch->push.target, side + watch->push.offset);
  case STV_WATCH_ACTIVATE:
    return stv_react_activate (store, watch, side);
  case STV_WATCH_PUSH_IF:
    return stv_react_push_if (store, watch, side);
  case STV_WATCH_TRIPLE:
    return stv_react_triple (store, watch, side);
  case STV_WATCH_TERNARY:
    return stv_react_ternary (store, watch, side);
  case STV_WATCH_DIFFER:
    return stv_react_differ (store, watch, side);
  case STV_WATCH_SUM:
  case STV_WATCH_LONGER_SUM:
    return stv_react_sum (store, reaction, watch, stv_watch_other_terms (watch),
                          stv_watch_count_other_terms (watch));
  case STV_WATCH_SUPPORTS:
    return stv_react_supports (store, watch, reaction->variable->word, watch->supports.nibble_count);
  case STV_WATCH_IMPLY:
  case STV_WATCH_CLAUSE:
  case STV_WATCH_DIFFER_WORD:
  case STV_WATCH_DIFFER_NEAR:
  case STV_WATCH_WAKE:
  case STV_WATCH_WAKE_ON_BOUNDS:
  case STV_WATCH_WAKE_ON_VALUE:
    break;
  }
  g_assert_not_reached ();
}

static gboolean
run_clauses (StvStore *store, const StvReaction *reaction, StvEvent event, StvWatchList *list, guint first)
{
  for (guint i = first; i < list->count; i++) {
    if (!stv_react_concerns_clause (reaction, event, &list->items[i]))
      continue;
    stv_observer_begin_watch (store, &list->items[i]);

    StvClauseVisit visit =
        stv_observer_end (store, stv_react_clause (store, reaction, event, &list->items[i]));

    STV_TRY (visit);
    if (visit == STV_CLAUSE_MOVED)
      list->items[i--] = list->items[--list->count];
  }
  return TRUE;
}

static gboolean
run_watches (StvStore *store, const StvReaction *reaction, StvEvent event)
{
  StvVariable *variable = reaction->variable;
  StvWatchList *list = &variable->watches[stv_lowest_bit (event)];
  StvPushBatch pushes = { list->items, list->items };
  guint i = 0;

  store->work += list->count;
  for (; i < list->count && list->items[i].kind < STV_WATCH_IMPLY; i++) {
    const StvWatch *watch = &list->items[i];

    assert (i == 0 || watch[-1].kind <= watch->kind);
    if (watch->kind == STV_WATCH_PUSH_IF && watch >= pushes.end)
      pushes = stv_react_batch_pushes (watch, reaction->sides[event == STV_EVENT_MAX]);
    if (watch->kind == STV_WATCH_WAKE || watch->kind == STV_WATCH_WAKE_ON_BOUNDS) {
      if (watch->kind == STV_WATCH_WAKE || (reaction->events & STV_EVENT_BOUNDS) != 0)
        stv_react_wake (store, watch, stv_react_spared (reaction));
    } else if (watch->kind == STV_WATCH_WAKE_ON_VALUE) {
      stv_react_wake_on_value (store, reaction, watch, stv_react_spared (reaction));
    } else if (watch->kind == STV_WATCH_DIFFER_WORD || watch->kind == STV_WATCH_DIFFER_NEAR) {
      STV_TRY (stv_observer_run_differs (store, variable, watch));
    } else {
      gboolean is_idle =
          watch->kind == STV_WATCH_PUSH_IF && (pushes.due & stv_bit (watch - pushes.first)) == 0;

      stv_observer_begin_watch (store, watch);
      STV_TRY (stv_observer_end (store, is_idle || run_rule (store, reaction, event, watch)));
    }
  }
  return run_clauses (store, reaction, event, list, i);
}

static gboolean
react_to_next_change (StvStore *store, const StvPropagator *settled)
{
  static const StvEvent order[] = { STV_EVENT_FIXED, STV_EVENT_MIN, STV_EVENT_MAX, STV_EVENT_DOMAIN };
  StvReaction reaction = stv_take_change (store, settled);
  guint events = reaction.events & reaction.variable->lists;

  assert (stv_variable_is_sound (reaction.variable));
  assert (reaction.sides[0] >= reaction.before->sides[0] && reaction.sides[1] >= reaction.before->sides[1]);
  for (guint i = 0; i < STV_EVENT_COUNT; i++)
    if ((events & order[i]) != 0)
      STV_TRY (run_watches (store, &reaction, order[i]));
  return TRUE;
}

static StvStatus
run (StvStore *store, StvPropagator *propagator)
{
  G_GNUC_UNUSED guint depth = store->depth;

  if (propagator->is_optional && stv_sits_out (store, propagator))
    return STV_UNSETTLED;
  stv_observer_begin (store, propagator->constraint, propagator->class->name);

  StvStatus status = stv_observer_end (store, stv_run_propagator (store, propagator));

  assert (store->depth == depth);
  if (propagator->is_optional)
    stv_plan_rest (propagator, status, stv_has_news (store));
  return status;
}

StvStatus
stv_propagate_plainly (StvStore *store, guint64 pause)
{
  const StvPropagator *settled = NULL;

  while (store->work < pause) {
    assert (store->change_tail - store->change_head <= store->variables->len);
    if (store->change_head != store->change_tail) {
      STV_TRY (react_to_next_change (store, settled));
      continue;
    }
    stv_wake_polled (store, settled);
    if (store->waiting_costs == 0)
      return STV_FIXPOINT;

    StvPropagator *propagator = stv_take_cheapest (store);
    StvStatus status = run (store, propagator);

    STV_TRY (status);
    settled = status == STV_FIXPOINT ? propagator : NULL;
  }
  return STV_UNSETTLED;
}
