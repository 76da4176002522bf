#include "engine/holes.h"

#include "engine/store.h"

/* The bits of word `index` that stand for the values low..high. */
static guint64
mask_within (const StvVariable *variable, gint64 index, gint64 low, gint64 high)
{
  gint64 start = variable->base + 64 * index;

  return stv_bits_between (MAX (low - start, 0), MIN (high - start, 63));
}

static gint64
word_of (const StvVariable *variable, gint64 value)
{
  return (gint64) ((guint64) (value - variable->base) / 64);
}

/* The first hole, or the first value, from `from` on; one step past the bound if there is none. */
static gint64
scan_bits (const StvVariable *variable, gint64 from, gboolean downwards, gboolean wants_hole)
{
  gint64 low = downwards ? stv_variable_min (variable) : from;
  gint64 high = downwards ? from : stv_variable_max (variable);
  gint64 last = word_of (variable, downwards ? low : high);

  for (gint64 index = word_of (variable, from);; index += downwards ? -1 : 1) {
    guint64 found = (wants_hole ? variable->hole_bits[index] : ~variable->hole_bits[index])
                    & mask_within (variable, index, low, high);

    if (found != 0)
      return variable->base + 64 * index + (downwards ? stv_highest_bit (found) : stv_lowest_bit (found));
    if (index == last)
      return downwards ? low - 1 : high + 1;
  }
}

static const StvRange *
gap_at (const StvVariable *variable, guint index)
{
  return &g_array_index (variable->gaps, StvRange, index);
}

/* The index of the first gap that ends at or after the value. Gaps never overlap, but they may touch. */
static guint
find_gap (const StvVariable *variable, gint64 value)
{
  guint low = 0;
  guint high = variable->gaps->len;

  while (low < high) {
    guint middle = (low + high) / 2;

    if (gap_at (variable, middle)->high < value)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static gboolean
gap_starts_by (const StvVariable *variable, guint index, gint64 value)
{
  return index < variable->gaps->len && gap_at (variable, index)->low <= value;
}

gboolean
stv_holes_contain (const StvVariable *variable, gint64 value)
{
  if (variable->word == 0)
    return FALSE;
  if (variable->form == STV_FORM_BITS)
    return (variable->hole_bits[word_of (variable, value)] & stv_bit (value - variable->base)) != 0;
  return gap_starts_by (variable, find_gap (variable, value), value);
}

guint64
stv_holes_count (const StvVariable *variable, gint64 low, gint64 high)
{
  guint64 count = 0;

  if (variable->word == 0)
    return 0;
  if (variable->form == STV_FORM_BITS) {
    for (gint64 index = word_of (variable, low); index <= word_of (variable, high); index++)
      count += stv_count_bits (variable->hole_bits[index] & mask_within (variable, index, low, high));
    return count;
  }
  for (guint i = find_gap (variable, low); gap_starts_by (variable, i, high); i++)
    count += (guint64) (MIN (gap_at (variable, i)->high, high) - MAX (gap_at (variable, i)->low, low)) + 1;
  return count;
}

gint64
stv_holes_skip (const StvVariable *variable, gint64 from, gboolean downwards)
{
  if (!stv_holes_contain (variable, from))
    return from;
  if (variable->form == STV_FORM_BITS)
    return scan_bits (variable, from, downwards, FALSE);
  for (guint i = find_gap (variable, from);
       gap_starts_by (variable, i, from) && gap_at (variable, i)->high >= from; i = downwards ? i - 1 : i + 1)
    from = downwards ? gap_at (variable, i)->low - 1 : gap_at (variable, i)->high + 1;
  return from;
}

gint64
stv_holes_pass (const StvVariable *variable, gint64 from, gboolean downwards, guint64 *passed)
{
  gint64 bound = downwards ? stv_variable_max (variable) : stv_variable_min (variable);

  /* Most often the bound stays within its word of bits. */
  if (variable->form == STV_FORM_BITS && word_of (variable, from) == word_of (variable, bound)) {
    guint64 holes = variable->hole_bits[word_of (variable, from)];
    gint64 position = (from - variable->base) & 63;
    guint64 values = ~holes & (downwards ? stv_bits_between (0, position) : stv_bits_between (position, 63));

    if (values != 0) {
      gint64 old = (bound - variable->base) & 63;
      gint64 new = downwards ? stv_highest_bit (values) : stv_lowest_bit (values);

      *passed += stv_count_bits (holes & stv_bits_between (MIN (old, new), MAX (old, new)));
      return from + new - position;
    }
  }
  from = stv_holes_skip (variable, from, downwards);
  *passed += stv_holes_count (variable, MIN (bound, from), MAX (bound, from));
  return from;
}

gint64
stv_holes_run_end (const StvVariable *variable, gint64 from, gboolean downwards)
{
  gint64 bound = downwards ? stv_variable_min (variable) : stv_variable_max (variable);

  if (variable->word == 0)
    return bound;
  if (variable->form == STV_FORM_BITS)
    return scan_bits (variable, from, downwards, TRUE) + (downwards ? 1 : -1);

  guint next = find_gap (variable, from);

  if (downwards)
    return next == 0 ? bound : MAX (bound, gap_at (variable, next - 1)->high + 1);
  return next == variable->gaps->len ? bound : MIN (bound, gap_at (variable, next)->low - 1);
}

guint64
stv_holes_window (const StvVariable *variable, gint64 low, gint64 high)
{
  guint64 values = stv_bits_between (0, high - low);

  if (variable->word == 0)
    return values;
  if (variable->form == STV_FORM_BITS) {
    for (gint64 index = word_of (variable, low); index <= word_of (variable, high); index++)
      values &= ~stv_shift_bits (variable->hole_bits[index], variable->base + 64 * index - low);
    return values;
  }
  for (guint i = find_gap (variable, low); gap_starts_by (variable, i, high); i++)
    values &= ~stv_bits_between (MAX (gap_at (variable, i)->low, low) - low,
                                 MIN (gap_at (variable, i)->high, high) - low);
  return values;
}

/* Fills the spaces between the gaps that are there, and leaves those alone, so that undoing is only removing.
 */
static void
add_gaps (StvStore *store, StvVariable *variable, gint64 low, gint64 high)
{
  if (variable->gaps == NULL)
    variable->gaps = g_array_new (FALSE, FALSE, sizeof (StvRange));
  for (guint i = find_gap (variable, low); low <= high; i++) {
    if (!gap_starts_by (variable, i, low)) {
      StvRange gap = { low, gap_starts_by (variable, i, high) ? gap_at (variable, i)->low - 1 : high };
      StvSavedGap saved = { variable, i };

      g_array_insert_val (variable->gaps, i, gap);
      g_array_append_val (store->saved_gaps, saved);
    }
    low = gap_at (variable, i)->high + 1;
  }
}

void
stv_holes_add (StvStore *store, StvVariable *variable, gint64 low, gint64 high)
{
  if (variable->form == STV_FORM_GAPS) {
    add_gaps (store, variable, low, high);
    return;
  }
  if (variable->hole_bits == NULL)
    variable->hole_bits = stv_new (store, guint64, variable->word_count);
  for (gint64 index = word_of (variable, low); index <= word_of (variable, high); index++)
    stv_set_word (store, &variable->hole_bits[index],
                  variable->hole_bits[index] | mask_within (variable, index, low, high));
}
