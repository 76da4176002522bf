#include "engine/backlog.h"

#include "engine/watch.h"

/* A block's lists should fit the cache, and so should the tops of all piles. */
enum { BLOCK_VARIABLES = 1024, BLOCK_LISTS = BLOCK_VARIABLES * STV_EVENT_COUNT, SHEET_WATCHES = 240 };

typedef struct Sheet Sheet;

struct Sheet {
  Sheet *next;
  StvWatch watches[SHEET_WATCHES];
  guint16 lists[SHEET_WATCHES]; /* the place of each watch's list in the block */
};

typedef struct {
  Sheet *first;
  Sheet *last;
  guint room; /* on the last sheet */
} Pile;

void
stv_backlog_begin (StvStore *store)
{
  store->backlog = g_array_new (FALSE, TRUE, sizeof (Pile));
}

static void
add_sheet (Pile *pile)
{
  Sheet *sheet = g_new (Sheet, 1);

  sheet->next = NULL;
  *(pile->last != NULL ? &pile->last->next : &pile->first) = sheet;
  pile->last = sheet;
  pile->room = SHEET_WATCHES;
}

void
stv_backlog_add (StvStore *store, const StvVariable *variable, StvEvent event, const StvWatch *watch)
{
  guint block = variable->index / BLOCK_VARIABLES;

  if (block >= store->backlog->len)
    g_array_set_size (store->backlog, block + 1);

  Pile *pile = &g_array_index (store->backlog, Pile, block);

  if (pile->room == 0)
    add_sheet (pile);

  guint place = SHEET_WATCHES - pile->room--;

  pile->last->watches[place] = *watch;
  pile->last->lists[place] =
      (guint16) (variable->index % BLOCK_VARIABLES * STV_EVENT_COUNT + stv_lowest_bit (event));
  __builtin_prefetch (&pile->last->watches[MIN (place + 2, SHEET_WATCHES)], 1);
}

static guint
count_on (const Pile *pile, const Sheet *sheet)
{
  return SHEET_WATCHES - (sheet == pile->last ? pile->room : 0);
}

static void
empty (Pile *pile)
{
  while (pile->first != NULL) {
    g_autofree Sheet *sheet = pile->first;

    pile->first = sheet->next;
  }
}

static void
deliver_block (const StvStore *store, guint block, const Pile *pile)
{
  guint32 counts[BLOCK_LISTS] = { 0 };
  StvWatch *ends[BLOCK_LISTS];

  for (const Sheet *sheet = pile->first; sheet != NULL; sheet = sheet->next)
    for (guint i = 0; i < count_on (pile, sheet); i++)
      counts[sheet->lists[i]]++;
  for (guint i = 0; i < BLOCK_LISTS; i++) {
    if (counts[i] == 0)
      continue;

    StvVariable *variable = stv_store_variable (store, block * BLOCK_VARIABLES + i / STV_EVENT_COUNT);
    StvWatchList *list = &variable->watches[i % STV_EVENT_COUNT];

    list->capacity = list->count + counts[i];
    list->items = g_renew (StvWatch, list->items, list->capacity);
    ends[i] = list->items + list->count;
    list->count = list->capacity;
  }
  for (const Sheet *sheet = pile->first; sheet != NULL; sheet = sheet->next)
    for (guint i = 0; i < count_on (pile, sheet); i++)
      *ends[sheet->lists[i]]++ = sheet->watches[i];
}

void
stv_backlog_deliver (StvStore *store)
{
  for (guint block = 0; store->backlog != NULL && block < store->backlog->len; block++) {
    Pile *pile = &g_array_index (store->backlog, Pile, block);

    deliver_block (store, block, pile);
    /* The next block's lists can reuse the memory. */
    empty (pile);
  }
  stv_backlog_discard (store);
}

void
stv_backlog_discard (StvStore *store)
{
  for (guint block = 0; store->backlog != NULL && block < store->backlog->len; block++)
    empty (&g_array_index (store->backlog, Pile, block));
  g_clear_pointer (&store->backlog, g_array_unref);
}
