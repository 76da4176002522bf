/* The propagation loop, made fast. Read plain-loop.c first: this does the same, in the same order. */
#pragma once

#include "engine/schedule.h"

/* The next watch of a list. The list is sorted by kind, so every kind is a tight loop of its own. */
typedef struct {
  StvWatch *watch;
  StvWatchKind kind;
} Cursor;

#define EACH(wanted) for (; at->kind == (wanted); at->kind = at->watch++->next_kind)

STV_ALWAYS_INLINE void
move_to (Cursor *at, StvWatch *watch)
{
  *at = (Cursor){ watch, watch[-1].next_kind };
}

/* Few disequalities have anything to remove, and it is hard to predict which. A first pass without branches
 * finds them, a word of them at a time. */
STV_ALWAYS_INLINE gboolean
run_differs (StvStore *store, const StvWatch *first, gint64 value, gboolean are_near)
{
  const StvWatch *watch = first + first->batch_size;
  guint64 due = 0;

  do {
    watch--;
    due += due;
    due += (watch->differ_word.target->word & stv_react_pattern (watch, value, are_near)) != 0;
  } while (watch != first);
  STV_FOR_EACH_BIT (position, due) {
    watch = first + position;
    STV_TRY (stv_react_keep (store, watch, watch->differ_word.target,
                             ~stv_react_pattern (watch, value, are_near)));
  }
  return TRUE;
}

STV_ALWAYS_INLINE StvWatch *
run_supports_of (StvStore *store, StvWatch *watch, guint64 word, gsize nibble_count)
{
  do {
    if (!stv_react_supports (store, watch, word, nibble_count))
      return NULL;
  } while (watch++->next_kind == STV_WATCH_SUPPORTS);
  return watch;
}

/* Returns the next watch, or NULL on failure. With a constant count, the word is taken apart once for all. */
G_GNUC_NO_INLINE static StvWatch *
run_supports (StvStore *store, StvWatch *watch, guint64 word)
{
  gsize nibble_count = (gsize) stv_highest_bit (word) / 4 + 1;

  if (nibble_count <= STV_LEAST_NIBBLES)
    return run_supports_of (store, watch, word, STV_LEAST_NIBBLES);
  return run_supports_of (store, watch, word, nibble_count);
}

G_GNUC_NO_INLINE static gboolean
run_long_sum (StvStore *store, StvReaction reaction, const StvWatch *watch)
{
  return stv_react_sum (store, &reaction, watch, watch->sum.others, watch->sum.count);
}

STV_ALWAYS_INLINE gboolean
run_clauses (StvStore *store, const StvReaction *reaction, StvEvent event, StvWatchList *list,
             StvWatch *watch)
{
  while (watch < list->items + list->count) {
    if (!stv_react_concerns_clause (reaction, event, watch)) {
      watch++;
      continue;
    }

    gssize position = watch - list->items;
    StvClauseVisit visit = stv_react_clause (store, reaction, event, watch);

    STV_TRY (visit);
    watch = list->items + position;
    if (visit == STV_CLAUSE_MOVED)
      *watch = list->items[--list->count];
    else
      watch++;
  }
  return TRUE;
}

STV_ALWAYS_INLINE gboolean
run_value_rules (StvStore *store, Cursor *at, gint64 value)
{
  EACH (STV_WATCH_FLAG)
    STV_TRY (stv_react_flag (store, at->watch, value));
  EACH (STV_WATCH_DIFFER)
    STV_TRY (stv_react_differ (store, at->watch, value));
  for (; at->kind == STV_WATCH_DIFFER_WORD; move_to (at, at->watch + at->watch->batch_size))
    STV_TRY (run_differs (store, at->watch, value, FALSE));
  for (; at->kind == STV_WATCH_DIFFER_NEAR; move_to (at, at->watch + at->watch->batch_size))
    STV_TRY (run_differs (store, at->watch, value, TRUE));
  return TRUE;
}

STV_ALWAYS_INLINE gboolean
run_side_rules (StvStore *store, Cursor *at, const StvReaction *reaction, guint index)
{
  gint64 side = reaction->sides[index];

  EACH (STV_WATCH_METER)
    STV_TRY (stv_react_meter (store, at->watch, side - reaction->before->sides[index]));
  EACH (STV_WATCH_FLAG)
    STV_TRY (stv_react_flag_if_fixed (store, at->watch, reaction->variable));
  EACH (STV_WATCH_PUSH)
    STV_TRY (stv_react_raise (store, at->watch, at->watch->push.target, side + at->watch->push.offset));
  EACH (STV_WATCH_ACTIVATE)
    STV_TRY (stv_react_activate (store, at->watch, side));
  while (at->kind == STV_WATCH_PUSH_IF) {
    StvPushBatch pushes = stv_react_batch_pushes (at->watch, side);

    STV_FOR_EACH_BIT (position, pushes.due)
      STV_TRY (stv_react_push_if (store, at->watch + position, side));
    move_to (at, at->watch + (pushes.end - pushes.first));
  }
  EACH (STV_WATCH_TRIPLE)
    STV_TRY (stv_react_triple (store, at->watch, side));
  return TRUE;
}

STV_ALWAYS_INLINE gboolean
run_domain_rules (StvStore *store, Cursor *at, const StvReaction *reaction)
{
  /* A constant count lets the compiler unroll the loops. */
  EACH (STV_WATCH_SUM)
    STV_TRY (stv_react_sum (store, reaction, at->watch, at->watch->sum.pair, 2));
  EACH (STV_WATCH_LONGER_SUM)
    STV_TRY (at->watch->sum.count == 3 ? stv_react_sum (store, reaction, at->watch, at->watch->sum.others, 3)
                                       : run_long_sum (store, *reaction, at->watch));
  if (at->kind == STV_WATCH_SUPPORTS) {
    StvWatch *next = run_supports (store, at->watch, reaction->variable->word);

    STV_TRY (next != NULL);
    move_to (at, next);
  }
  return TRUE;
}

STV_ALWAYS_INLINE void
wake_propagators (StvStore *store, Cursor *at, const StvReaction *reaction, StvEvent event)
{
  const StvPropagator *spared = stv_react_spared (reaction);

  EACH (STV_WATCH_WAKE)
    stv_react_wake (store, at->watch, spared);
  if (event != STV_EVENT_DOMAIN)
    return;
  EACH (STV_WATCH_WAKE_ON_BOUNDS)
    if ((reaction->events & STV_EVENT_BOUNDS) != 0)
      stv_react_wake (store, at->watch, spared);
  EACH (STV_WATCH_WAKE_ON_VALUE)
    stv_react_wake_on_value (store, reaction, at->watch, spared);
}

STV_ALWAYS_INLINE gboolean
run_watches (StvStore *store, const StvReaction *reaction, StvEvent event)
{
  StvWatchList *list = &reaction->variable->watches[stv_lowest_bit (event)];
  Cursor *at = &(Cursor){ list->items, list->items->kind };
  guint side = event == STV_EVENT_MAX;

  store->work += list->count;
  if (event == STV_EVENT_FIXED) {
    STV_TRY (run_value_rules (store, at, reaction->sides[0]));
  } else if (event == STV_EVENT_DOMAIN) {
    STV_TRY (run_domain_rules (store, at, reaction));
  } else {
    STV_TRY (at->kind >= STV_WATCH_TERNARY || run_side_rules (store, at, reaction, side));
    EACH (STV_WATCH_TERNARY)
      STV_TRY (stv_react_ternary (store, at->watch, reaction->sides[side]));
  }
  if (at->kind < STV_WATCH_IMPLY)
    wake_propagators (store, at, reaction, event);
  return (reaction->variable->clause_lists & event) == 0
         || run_clauses (store, reaction, event, list, at->watch);
}

STV_ALWAYS_INLINE gboolean
react_to_next_change (StvStore *store, const StvPropagator *settled)
{
  StvReaction reaction = stv_take_change (store, settled);
  guint events = reaction.events & reaction.variable->lists;

  return ((events & STV_EVENT_FIXED) == 0 || run_watches (store, &reaction, STV_EVENT_FIXED))
         && ((events & STV_EVENT_MIN) == 0 || run_watches (store, &reaction, STV_EVENT_MIN))
         && ((events & STV_EVENT_MAX) == 0 || run_watches (store, &reaction, STV_EVENT_MAX))
         && ((events & STV_EVENT_DOMAIN) == 0 || run_watches (store, &reaction, STV_EVENT_DOMAIN));
}

static StvStatus
run_optional (StvStore *store, StvPropagator *propagator)
{
  if (stv_sits_out (store, propagator))
    return STV_UNSETTLED;

  StvStatus status = stv_run_propagator (store, propagator);

  stv_plan_rest (propagator, status, stv_has_news (store));
  return status;
}

/* Returns STV_UNSETTLED if the work reaches `pause` first. */
static StvStatus
propagate_until (StvStore *store, guint64 pause)
{
  const StvPropagator *settled = NULL;

  while (store->work < pause) {
    if (store->change_head != store->change_tail) {
      STV_TRY (react_to_next_change (store, settled));
      continue;
    }
    stv_wake_polled (store, settled);
    if (store->waiting_costs == 0)
      return STV_FIXPOINT;

    StvPropagator *propagator = stv_take_cheapest (store);
    StvStatus status = G_UNLIKELY (propagator->is_optional) ? run_optional (store, propagator)
                                                            : stv_run_propagator (store, propagator);

    STV_TRY (status);
    settled = status == STV_FIXPOINT ? propagator : NULL;
  }
  return STV_UNSETTLED;
}
