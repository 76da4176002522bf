#include "engine/store.h"

#include "base/hash.h"
#include "engine/annex.h"
#include "engine/backlog.h"
#include "engine/clause.h"
#include "engine/propagator.h"

/* Up to this many values, a bit for each (2 KiB) is cheaper than searching a list of gaps. */
#define MOST_BITS 16384

/* A descent makes about half of them, which then take 400 MB of the trail. */
#define MOST_REMOVALS (1 << 24)

StvStore *
stv_store_new (void)
{
  StvStore *store = g_new0 (StvStore, 1);

  store->variables = g_ptr_array_new ();
  store->propagators = g_ptr_array_new ();
  store->clauses = g_ptr_array_new_with_free_func (stv_clause_release);
  store->memberships = g_array_new (FALSE, FALSE, sizeof (StvMembership));
  store->saved_gaps = g_array_new (FALSE, FALSE, sizeof (StvSavedGap));
  store->most_removals = MOST_REMOVALS;
  store->constraint_count = STV_NO_CONSTRAINT + 1;
  /* Until the start nothing is watched, so one slot takes the writes that no one reads. */
  store->changes = store->change_head = store->change_tail = g_new (StvSnapshot, 1);
  for (StvQueue *queue = store->queues; queue < store->queues + STV_COST_COUNT; queue++)
    queue->end = &queue->first;

  stv_trail_grow (store);
  stv_variable_new (store, 0, 0);
  return store;
}

void
stv_store_free (StvStore *store)
{
  for (guint i = 0; i < store->variables->len; i++) {
    StvVariable *variable = stv_store_variable (store, i);

    for (guint event = 0; event < STV_EVENT_COUNT; event++)
      g_free (variable->watches[event].items);
    if (variable->first_form == STV_FORM_GAPS)
      g_clear_pointer (&variable->gaps, g_array_unref);
  }
  stv_backlog_discard (store);
  if (store->shared != NULL)
    stv_arena_clear (stv_store_annex (store));
  g_ptr_array_unref (store->variables);
  g_ptr_array_unref (store->propagators);
  g_ptr_array_unref (store->clauses);
  g_array_unref (store->memberships);
  g_array_unref (store->saved_gaps);
  g_clear_pointer (&store->shared, g_hash_table_unref);
  g_free (store->changes);
  g_free (store->snapshots);
  g_free (store->words);
  g_free (store->levels);
  stv_arena_clear (&store->arena);
  g_free (store);
}

StvView
stv_variable_new (StvStore *store, gint64 low, gint64 high)
{
  StvVariable *variable = stv_new (store, StvVariable, 1);
  guint64 span = (guint64) high - (guint64) low;

  g_assert (!store->is_started && low <= high);
  variable->sides[0] = low;
  variable->sides[1] = -high;
  variable->base = low;
  variable->index = store->variables->len;
  if (span < 64) {
    variable->form = STV_FORM_WORD;
    variable->word = stv_bits_between (0, high - low);
  } else if (span < MOST_BITS) {
    variable->form = STV_FORM_BITS;
    variable->word_count = (guint16) stv_words_for (span + 1);
  } else {
    variable->form = STV_FORM_GAPS;
  }
  variable->first_form = variable->form;
  g_ptr_array_add (store->variables, variable);
  if (store->variables->len == STV_BACKLOG_WORTHWHILE)
    stv_backlog_begin (store);
  stv_trail_renew (store);
  return stv_view_of (variable);
}

typedef struct {
  const char *key;
  gsize size;
  gpointer data;
} Share;

static guint
hash_share (gconstpointer data)
{
  const Share *share = data;

  return stv_hash_bytes (share->key, share->size);
}

static gboolean
have_same_key (gconstpointer a, gconstpointer b)
{
  const Share *left = a;
  const Share *right = b;

  return left->size == right->size && memcmp (left->key, right->key, left->size) == 0;
}

gpointer *
stv_store_share (StvStore *store, gconstpointer key, gsize key_size)
{
  if (store->shared == NULL)
    store->shared = g_hash_table_new (hash_share, have_same_key);

  Share *share = g_hash_table_lookup (store->shared, &(Share){ key, key_size });

  if (share == NULL) {
    share = stv_new (store, Share, 1);
    *share = (Share){ stv_arena_copy (&store->arena, key, key_size), key_size };
    g_hash_table_add (store->shared, share);
  }
  return &share->data;
}

StvArena *
stv_store_annex (StvStore *store)
{
  gpointer *slot = stv_store_share (store, "annex", sizeof "annex");

  if (*slot == NULL)
    *slot = stv_new (store, StvArena, 1);
  return *slot;
}

guint32
stv_store_add_constraint (StvStore *store)
{
  return store->constraint_count++;
}

void
stv_store_add_member (StvStore *store, guint32 constraint, StvView view)
{
  StvMembership membership = { constraint, stv_variable_of (view)->index };

  if (!stv_is_fixed (view))
    g_array_append_val (store->memberships, membership);
}
