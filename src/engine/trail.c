#include <assert.h>

#include "engine/observer.h"

void
stv_trail_grow (StvStore *store)
{
  gsize used = store->depth == 0 ? 0 : (gsize) (store->word_top - store->words);
  gsize capacity = MAX (2 * used, MAX (1024, (gsize) (store->word_end - store->words)));

  store->words = g_renew (StvSavedWord, store->words, capacity);
  store->word_top = store->words + used;
  store->word_end = store->words + capacity;
}

void
stv_trail_renew (StvStore *store)
{
  if (G_UNLIKELY (store->observer != NULL))
    stv_observer_catch_up (store);

  gsize used = store->depth == 0 ? 0 : (gsize) (store->snapshot_top - store->snapshots);

  /* With room for every variable, no change has to check for room. */
  if (used + store->variables->len >= store->snapshot_capacity) {
    store->snapshot_capacity = 2 * (used + store->variables->len) + 64;
    store->snapshots = g_renew (StvSnapshot, store->snapshots, store->snapshot_capacity);
  }
  store->snapshot_top = store->snapshots + used;
  store->snapshot_limit = store->snapshots + store->snapshot_capacity - store->variables->len;
  store->stamp++;
  if (G_UNLIKELY (store->observer != NULL))
    stv_observer_mark (store);
}

G_GNUC_NO_INLINE static void
prepare_level (StvStore *store)
{
  if (store->depth == store->level_capacity) {
    store->level_capacity = 2 * store->depth + 64;
    store->levels = g_renew (StvLevel, store->levels, store->level_capacity);
  }
  stv_trail_renew (store);
}

void
stv_store_push (StvStore *store)
{
  /* Popping would lose a change that waits. */
  assert (store->change_head == store->change_tail || store->is_refuted || store->is_interrupted);
  if (G_UNLIKELY (store->depth == 0 || store->depth == store->level_capacity || store->observer != NULL
                  || store->snapshot_top >= store->snapshot_limit))
    prepare_level (store);
  else
    store->stamp++;
  store->levels[store->depth++] = (StvLevel){
    (gsize) (store->snapshot_top - store->snapshots),
    (gsize) (store->word_top - store->words),
    store->saved_gaps->len,
  };
  store->cause = STV_NO_CONSTRAINT;
}

G_GNUC_NO_INLINE static void
undo_gaps (StvStore *store, guint length)
{
  for (guint i = store->saved_gaps->len; i > length; i--) {
    const StvSavedGap *saved = &g_array_index (store->saved_gaps, StvSavedGap, i - 1);

    g_array_remove_index (saved->variable->gaps, saved->index);
  }
  g_array_set_size (store->saved_gaps, length);
}

void
stv_trail_undo (StvStore *store, guint depth)
{
  const StvLevel *level = &store->levels[depth];
  StvSnapshot *first_snapshot = store->snapshots + level->snapshots;
  StvSavedWord *first_word = store->words + level->words;
  StvSnapshot *snapshot = store->snapshot_top;
  StvSavedWord *word = store->word_top;

  assert (depth < store->depth && first_snapshot <= snapshot && first_word <= word);
  while (snapshot > first_snapshot) {
    StvVariable *variable = (--snapshot)->variable;

    *(StvSides *) variable->sides = *(const StvSides *) snapshot->sides;
    variable->word = snapshot->word;
    variable->events = 0;
  }
  while (word > first_word) {
    word--;
    *word->place = word->value;
  }
  store->snapshot_top = first_snapshot;
  store->word_top = first_word;
  store->change_head = store->change_tail = store->changes;
  store->depth = depth;
  store->cause = STV_NO_CONSTRAINT;
  store->stamp++;
  if (G_UNLIKELY (store->observer != NULL))
    stv_observer_mark (store);
  if (G_UNLIKELY (store->saved_gaps->len > level->gaps))
    undo_gaps (store, level->gaps);
}

void
stv_store_pop_to (StvStore *store, guint depth)
{
  if (depth < store->depth) {
    if (G_UNLIKELY (store->observer != NULL) && store->observer->before_pop != NULL)
      store->observer->before_pop (store->observer, depth);
    if (store->waiting_costs != 0)
      stv_queue_clear (store);
    stv_trail_undo (store, depth);
  }
}

void
stv_store_pop (StvStore *store)
{
  stv_store_pop_to (store, store->depth - 1);
}
