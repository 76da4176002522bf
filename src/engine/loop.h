/* The propagation loop. It is compiled twice: by propagate.c as it stands, and by observed.c with
 * STV_IS_OBSERVED, which puts the observer's hooks round each call. */
#pragma once

#include "engine/react.h"

/* An optional propagator sits out one wake-up for every so many futile runs, up to a cap. */
#define RUNS_PER_REST 8
#define LONGEST_REST 256

/* Each list is sorted by kind, so every kind is a tight loop of its own. */
#define EACH(wanted) for (; watch < end && watch->kind == (wanted); watch++)

/* The same where few watches have anything to do, and it is hard to predict which: a first pass without
 * branches finds them, a word of them at a time. */
#define EACH_ACTIVE(wanted, is_active, act)                                                                  \
  while (watch < end && watch->kind == (wanted)) {                                                           \
    const StvWatch *first = watch;                                                                           \
    const StvWatch *next = MIN (end, first + 64);                                                            \
    guint64 active = 0;                                                                                      \
                                                                                                             \
    for (guint64 bit = 1; watch < next && watch->kind == (wanted); watch++, bit <<= 1)                       \
      active |= bit & -(guint64) (is_active);                                                                \
    next = watch;                                                                                            \
    STV_FOR_EACH_BIT (position, STV_IS_OBSERVED ? stv_bits_between (0, next - first - 1) : active) {         \
      watch = first + position;                                                                              \
      STV_TRY (STV_CALL (store, watch, (STV_IS_OBSERVED && (active & stv_bit (position)) == 0) || (act)));   \
    }                                                                                                        \
    watch = next;                                                                                            \
  }

STV_ALWAYS_INLINE gboolean
run_watches (StvStore *store, const StvReaction *reaction, StvEvent event)
{
  StvVariable *variable = reaction->before.variable;
  StvWatchList *list = &variable->watches[stv_lowest_bit (event)];
  const StvWatch *watch = list->items;
  const StvWatch *end = watch + list->count;

  store->work += list->count;
  if (event == STV_EVENT_MIN || event == STV_EVENT_MAX) {
    gint64 side = reaction->sides[event == STV_EVENT_MAX];

    EACH (STV_WATCH_METER)
      STV_TRY (
          STV_CALL (store, watch,
                    stv_react_meter (store, watch, side - reaction->before.sides[event == STV_EVENT_MAX])));
    EACH (STV_WATCH_PUSH)
      STV_TRY (STV_CALL (store, watch,
                         stv_react_raise (store, watch, watch->push.target, side + watch->push.offset)));
    EACH (STV_WATCH_ACTIVATE)
      STV_TRY (STV_CALL (store, watch, stv_react_activate (store, watch, side)));
    EACH_ACTIVE (STV_WATCH_PUSH_IF, stv_react_would_push (watch, side),
                 stv_react_push_if (store, watch, side));
    EACH (STV_WATCH_TRIPLE)
      STV_TRY (STV_CALL (store, watch, stv_react_triple (store, watch, side)));
  } else if (event == STV_EVENT_FIXED) {
    gint64 value = reaction->sides[0];

    EACH (STV_WATCH_DIFFER) {
      store->cause = watch->constraint;
      STV_TRY (STV_CALL (store, watch, stv_remove_value (store, watch->differ, value)));
    }
    for (; STV_IS_OBSERVED && watch < end && watch->kind == STV_WATCH_DIFFER_WORD; watch++)
      STV_TRY (stv_observer_run_differs (store, variable, watch));
    EACH_ACTIVE (STV_WATCH_DIFFER_WORD,
                 (watch->differ_word.target->word & stv_react_pattern (watch, value)) != 0,
                 stv_react_keep (store, watch, watch->differ_word.target, ~stv_react_pattern (watch, value)));
  } else {
    EACH (STV_WATCH_SUM)
      STV_TRY (STV_CALL (store, watch, stv_react_sum (store, reaction, watch)));
    EACH (STV_WATCH_SUPPORTS)
      STV_TRY (STV_CALL (store, watch, stv_react_supports (store, watch, variable->word)));
  }
  EACH (STV_WATCH_WAKE)
    stv_react_mark (store, reaction, watch);
  if (event == STV_EVENT_DOMAIN) {
    EACH (STV_WATCH_WAKE_ON_VALUE)
      stv_react_wake_on_value (store, reaction, watch);
  }
  return watch == end || stv_react_clauses (store, reaction, event, list, (guint) (watch - list->items));
}

/* `settled` is the propagator that ran last, if it reached its own fixpoint. */
STV_ALWAYS_INLINE gboolean
react_to_next_change (StvStore *store, const StvPropagator *settled)
{
  StvReaction reaction = { store->changes[store->change_head++ & store->change_mask] };
  StvVariable *variable = reaction.before.variable;
  guint events = variable->events & variable->lists;

  reaction.events = variable->events;
  variable->events = 0;
  reaction.sides[0] = variable->sides[0];
  reaction.sides[1] = variable->sides[1];
  reaction.settled = settled != NULL && settled->constraint == variable->cause ? settled : NULL;
  store->work += 4;
  store->propagations++;
  return ((events & STV_EVENT_FIXED) == 0 || run_watches (store, &reaction, STV_EVENT_FIXED))
         && ((events & STV_EVENT_MIN) == 0 || run_watches (store, &reaction, STV_EVENT_MIN))
         && ((events & STV_EVENT_MAX) == 0 || run_watches (store, &reaction, STV_EVENT_MAX))
         && ((events & STV_EVENT_DOMAIN) == 0 || run_watches (store, &reaction, STV_EVENT_DOMAIN));
}

static inline StvPropagator *
take_cheapest (StvStore *store)
{
  int cost = stv_lowest_bit (store->waiting_costs);
  StvQueue *queue = &store->queues[cost];
  StvPropagator *propagator = queue->items[queue->head++ & queue->mask];

  store->waiting_costs ^= (guint32) (queue->head == queue->tail) << cost;
  propagator->state = STV_IDLE;
  return propagator;
}

static inline StvStatus
run (StvStore *store, StvPropagator *propagator)
{
  store->cause = propagator->constraint;
  store->work += propagator->work;
  store->propagations++;
  if (STV_IS_OBSERVED)
    stv_observer_begin (store, propagator->constraint, propagator->class->name);

  StvStatus status = propagator->propagate (store, propagator->data);

  if (STV_IS_OBSERVED)
    stv_observer_end (store, status);
  if (status == STV_ENTAILED)
    stv_set (store, &propagator->state, STV_DORMANT);
  return status;
}

static StvStatus
run_optional (StvStore *store, StvPropagator *propagator)
{
  if (propagator->rest > 0 && store->depth > 0) {
    propagator->rest--;
    return STV_UNSETTLED;
  }

  gsize changes = store->change_tail;
  StvStatus status = run (store, propagator);

  /* A failure saves a whole subtree, and pruning may lead to one. */
  if (status == STV_FAILED)
    propagator->futility /= 4;
  else if (store->change_tail != changes)
    propagator->futility -= propagator->futility / 4;
  else if (propagator->futility < RUNS_PER_REST * LONGEST_REST)
    propagator->futility++;
  propagator->rest = (guint16) (propagator->futility / RUNS_PER_REST);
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
    if (store->waiting_costs == 0)
      return STV_FIXPOINT;

    StvPropagator *propagator = take_cheapest (store);
    StvStatus status =
        G_UNLIKELY (propagator->is_optional) ? run_optional (store, propagator) : run (store, propagator);

    STV_TRY (status);
    settled = status == STV_FIXPOINT ? propagator : NULL;
  }
  return STV_UNSETTLED;
}
