#include "engine/observer.h"

#include "base/hash.h"
#include "engine/react.h"

void
stv_observer_attach (StvObserver *observer, StvStore *store)
{
  stv_observer_clear (observer);
  store->observer = observer;
  stv_observer_mark (store);
}

void
stv_observer_clear (StvObserver *observer)
{
  g_clear_pointer (&observer->differs, g_hash_table_unref);
}

/* Every change writes the trail's next entry, even where it does not keep it. So blanking that entry shows
 * whether anything changes, at no cost to the change. */
void
stv_observer_mark (StvStore *store)
{
  store->observer->mark = (gsize) (store->snapshot_top - store->snapshots);
  store->snapshot_top->variable = NULL;
}

static StvVariable *
take_changed (StvStore *store)
{
  StvVariable *changed =
      store->snapshot_top[store->snapshot_top == store->snapshots + store->observer->mark ? 0 : -1].variable;

  stv_observer_mark (store);
  return changed;
}

void
stv_observer_catch_up (StvStore *store)
{
  StvObserver *observer = store->observer;

  if (observer->is_in_call)
    observer->call.has_pruned |= take_changed (store) != NULL;
  else if ((take_changed (store) != NULL || store->is_refuted) && observer->catch_up != NULL)
    observer->catch_up (observer);
}

static void
begin (StvStore *store, StvCall call)
{
  StvObserver *observer = store->observer;

  stv_observer_catch_up (store);
  observer->call = call;
  observer->is_in_call = TRUE;
  if (observer->before_call != NULL)
    observer->before_call (observer, &observer->call);
}

void
stv_observer_begin (StvStore *store, guint32 constraint, const char *kind)
{
  begin (store, (StvCall){ constraint, kind });
}

void
stv_observer_begin_watch (StvStore *store, const StvWatch *watch)
{
  static const char *const kinds[] = {
    [STV_WATCH_METER] = "slack of a sum",
    [STV_WATCH_FLAG] = "slack of a sum",
    [STV_WATCH_PUSH] = "precedence",
    [STV_WATCH_ACTIVATE] = "conditional precedence",
    [STV_WATCH_PUSH_IF] = "conditional precedence",
    [STV_WATCH_TRIPLE] = "inequality of three",
    [STV_WATCH_TERNARY] = "clause",
    [STV_WATCH_DIFFER] = "disequality",
    [STV_WATCH_DIFFER_WORD] = "disequality",
    [STV_WATCH_DIFFER_NEAR] = "disequality",
    [STV_WATCH_SUM] = "equality of three",
    [STV_WATCH_LONGER_SUM] = "short linear equality",
    [STV_WATCH_SUPPORTS] = "binary table",
    [STV_WATCH_IMPLY] = "clause",
    [STV_WATCH_CLAUSE] = "clause",
  };
  guint32 constraint = watch->kind == STV_WATCH_CLAUSE
                           ? ((const StvClause *) store->clauses->pdata[watch->constraint])->constraint
                           : watch->constraint;

  begin (store,
         (StvCall){ constraint, constraint == STV_NO_CONSTRAINT ? "nogood" : kinds[watch->kind], TRUE });
}

int
stv_observer_end (StvStore *store, int result)
{
  StvObserver *observer = store->observer;

  observer->is_in_call = FALSE;
  observer->call.last_pruned = take_changed (store);
  observer->call.has_pruned |= observer->call.last_pruned != NULL;
  observer->call.has_failed = result == 0;
  if (observer->after_call != NULL)
    observer->after_call (observer, &observer->call);
  return result;
}

gboolean
stv_observer_move (StvStore *store, StvMove move, StvLiteral literal)
{
  stv_observer_catch_up (store);

  gboolean survives = stv_enforce (store, literal);

  stv_observer_mark (store);
  if (store->observer->after_move != NULL)
    store->observer->after_move (store->observer, move, literal, !survives);
  return survives;
}

typedef struct {
  guint32 variable;
  guint32 target;
  gint64 shift;
} Differ;

static guint
hash_differ (gconstpointer key)
{
  return stv_hash_bytes (key, sizeof (Differ));
}

static gboolean
are_same_differ (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (Differ)) == 0;
}

void
stv_observer_note_differ (StvStore *store, const StvVariable *variable, const StvWatch *watch)
{
  StvObserver *observer = store->observer;
  Differ key = { variable->index, watch->differ_word.target->index, watch->differ_word.shift };

  if (observer->differs == NULL)
    observer->differs = g_hash_table_new (hash_differ, are_same_differ);
  if (!g_hash_table_contains (observer->differs, &key))
    g_hash_table_insert (observer->differs, stv_copy (store, &key, 1), GUINT_TO_POINTER (watch->constraint));
}

gboolean
stv_observer_run_differs (StvStore *store, const StvVariable *variable, const StvWatch *watch)
{
  StvVariable *target = watch->differ_word.target;
  const StvVariable before = *target;
  gsize trail_length = (gsize) (store->snapshot_top - store->snapshots);
  StvSnapshot *change_tail = store->change_tail;
  guint64 pattern = watch->differ_word.pattern;

  if (watch->kind == STV_WATCH_DIFFER_NEAR)
    pattern = stv_rotate_bits (pattern, -watch->differ_word.shift);
  STV_FOR_EACH_BIT (bit, pattern) {
    Differ key = { variable->index, target->index, watch->differ_word.shift + (gint64) bit };
    guint64 removed = stv_shift_bits (1, stv_variable_min (variable) + key.shift);
    StvWatch part = *watch;

    if (bit > 0)
      part.constraint = GPOINTER_TO_UINT (g_hash_table_lookup (store->observer->differs, &key));
    stv_observer_begin_watch (store, &part);
    if (stv_observer_end (store, stv_react_keep (store, watch, target, ~removed)))
      continue;

    /* The whole pattern would have failed without a change, and the search weighs variables by that. */
    *target = before;
    store->snapshot_top = store->snapshots + trail_length;
    store->change_tail = change_tail;
    stv_observer_mark (store);
    return FALSE;
  }
  return TRUE;
}
