/* Eliminating a variable replaces its rows by all their sums in which it cancels. That loses no integer
 * information if its coefficients are all 1 on one side (Pugh, "The Omega test", 1991), so such variables go
 * first, and among them those that make the fewest rows. */
#include "engine/eliminate.h"

#include "base/random.h"
#include "engine/congruence.h"

#define WORK_PER_COLUMN 16

/* Ranks below this are exact eliminations. */
#define INEXACT 32
#define RANK_COUNT 64

typedef struct Link Link;
struct Link {
  const StvRow *row;
  const StvEntry *entry;
  Link *next;
};

/* The arrays are indexed by whether the coefficient is negative. */
typedef struct {
  Link *links[2]; /* until the column is gone, these include rows that went with other columns */
  gint64 counts[2];
  gint64 non_units[2];
  guint rank;
  gboolean is_gone;
} Column;

typedef struct {
  StvSystem system;
  Column *columns;
  GArray *ranked[RANK_COUNT]; /* guint; a column stays listed under ranks that it no longer has */
  guint64 used_ranks;
  guint64 seed;
} Elimination;

static void
rank_column (Elimination *self, guint index)
{
  Column *column = &self->columns[index];
  gint64 growth = (column->counts[0] - 1) * (column->counts[1] - 1);
  guint rank = growth <= 0 ? 1 : 2 + MIN (stv_highest_bit ((guint64) growth), 20);

  if (column->non_units[0] > 0 && column->non_units[1] > 0)
    rank = INEXACT + (self->seed == 0 ? rank : stv_mix (self->seed << 32 | index) % (RANK_COUNT - INEXACT));
  if (rank == column->rank || column->is_gone)
    return;
  column->rank = rank;
  if (self->ranked[rank] == NULL)
    self->ranked[rank] = g_array_new (FALSE, FALSE, sizeof (guint));
  g_array_append_val (self->ranked[rank], index);
  self->used_ranks |= stv_bit (rank);
}

static gboolean
take_cheapest (Elimination *self, guint *index)
{
  while (self->used_ranks != 0) {
    guint rank = stv_lowest_bit (self->used_ranks);
    GArray *list = self->ranked[rank];

    *index = g_array_index (list, guint, list->len - 1);
    if (g_array_set_size (list, list->len - 1)->len == 0)
      self->used_ranks &= ~stv_bit (rank);
    if (self->columns[*index].rank == rank && !self->columns[*index].is_gone)
      return TRUE;
  }
  return FALSE;
}

static void
count_row (Elimination *self, const StvRow *row, int change)
{
  for (const StvEntry *entry = row->entries; entry < row->entries + row->count; entry++) {
    Column *column = &self->columns[entry->column];

    column->counts[entry->coefficient < 0] += change;
    column->non_units[entry->coefficient < 0] += ABS (entry->coefficient) != 1 ? change : 0;
    rank_column (self, entry->column);
  }
}

static void
commit (Elimination *self, StvWide limit)
{
  const StvRow *row = stv_system_commit (&self->system, limit);

  if (row == NULL)
    return;
  for (const StvEntry *entry = row->entries; entry < row->entries + row->count; entry++) {
    Link **head = &self->columns[entry->column].links[entry->coefficient < 0];
    Link *link = stv_arena_new (&self->system.arena, Link, 1);

    *link = (Link){ row, entry, *head };
    *head = link;
  }
  count_row (self, row, 1);
}

/* Copies a row, with the entry `replaced`, unless that is NULL, at its least. */
static void
add_copy (Elimination *self, const StvRow *row, const StvEntry *replaced)
{
  StvWide limit = row->limit;

  for (const StvEntry *entry = row->entries; entry < row->entries + row->count; entry++)
    if (replaced != NULL && entry == replaced)
      limit -= ABS (entry->coefficient) * stv_min (stv_system_term (&self->system, entry));
    else
      stv_system_draft (&self->system, entry->column, entry->coefficient);
  commit (self, limit);
}

static void
add_sum (Elimination *self, const Link *above, const Link *below)
{
  const StvRow *a = above->row;
  const StvRow *b = below->row;
  StvWide factor = stv_gcd (above->entry->coefficient, below->entry->coefficient);
  StvWide a_times = -below->entry->coefficient / factor;
  StvWide b_times = above->entry->coefficient / factor;

  g_assert (a_times > 0 && b_times > 0);
  self->system.budget -= a->count + b->count;
  if (ABS (a->limit) > ((StvWide) 1 << 125) / a_times || ABS (b->limit) > ((StvWide) 1 << 125) / b_times)
    return;
  for (guint i = 0, j = 0; i < a->count || j < b->count;) {
    guint in_a = i < a->count ? a->entries[i].column : G_MAXUINT;
    guint in_b = j < b->count ? b->entries[j].column : G_MAXUINT;
    StvWide coefficient = in_a <= in_b ? a_times * a->entries[i++].coefficient : 0;

    coefficient += in_b <= in_a ? b_times * b->entries[j++].coefficient : 0;
    stv_system_draft (&self->system, MIN (in_a, in_b), coefficient);
  }
  commit (self, a->limit * a_times + b->limit * b_times);
}

/* An equality ax + by = c fixes the remainder of x modulo b, which its bounds could take b steps to reach. */
static gboolean
round_to_remainders (StvSystem *system, const Link *links)
{
  StvCongruence congruence = { 0, 1 };

  for (const Link *link = links; link != NULL && congruence.modulus <= STV_LIMIT; link = link->next) {
    const StvRow *row = link->row;
    StvWide modulus = ABS (row->entries[link->entry == row->entries].coefficient);
    const StvRow *opposite = row->count == 2 && modulus > 1 ? stv_system_find_opposite (system, row) : NULL;

    if (opposite != NULL && opposite->limit == -row->limit)
      STV_TRY (stv_congruence_require (&congruence, link->entry->coefficient, row->limit, modulus));
  }
  if (congruence.modulus == 1)
    return TRUE;

  StvView x = stv_system_view (system, links->entry->column);

  return stv_remove_outside (
      system->store, x, stv_saturate (stv_congruence_round_up (congruence, stv_min (x))),
      stv_saturate (stv_congruence_round_up (congruence, (StvWide) stv_max (x) + 1) - congruence.modulus));
}

static gboolean
is_live (const Elimination *self, const StvRow *row)
{
  for (guint i = 0; i < row->count; i++)
    STV_TRY (!self->columns[row->entries[i].column].is_gone);
  return TRUE;
}

static void
drop_dead_links (Elimination *self, Link **place)
{
  while (*place != NULL)
    if (is_live (self, (*place)->row))
      place = &(*place)->next;
    else
      *place = (*place)->next;
}

static void
eliminate_column (Elimination *self, Column *column)
{
  StvSystem *system = &self->system;

  system->budget -= WORK_PER_COLUMN;
  drop_dead_links (self, &column->links[0]);
  drop_dead_links (self, &column->links[1]);
  column->is_gone = TRUE;
  system->is_refuted |= !round_to_remainders (system, column->links[0]);
  for (guint sign = 0; sign < 2; sign++)
    for (const Link *link = column->links[sign]; link != NULL; link = link->next) {
      count_row (self, link->row, -1);
      add_copy (self, link->row, link->entry);
    }
  for (const Link *above = column->links[0]; above != NULL; above = above->next)
    for (const Link *below = column->links[1]; below != NULL && stv_system_may_go_on (system);
         below = below->next)
      add_sum (self, above, below);
}

/* The variables that went later have their final bounds by now. */
static void
substitute_back (StvSystem *system, const Column *column)
{
  for (guint sign = 0; sign < 2; sign++)
    for (const Link *link = column->links[sign]; link != NULL && !system->is_refuted; link = link->next)
      stv_system_narrow (system, link->entry, stv_system_slack (system, link->row));
}

gboolean
stv_eliminate (StvSystem *source, const GPtrArray *rows, guint64 seed)
{
  g_autoptr (GPtrArray) gone = g_ptr_array_new ();
  Elimination self = { .seed = seed };
  gboolean is_inexact = FALSE;
  guint index;

  STV_TRY (stv_system_may_go_on (source));
  stv_system_init (&self.system, source->store, source->columns, source->budget);
  self.columns = stv_arena_new (&self.system.arena, Column, source->columns->len);
  for (guint i = 0; i < rows->len && stv_system_may_go_on (&self.system); i++)
    add_copy (&self, rows->pdata[i], NULL);
  while (stv_system_may_go_on (&self.system) && take_cheapest (&self, &index)) {
    is_inexact |= self.columns[index].rank >= INEXACT;
    eliminate_column (&self, &self.columns[index]);
    g_ptr_array_add (gone, &self.columns[index]);
  }
  for (guint i = gone->len; i-- > 0;)
    substitute_back (&self.system, gone->pdata[i]);
  source->budget = self.system.budget;
  source->is_refuted = self.system.is_refuted;
  for (guint rank = 0; rank < RANK_COUNT; rank++)
    g_clear_pointer (&self.ranked[rank], g_array_unref);
  stv_system_clear (&self.system);
  return is_inexact;
}
