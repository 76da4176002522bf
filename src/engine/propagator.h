/* Everything that a propagator needs: include this one header.
 *
 * A propagator runs once at the start, and again whenever an event that it watches occurs. It may never
 * remove a value that belongs to a solution of its constraint, and with all of its views fixed it must fail
 * unless the constraint holds. Several of its views may be of one variable, or constants. */
#pragma once

#include "engine/literal.h"

typedef enum {
  STV_FAILED,
  STV_UNSETTLED, /* run me again if my own changes are events that I watch */
  STV_FIXPOINT,  /* running again now would change nothing */
  STV_ENTAILED,  /* I will never prune or fail again, until backtracking */
} StvStatus;

typedef struct {
  gint64 coefficient;
  StvView view;
} StvTerm;

/* Receives linear inequalities: the sum of the terms is at most `limit`. */
typedef struct StvRowSink StvRowSink;
struct StvRowSink {
  void (*add) (StvRowSink *sink, const StvTerm *terms, guint count, StvWide limit);
};

typedef struct {
  const char *name;
  StvCost cost;
  StvStatus (*propagate) (StvStore *store, gpointer data);
  /* Optional: gives inequalities that the constraint implies under the current domains. They serve to refute
   * bounds that creep. */
  void (*describe) (gconstpointer data, StvRowSink *sink);
  /* Optional: see screen.h. The search is about to branch on the view with this index, at this value of its
   * variable. Removes what was deferred, there and at its bounds. */
  gboolean (*screen) (StvStore *store, gpointer data, guint index, gint64 value);
} StvPropagatorClass;

struct StvPropagator {
  StvPropagator *next; /* in its queue */
  StvQueue *queue;
  /* With neither, it is in the queue. The trail restores the two as one word. */
  struct {
    _Alignas(8) guint32 is_idle; /* the bit of its cost, or 0 */
    guint32 is_dormant;          /* while it is entailed, or its condition does not hold */
  } state;

  StvStatus (*propagate) (StvStore *store, gpointer data);
  gpointer data;
  guint32 constraint;
  guint32 work; /* charged for each run */
  guint8 cost;
  guint8 is_optional : 1; /* implied by other propagators, so that it may rest while it prunes nothing */
  guint8 is_broad : 1;    /* see stv_watch_broadly() */
  guint8 is_polled : 1;
  guint16 rest;     /* wake-ups that it will sit out */
  guint32 futility; /* grows with each run that prunes nothing */
  guint32 index_count;
  /* A bit for each index whose view may have changed since the propagator cleared it. All are set at first,
   * and some may be stale after backtracking. In a long propagator, a bit for each of these words follows. */
  guint64 *changed;
  const StvPropagatorClass *class;
};

/* `data` usually comes from stv_new(). Indices in watches lie below `index_count`, which also estimates the
 * work of a run together with the cost. */
StvPropagator *stv_propagator_new (StvStore *store, const StvPropagatorClass *class, gpointer data,
                                   guint index_count);

/* Wakes the propagator on any of the events, and marks the index as changed. */
void stv_watch (StvStore *store, StvPropagator *propagator, StvView view, StvEvent events, guint index);

/* Watches each view, with its position as the index. */
void stv_watch_all (StvStore *store, StvPropagator *propagator, const StvView *views, guint count,
                    StvEvent events);

/* The same, for a propagator that never reads `changed` and watches nothing else. If the views turn out to be
 * most of the store's variables, nearly every change would wake it. It is then polled instead: it runs once
 * anything has changed, and the variables are spared their turns in the queue. */
void stv_watch_broadly (StvStore *store, StvPropagator *propagator, const StvView *views, guint count,
                        StvEvent events);

/* Like stv_watch(), for when the view loses the value or becomes fixed to it. */
void stv_watch_value (StvStore *store, StvPropagator *propagator, StvView view, gint64 value, guint index);

/* Like stv_watch(), for when the literal may have become true or false. */
void stv_watch_literal (StvStore *store, StvPropagator *propagator, StvLiteral literal, guint index);

/* With this many indices, even a look at each word of them is too much for a run. */
static inline gboolean
stv_propagator_is_long (const StvPropagator *propagator)
{
  return propagator->index_count > 4096;
}

guint stv_skip_unchanged_words (StvPropagator *propagator, guint word);

/* The first word of `changed`, from this one on, that may have a bit set. The caller must take it. */
static inline guint
stv_next_changed_word (StvPropagator *propagator, guint word)
{
  return G_UNLIKELY (stv_propagator_is_long (propagator)) ? stv_skip_unchanged_words (propagator, word)
                                                          : word;
}

/* Visits the changed indices in ascending order and clears them. The body may `return`, but not `break`.
 * Changes that the propagator makes itself are marked only after it has returned. */
#define STV_FOR_EACH_CHANGED(index, propagator)                                                              \
  for (guint index##_word = stv_next_changed_word (propagator, 0);                                           \
       index##_word < stv_words_for ((propagator)->index_count);                                             \
       index##_word = stv_next_changed_word (propagator, index##_word + 1))                                  \
    for (guint64 index##_rest = stv_take_word (&(propagator)->changed[index##_word]), (index) = 0;           \
         index##_rest != 0 && ((index) = 64 * (guint64) index##_word + stv_lowest_bit (index##_rest), TRUE); \
         index##_rest &= index##_rest - 1)

static inline guint64
stv_take_word (guint64 *place)
{
  guint64 word = *place;

  *place = 0;
  return word;
}

/* For a run whose effort is far from its estimate. A unit is a few nanoseconds. */
static inline void
stv_add_work (StvStore *store, guint64 units)
{
  store->work += units;
}

/* Whether any two of the views are of one variable that is not fixed. */
gboolean stv_any_share_variable (const StvView *views, guint count);

void stv_propagator_mark_all (StvPropagator *propagator);

/* Queues the propagator if it is idle, unless `mask` is 0. That is hard to predict, so there is no branch on
 * it.
 */
STV_ALWAYS_INLINE void
stv_queue_wake (StvStore *store, StvPropagator *propagator, guint32 mask)
{
  StvQueue *queue = propagator->queue;
  StvPropagator **end = queue->end;
  guint32 cost_bit = propagator->state.is_idle & mask;

  *end = propagator;
  queue->end = stv_select_below (cost_bit, 1, end, &propagator->next);
  store->waiting_costs |= cost_bit;
  propagator->state.is_idle ^= cost_bit;
}

static inline void
stv_propagator_make_idle (StvPropagator *propagator)
{
  propagator->state.is_idle = 1U << propagator->cost;
}

/* For a running propagator: the queue that it joins from now on. Backtracking leaves that alone. */
static inline void
stv_propagator_set_cost (StvStore *store, StvPropagator *propagator, StvCost cost)
{
  propagator->cost = (guint8) cost;
  propagator->queue = &store->queues[cost];
  propagator->state.is_idle = (guint32) (propagator->state.is_idle != 0) << cost;
}

/* Not on the trail. The propagator must not be in the queue. */
static inline void
stv_propagator_make_dormant (StvPropagator *propagator)
{
  propagator->state.is_idle = 0;
  propagator->state.is_dormant = TRUE;
}

/* Queues a dormant propagator, which backtracking makes dormant again. */
static inline void
stv_propagator_activate (StvStore *store, StvPropagator *propagator)
{
  stv_save (store, &propagator->state);
  propagator->state.is_dormant = FALSE;
  stv_propagator_make_idle (propagator);
  stv_queue_wake (store, propagator, G_MAXUINT32);
}

void stv_queue_clear (StvStore *store);
