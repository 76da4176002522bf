/* Readies the watch lists for search. */
#include "base/sort.h"
#include "engine/propagate.h"
#include "engine/rule.h"
#include "engine/watch.h"

/* With this many rules for tables, a variable's turn costs more than choosing a better one. */
#define MANY_TABLES 6

static inline int
compare_watches (gconstpointer a, gconstpointer b)
{
  const StvWatch *left = a;
  const StvWatch *right = b;

  if (left->kind != right->kind)
    return left->kind - right->kind;
  if (left->kind == STV_WATCH_DIFFER_WORD) {
    if (left->differ_word.target != right->differ_word.target)
      return left->differ_word.target->index < right->differ_word.target->index ? -1 : 1;
    if (left->differ_word.shift != right->differ_word.shift)
      return left->differ_word.shift < right->differ_word.shift ? -1 : 1;
  }
  return (left->constraint > right->constraint) - (left->constraint < right->constraint);
}

/* Several disequalities between the same two variables become one pattern. The first takes the blame for all.
 */
static gboolean
merge (StvWatch *into, const StvWatch *watch)
{
  if (into->kind != STV_WATCH_DIFFER_WORD || watch->kind != STV_WATCH_DIFFER_WORD
      || into->differ_word.target != watch->differ_word.target
      || watch->differ_word.shift - into->differ_word.shift >= 64)
    return FALSE;
  into->differ_word.pattern |= stv_bit (watch->differ_word.shift - into->differ_word.shift);
  return TRUE;
}

/* Whether no bit that leaves the word at one end comes back among the target's values at the other. */
static gboolean
is_near (const StvVariable *source, const StvWatch *watch)
{
  return stv_variable_min (source) + watch->differ_word.shift
             > stv_highest_bit (watch->differ_word.target->word) - 64
         && stv_variable_max (source) + watch->differ_word.shift
                < 64 - stv_highest_bit (watch->differ_word.pattern);
}

static void
batch_differs (const StvVariable *source, StvWatchList *list)
{
  gboolean are_near = TRUE;
  gint16 following = 0;

  for (guint i = 0; i < list->count && are_near; i++)
    are_near = list->items[i].kind != STV_WATCH_DIFFER_WORD || is_near (source, &list->items[i]);
  for (guint i = list->count; i-- > 0;) {
    StvWatch *watch = &list->items[i];

    if (watch->kind != STV_WATCH_DIFFER_WORD)
      continue;
    following += following < 64;
    watch->batch_size = following;
    if (are_near) {
      watch->kind = STV_WATCH_DIFFER_NEAR;
      watch->differ_word.pattern = stv_rotate_bits (watch->differ_word.pattern, watch->differ_word.shift);
    }
  }
}

static void
arrange (StvWatchList *list)
{
  guint kept = 1;

  for (guint i = 0; i < list->count; i++)
    if (list->items[i].kind == STV_WATCH_DIFFER_WORD)
      __builtin_prefetch (list->items[i].differ_word.target);
  stv_sort (list->items, list->count, sizeof *list->items, compare_watches);
  for (guint i = 1; i < list->count; i++)
    if (!merge (&list->items[kept - 1], &list->items[i]))
      list->items[kept++] = list->items[i];
  list->count = kept;
}

static void
count_into_meters (const StvWatchList *list, gint64 side)
{
  for (guint i = 0; i < list->count && list->items[i].kind == STV_WATCH_METER; i++)
    list->items[i].meter.meter->slack -= list->items[i].meter.coefficient * side;
}

static void
link_kinds (StvWatchList *list)
{
  for (guint i = 0; i < list->count; i++)
    list->items[i].next_kind = i + 1 < list->count ? list->items[i + 1].kind : STV_WATCH_CLAUSE;
}

static void
note_interest (StvVariable *variable, const StvWatchList *list, StvEvent event)
{
  for (guint i = 0, sums = 0; i < list->count; i++) {
    StvWatchKind kind = list->items[i].kind;
    gboolean is_sum = kind == STV_WATCH_SUM || kind == STV_WATCH_LONGER_SUM;
    guint events = is_sum || kind == STV_WATCH_WAKE_ON_BOUNDS ? STV_EVENT_BOUNDS : event;

    variable->interest |= events;
    variable->is_dear |= i + 1 >= MANY_TABLES && kind == STV_WATCH_SUPPORTS;
    if (!is_sum || ++sums > 1)
      variable->interest_beside_sum |= events;
  }
}

/* Those that are on two thirds of the variables. */
static void
choose_polled (StvStore *store)
{
  g_autoptr (GPtrArray) polled = g_ptr_array_new ();

  for (guint i = 0; i < store->propagators->len; i++) {
    StvPropagator *propagator = store->propagators->pdata[i];

    propagator->is_polled =
        propagator->is_broad && 3 * (gsize) propagator->index_count >= 2 * (gsize) store->variables->len;
    if (propagator->is_polled)
      g_ptr_array_add (polled, propagator);
  }
  if (polled->len > 0) {
    g_ptr_array_add (polled, NULL);
    store->polled = stv_arena_copy (&store->arena, polled->pdata, polled->len * sizeof (gpointer));
  }
}

static void
drop_watches_of_polled (StvWatchList *list)
{
  guint kept = 0;

  for (guint i = 0; i < list->count; i++) {
    const StvWatch *watch = &list->items[i];

    if ((watch->kind != STV_WATCH_WAKE && watch->kind != STV_WATCH_WAKE_ON_BOUNDS)
        || !watch->wake.propagator->is_polled)
      list->items[kept++] = *watch;
  }
  list->count = kept;
}

static void
start_variable (StvStore *store, StvVariable *variable)
{
  for (guint position = 0; position < STV_EVENT_COUNT; position++) {
    StvWatchList *list = &variable->watches[position];
    StvEvent event = 1U << position;

    if (store->polled != NULL)
      drop_watches_of_polled (list);
    if (list->count == 0)
      continue;
    arrange (list);
    if (event == STV_EVENT_FIXED)
      batch_differs (variable, list);
    variable->lists |= event;
    link_kinds (list);
    note_interest (variable, list, event);
  }
  for (guint side = 0; side < 2; side++)
    count_into_meters (&variable->watches[side], variable->sides[side]);
  /* Nothing changes, so nothing need go on the trail. */
  variable->stamp = store->stamp;
  stv_change_begin (store, variable);
  stv_change_end (store, variable,
                  STV_EVENT_BOUNDS | STV_EVENT_DOMAIN | stv_variable_is_fixed (variable) * STV_EVENT_FIXED);
}

void
stv_store_start (StvStore *store)
{
  stv_backlog_deliver (store);
  /* Moving the changes that wait then costs a constant for each that was taken. */
  store->change_room = MAX (STV_LEAST_CHANGE_ROOM, store->variables->len / 4);
  store->changes = g_renew (StvSnapshot, store->changes, store->change_room + store->variables->len + 2);
  store->change_head = store->change_tail = store->changes;
  store->is_started = TRUE;
  choose_polled (store);
  for (guint i = 0; i < store->variables->len; i++)
    start_variable (store, stv_store_variable (store, i));
  stv_trail_renew (store);
  for (guint i = 0; i < store->propagators->len; i++)
    stv_queue_wake (store, store->propagators->pdata[i], G_MAXUINT32);
}
