#include "engine/system.h"

#include "base/random.h"

#define WORK_PER_ROW 24
#define WORK_PER_ENTRY 8

static guint
hash_shape (gconstpointer key)
{
  const StvRow *row = key;
  guint64 hash = 0;

  for (guint i = 0; i < row->count; i++)
    hash = stv_mix (hash + ((guint64) row->entries[i].column << 32) + (guint64) row->entries[i].coefficient);
  return (guint) hash;
}

static gboolean
have_same_shape (gconstpointer a, gconstpointer b)
{
  const StvRow *left = a;
  const StvRow *right = b;

  STV_TRY (left->count == right->count);
  for (guint i = 0; i < left->count; i++)
    STV_TRY (left->entries[i].column == right->entries[i].column
             && left->entries[i].coefficient == right->entries[i].coefficient);
  return TRUE;
}

void
stv_system_init (StvSystem *system, StvStore *store, GArray *columns, gint64 budget)
{
  *system = (StvSystem){
    .store = store,
    .columns = g_array_ref (columns),
    .rows = g_ptr_array_new (),
    .shapes = g_hash_table_new (hash_shape, have_same_shape),
    .draft = g_array_new (FALSE, FALSE, sizeof (StvEntry)),
    .budget = budget,
  };
}

void
stv_system_clear (StvSystem *system)
{
  g_array_unref (system->columns);
  g_ptr_array_unref (system->rows);
  g_hash_table_unref (system->shapes);
  g_array_unref (system->draft);
  stv_arena_clear (&system->arena);
}

static StvWide
divide_by_common_factor (GArray *draft, StvWide limit)
{
  StvEntry *entries = (StvEntry *) draft->data;
  StvWide factor = 0;

  for (guint i = 0; i < draft->len && factor != 1; i++)
    factor = stv_gcd (entries[i].coefficient, factor);
  if (factor <= 1)
    return limit;
  for (guint i = 0; i < draft->len; i++)
    entries[i].coefficient /= factor;
  return stv_floor_divide (limit, factor);
}

/* Returns FALSE if the numbers are too large. */
static gboolean
enclose (const StvSystem *system, const StvRow *row, StvWide *least, StvWide *most)
{
  StvWide magnitude = 0;

  for (guint i = 0; i < row->count; i++) {
    StvView term = stv_system_term (system, &row->entries[i]);
    StvWide weight = ABS (row->entries[i].coefficient);

    STV_TRY (weight <= STV_LIMIT);
    magnitude += weight * MAX (-stv_min (term), stv_max (term));
    STV_TRY (magnitude < (StvWide) 1 << 126);
    *least += weight * stv_min (term);
    *most += weight * stv_max (term);
  }
  return TRUE;
}

static const StvRow *
insert (StvSystem *system, StvRow row)
{
  StvRow *earlier = g_hash_table_lookup (system->shapes, &row);

  if (earlier != NULL) {
    earlier->limit = MIN (earlier->limit, row.limit);
    return NULL;
  }

  StvRow *copy = stv_arena_new (&system->arena, StvRow, 1);
  StvEntry *entries = stv_arena_new (&system->arena, StvEntry, row.count);

  for (guint i = 0; i < row.count; i++)
    entries[i] = row.entries[i];
  *copy = (StvRow){ row.limit, row.count, entries };
  g_hash_table_add (system->shapes, copy);
  g_ptr_array_add (system->rows, copy);
  return copy;
}

const StvRow *
stv_system_commit (StvSystem *system, StvWide limit)
{
  StvRow row = { divide_by_common_factor (system->draft, limit), system->draft->len,
                 (const StvEntry *) system->draft->data };
  const StvRow *added = NULL;
  StvWide least = 0;
  StvWide most = 0;

  system->budget -= WORK_PER_ROW + WORK_PER_ENTRY * (gint64) row.count;
  if (enclose (system, &row, &least, &most) && most > row.limit) {
    if (least > row.limit)
      system->is_refuted = TRUE;
    else if (row.count == 1)
      stv_system_narrow (system, row.entries, row.limit - least);
    else
      added = insert (system, row);
  }
  g_array_set_size (system->draft, 0);
  return added;
}

const StvRow *
stv_system_find_opposite (StvSystem *system, const StvRow *row)
{
  for (guint i = 0; i < row->count; i++)
    stv_system_draft (system, row->entries[i].column, -row->entries[i].coefficient);

  const StvRow *opposite = g_hash_table_lookup (
      system->shapes, &(StvRow){ 0, row->count, (const StvEntry *) system->draft->data });

  g_array_set_size (system->draft, 0);
  return opposite;
}

StvWide
stv_system_slack (const StvSystem *system, const StvRow *row)
{
  StvWide slack = row->limit;

  for (guint i = 0; i < row->count; i++)
    slack -= ABS (row->entries[i].coefficient) * stv_min (stv_system_term (system, &row->entries[i]));
  return slack;
}

gboolean
stv_system_narrow (StvSystem *system, const StvEntry *entry, StvWide slack)
{
  StvView term = stv_system_term (system, entry);
  StvWide weight = ABS (entry->coefficient);

  g_assert (weight > 0);
  if (slack >= weight * stv_span (term))
    return FALSE;
  if (slack < 0
      || !stv_remove_above (system->store, term,
                            (gint64) (stv_min (term) + (weight == 1 ? slack : slack / weight))))
    system->is_refuted = TRUE;
  return TRUE;
}
