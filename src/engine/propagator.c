#include "engine/propagator.h"

#include <stdlib.h>
#include <string.h>

#include "engine/condition.h"
#include "engine/watch.h"

StvPropagator *
stv_propagator_new (StvStore *store, const StvPropagatorClass *class, gpointer data, guint index_count)
{
  static const guint work_per_index[STV_COST_COUNT] = { 0, 1, 8, 16, 16 };
  StvPropagator *propagator = stv_new (store, StvPropagator, 1);

  *propagator = (StvPropagator){
    .queue = &store->queues[class->cost],
    .class = class,
    .propagate = class->propagate,
    .data = data,
    .constraint = stv_store_add_constraint (store),
    .cost = class->cost,
    .work = 6 + work_per_index[class->cost] * index_count,
    .is_optional = store->posts_optional,
    .index_count = index_count,
  };

  gsize words = stv_words_for (MAX (index_count, 1));

  propagator->changed =
      stv_new (store, guint64, words + (stv_propagator_is_long (propagator) ? stv_words_for (words) : 0));
  stv_propagator_mark_all (propagator);
  stv_propagator_make_idle (propagator);
  g_ptr_array_add (store->propagators, propagator);
  if (store->condition != NULL)
    stv_condition_adopt (store, propagator);
  return propagator;
}

static void
set_bits (guint64 *words, guint count)
{
  memset (words, 0xff, count / 64 * sizeof *words);
  if (count % 64 != 0)
    words[count / 64] = stv_bit (count) - 1;
}

void
stv_propagator_mark_all (StvPropagator *propagator)
{
  guint words = (guint) stv_words_for (propagator->index_count);

  set_bits (propagator->changed, propagator->index_count);
  if (stv_propagator_is_long (propagator))
    set_bits (propagator->changed + words, words);
}

guint
stv_skip_unchanged_words (StvPropagator *propagator, guint word)
{
  guint words = (guint) stv_words_for (propagator->index_count);
  guint64 *summary = propagator->changed + words;

  for (; word < words; word += 64 - word % 64) {
    guint64 rest = summary[word / 64] >> (word % 64);

    if (rest != 0) {
      word += stv_lowest_bit (rest);
      summary[word / 64] ^= stv_bit (word);
      return word;
    }
  }
  return words;
}

/* A long propagator has a second watch for each, which marks the bit for its word. */
static guint
summary_index (const StvPropagator *propagator, guint index)
{
  return 64 * (guint) stv_words_for (propagator->index_count) + index / 64;
}

static void
note_member (StvStore *store, const StvPropagator *propagator, StvView view, guint index)
{
  g_assert (index < propagator->index_count);
  stv_store_add_member (store, propagator->constraint, view);
  if (store->condition != NULL)
    stv_condition_watch (store, view);
}

static void
add_wake (StvStore *store, StvPropagator *propagator, StvView view, StvEvent events, guint index)
{
  StvWatch watch = {
    .kind = STV_WATCH_WAKE,
    .constraint = propagator->constraint,
    .wake = { propagator, &propagator->changed[index / 64], stv_bit (index) },
  };

  /* One watch serves both bounds: it sits in the list for any change, and is passed over for a mere hole. */
  if ((events & STV_EVENT_DOMAIN) != 0 || (events & STV_EVENT_BOUNDS) == STV_EVENT_BOUNDS) {
    watch.kind = (events & STV_EVENT_DOMAIN) != 0 ? STV_WATCH_WAKE : STV_WATCH_WAKE_ON_BOUNDS;
    stv_watch_add (store, stv_variable_of (view), STV_EVENT_DOMAIN, watch);
    return;
  }
  if ((events & STV_EVENT_MIN) != 0)
    stv_watch_side (store, view.side, watch);
  if ((events & STV_EVENT_MAX) != 0)
    stv_watch_side (store, stv_side_opposite (view.side), watch);
  if ((events & STV_EVENT_FIXED) != 0)
    stv_watch_add (store, stv_variable_of (view), STV_EVENT_FIXED, watch);
}

void
stv_watch (StvStore *store, StvPropagator *propagator, StvView view, StvEvent events, guint index)
{
  if (stv_is_fixed (view))
    return;
  note_member (store, propagator, view, index);
  add_wake (store, propagator, view, events, index);
  if (stv_propagator_is_long (propagator))
    add_wake (store, propagator, view, events, summary_index (propagator, index));
}

void
stv_watch_all (StvStore *store, StvPropagator *propagator, const StvView *views, guint count, StvEvent events)
{
  for (guint i = 0; i < count; i++)
    stv_watch (store, propagator, views[i], events, i);
}

void
stv_watch_broadly (StvStore *store, StvPropagator *propagator, const StvView *views, guint count,
                   StvEvent events)
{
  g_assert (propagator->index_count == count && propagator->class->describe == NULL);
  propagator->is_broad = TRUE;
  stv_watch_all (store, propagator, views, count, events);
}

void
stv_watch_value (StvStore *store, StvPropagator *propagator, StvView view, gint64 value, guint index)
{
  if (stv_is_fixed (view) || !stv_contains (view, value))
    return;
  note_member (store, propagator, view, index);

  StvWatch watch = {
    .kind = STV_WATCH_WAKE_ON_VALUE,
    .constraint = propagator->constraint,
    .wake_on_value = { propagator, stv_to_variable (view, value), index },
  };

  stv_watch_add (store, stv_variable_of (view), STV_EVENT_DOMAIN, watch);
  if (stv_propagator_is_long (propagator)) {
    watch.wake_on_value.index = summary_index (propagator, index);
    stv_watch_add (store, stv_variable_of (view), STV_EVENT_DOMAIN, watch);
  }
}

void
stv_watch_literal (StvStore *store, StvPropagator *propagator, StvLiteral literal, guint index)
{
  StvView view = { stv_literal_side (literal), 0 };

  if (stv_literal_kind (literal) == STV_LITERAL_AT_LEAST)
    stv_watch (store, propagator, view, STV_EVENT_BOUNDS, index);
  else
    stv_watch_value (store, propagator, view, literal.value, index);
}

static int
compare_indices (gconstpointer a, gconstpointer b)
{
  return (*(const guint32 *) a > *(const guint32 *) b) - (*(const guint32 *) a < *(const guint32 *) b);
}

gboolean
stv_any_share_variable (const StvView *views, guint count)
{
  g_autofree guint32 *indices = g_new (guint32, count + 1);
  guint open = 0;

  for (guint i = 0; i < count; i++)
    if (!stv_is_fixed (views[i]))
      indices[open++] = stv_variable_of (views[i])->index;
  qsort (indices, open, sizeof *indices, compare_indices);
  for (guint i = 1; i < open; i++)
    if (indices[i - 1] == indices[i])
      return TRUE;
  return FALSE;
}

void
stv_queue_clear (StvStore *store)
{
  STV_FOR_EACH_BIT (cost, store->waiting_costs) {
    StvQueue *queue = &store->queues[cost];

    for (StvPropagator **link = &queue->first; link != queue->end; link = &(*link)->next)
      (*link)->state.is_idle = 1U << cost;
    queue->end = &queue->first;
  }
  store->waiting_costs = 0;
}
