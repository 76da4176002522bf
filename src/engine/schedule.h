/* What runs next: the steps that the two propagation loops share. */
#pragma once

#include <assert.h>

#include "engine/propagate.h"
#include "engine/react.h"

/* An optional propagator sits out one wake-up for every so many futile runs, up to a cap. */
#define STV_RUNS_PER_REST 8
#define STV_LONGEST_REST 256

#define STV_WORK_PER_CHANGE 4

/* How many of the changes that wait may overtake the first. */
#define STV_MOST_OVERTAKING 12

/* A narrow domain prunes more, and fails sooner. So before a dear variable has its turn, the narrowest of the
 * next few takes its place. That must have at most 64 values, so that none can overtake often. */
G_GNUC_NO_INLINE static void
stv_put_narrowest_first (StvStore *store)
{
  StvSnapshot *first = store->change_head;
  StvSnapshot *end = first + MIN (store->change_tail - first, 1 + STV_MOST_OVERTAKING);
  StvSnapshot *narrowest = first;
  guint64 least = MIN (stv_span (stv_view_of (first->variable)), 64);

  for (StvSnapshot *change = first + 1; change < end; change++) {
    guint64 span = stv_span (stv_view_of (change->variable));

    narrowest = stv_select_below (span, least, change, narrowest);
    least = MIN (least, span);
  }

  StvSnapshot chosen = *narrowest;

  *narrowest = *first;
  *first = chosen;
}

/* `settled` is the propagator that ran last, if it reached its own fixpoint. */
STV_ALWAYS_INLINE StvReaction
stv_take_change (StvStore *store, const StvPropagator *settled)
{
  if (store->change_head->variable->is_dear)
    stv_put_narrowest_first (store);

  const StvSnapshot *before = store->change_head++;
  StvVariable *variable = before->variable;
  StvReaction reaction = {
    before, variable, { variable->sides[0], variable->sides[1] }, variable->events | STV_EVENT_DOMAIN, settled
  };

  assert (variable->events != 0 && store->change_head <= store->changes + store->change_room);
  variable->events = 0;
  store->work += STV_WORK_PER_CHANGE;
  store->propagations++;
  return reaction;
}

/* Only while no change waits. `settled` is spared if no change has had a turn since it ran. */
static inline void
stv_wake_polled (StvStore *store, const StvPropagator *settled)
{
  if (store->polled == NULL || !stv_has_changed_since_poll (store))
    return;

  const StvPropagator *spared = store->change_head == store->changes ? settled : NULL;

  store->change_head = store->change_tail = store->changes;
  store->changes[0].variable = NULL;
  for (StvPropagator **polled = store->polled; *polled != NULL; polled++)
    stv_queue_wake (store, *polled, -(guint32) (*polled != spared));
}

static inline StvPropagator *
stv_take_cheapest (StvStore *store)
{
  guint32 cost_bit = store->waiting_costs & -store->waiting_costs;
  StvQueue *queue = &store->queues[stv_lowest_bit (cost_bit)];
  StvPropagator *propagator = queue->first;
  StvPropagator **end = queue->end;
  guint64 has_more = (guintptr) end ^ (guintptr) &propagator->next;

  assert (!propagator->state.is_idle && !propagator->state.is_dormant);
  queue->first = propagator->next;
  queue->end = stv_select_below (has_more, 1, &queue->first, end);
  store->waiting_costs ^= cost_bit & -(guint32) (has_more == 0);
  propagator->state.is_idle = cost_bit;
  return propagator;
}

static inline StvStatus
stv_run_propagator (StvStore *store, StvPropagator *propagator)
{
  store->cause = propagator->constraint;
  store->work += propagator->work;
  store->propagations++;

  StvStatus status = propagator->propagate (store, propagator->data);

  if (status == STV_ENTAILED) {
    stv_save (store, &propagator->state);
    stv_propagator_make_dormant (propagator);
  }
  return status;
}

/* These two are for optional propagators. */
static inline gboolean
stv_sits_out (const StvStore *store, StvPropagator *propagator)
{
  if (propagator->rest == 0 || store->depth == 0)
    return FALSE;
  propagator->rest--;
  return TRUE;
}

/* A failure saves a whole subtree, and pruning may lead to one. A long propagator has to fail to be of use,
 * and tires so fast that it runs some dozens of times in a descent, whatever its length. */
static inline void
stv_plan_rest (StvPropagator *propagator, StvStatus status, gboolean has_pruned)
{
  guint strain = stv_propagator_is_long (propagator) ? propagator->index_count / STV_LONGEST_REST : 1;

  if (status == STV_FAILED)
    propagator->futility /= 4;
  else if (has_pruned && strain == 1)
    propagator->futility -= propagator->futility / 4;
  else if (propagator->futility / strain < STV_RUNS_PER_REST * STV_LONGEST_REST)
    propagator->futility += strain;
  propagator->rest = (guint16) MIN (propagator->futility / STV_RUNS_PER_REST, G_MAXUINT16);
}
