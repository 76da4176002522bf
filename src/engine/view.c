#include "engine/view.h"

guint64
stv_word_in_general (StvView view, gint64 base)
{
  const StvVariable *variable = stv_variable_of (view);
  gint64 low = MAX (base, stv_min (view));
  gint64 high = MIN (base + 63, stv_max (view));

  if (low > high)
    return 0;

  gint64 first = stv_to_variable (view, stv_is_negated (view) ? high : low);
  guint64 window = variable->form == STV_FORM_WORD
                       ? variable->word >> (first - variable->base) & stv_bits_between (0, high - low)
                       : stv_holes_window (variable, first, first + (high - low));

  return stv_is_negated (view) ? stv_reverse_bits (window) >> (63 - (high - base)) : window << (low - base);
}

gint64
stv_value_from (StvView view, gint64 from)
{
  const StvVariable *variable = stv_variable_of (view);

  if (from <= stv_min (view))
    return stv_min (view);
  if (from > stv_max (view))
    return STV_NO_VALUE;

  gint64 start = stv_to_variable (view, from);

  if (variable->form != STV_FORM_WORD)
    return stv_from_variable (view, stv_holes_skip (variable, start, stv_is_negated (view)));
  if (stv_is_negated (view))
    return from + 63 - stv_highest_bit (variable->word << (63 - (start - variable->base)));
  return from + stv_lowest_bit (variable->word >> (start - variable->base));
}

StvRange
stv_range_from (StvView view, gint64 from)
{
  const StvVariable *variable = stv_variable_of (view);
  gint64 low = stv_value_from (view, from);

  if (low == STV_NO_VALUE)
    return (StvRange){ low, low };
  if (variable->form != STV_FORM_WORD)
    return (StvRange){ low, stv_from_variable (view, stv_holes_run_end (variable, stv_to_variable (view, low),
                                                                        stv_is_negated (view))) };

  guint64 missing = ~stv_word (view, low);

  return (StvRange){ low, low + (missing == 0 ? 63 : stv_lowest_bit (missing) - 1) };
}

gint64
stv_nth_value (StvView view, guint64 position)
{
  if (stv_variable_of (view)->form == STV_FORM_GAPS) {
    STV_FOR_EACH_RANGE (range, view) {
      guint64 span = (guint64) range.high - (guint64) range.low;

      if (position <= span)
        return (gint64) ((guint64) range.low + position);
      position -= span + 1;
    }
  }
  for (gint64 base = stv_min (view); base <= stv_max (view); base += 64) {
    guint64 word = stv_word (view, base);

    if (position < stv_count_bits (word)) {
      for (; position > 0; position--)
        word &= word - 1;
      return base + stv_lowest_bit (word);
    }
    position -= stv_count_bits (word);
  }
  return STV_NO_VALUE;
}

gboolean
stv_have_common_value (StvView a, StvView b)
{
  gint64 low = MAX (stv_min (a), stv_min (b));
  gint64 high = MIN (stv_max (a), stv_max (b));

  while (low <= high) {
    if ((stv_word (a, low) & stv_word (b, low)) != 0)
      return TRUE;

    gint64 next_in_a = stv_value_from (a, low + 64);
    gint64 next_in_b = stv_value_from (b, low + 64);

    low = MAX (next_in_a, next_in_b);
  }
  return FALSE;
}
