#include "engine/narrow.h"

gboolean
stv_raise_side (StvStore *store, gint64 *side, gint64 value)
{
  return stv_change_side (store, side, value);
}

gboolean
stv_narrow_side (StvStore *store, gint64 *side, gint64 low, gint64 high)
{
  return stv_change_bounds (store, side, low, high);
}

gboolean
stv_remove_range (StvStore *store, StvView view, gint64 low, gint64 high)
{
  low = MAX (low, stv_min (view));
  high = MIN (high, stv_max (view));
  if (low > high)
    return TRUE;

  gint64 a = stv_to_variable (view, low);
  gint64 b = stv_to_variable (view, high);

  return stv_change_range (store, stv_variable_of (view), MIN (a, b), MAX (a, b));
}

G_GNUC_NO_INLINE static gboolean
fix_wide (StvStore *store, StvView view, gint64 value)
{
  return stv_contains (view, value) && stv_remove_outside (store, view, value, value);
}

gboolean
stv_fix (StvStore *store, StvView view, gint64 value)
{
  StvVariable *variable = stv_variable_of (view);

  if (G_UNLIKELY (variable->form != STV_FORM_WORD))
    return fix_wide (store, view, value);

  /* A value far outside wraps round, to another that is far outside. */
  guint64 shifted = (guint64) value - (guint64) view.offset;
  guint64 position = (stv_is_negated (view) ? -shifted : shifted) - (guint64) variable->base;

  STV_TRY (position < 64 && (variable->word & stv_bit (position)) != 0);
  return variable->word == stv_bit (position) || stv_change_word (store, variable, stv_bit (position));
}

gboolean
stv_remove_word (StvStore *store, StvView view, gint64 base, guint64 bits)
{
  StvVariable *variable = stv_variable_of (view);

  bits &= stv_word (view, base);
  if (bits == 0)
    return TRUE;
  if (variable->form == STV_FORM_WORD) {
    gint64 first = base + stv_lowest_bit (bits);
    gint64 position = stv_to_variable (view, first) - variable->base;

    bits >>= first - base;
    bits = stv_is_negated (view) ? stv_reverse_bits (bits) >> (63 - position) : bits << position;
    return stv_change_word (store, variable, variable->word & ~bits);
  }
  while (bits != 0) {
    /* Adding the lowest bit carries through its run. */
    guint64 rest = bits & (bits + (bits & -bits));

    STV_TRY (
        stv_remove_range (store, view, base + stv_lowest_bit (bits), base + stv_highest_bit (bits ^ rest)));
    bits = rest;
  }
  return TRUE;
}

gboolean
stv_keep_values_of (StvStore *store, StvView view, StvView other)
{
  STV_TRY (stv_remove_outside (store, view, stv_min (other), stv_max (other)));
  if (!stv_has_holes (other))
    return TRUE;
  if (stv_span (view) < 1024) {
    for (gint64 base = stv_min (view); base <= stv_max (view); base += 64)
      STV_TRY (stv_remove_word (store, view, base, ~stv_word (other, base)));
    return TRUE;
  }
  for (gint64 from = stv_min (view); from <= stv_max (view);) {
    StvRange kept = stv_range_from (other, from);

    STV_TRY (stv_remove_range (store, view, from, kept.low - 1));
    if (kept.low == STV_NO_VALUE)
      break;
    from = kept.high + 1;
  }
  return TRUE;
}

gboolean
stv_keep_ranges (StvStore *store, StvView view, const StvRange *ranges, gsize count)
{
  gint64 from = stv_min (view);

  for (gsize i = 0; i < count; i++) {
    STV_TRY (stv_remove_range (store, view, from, ranges[i].low - 1));
    from = MAX (from, ranges[i].high + 1);
  }
  return stv_remove_above (store, view, from - 1);
}
