#include "engine/change.h"

gboolean
stv_change_side_over_holes (StvStore *store, gint64 *side, gint64 value)
{
  StvVariable *variable = stv_side_variable (side);
  guint index = stv_side_index (side);
  gint64 bound = stv_holes_skip (variable, index == 0 ? value : -value, index == 1);
  guint64 passed =
      index == 0 ? stv_holes_count (variable, *side, bound) : stv_holes_count (variable, bound, -*side);

  value = index == 0 ? bound : -bound;
  stv_change_announce (store, variable,
                       STV_EVENT_DOMAIN | STV_EVENT_MIN << index
                           | (value == -*stv_side_opposite (side)) * STV_EVENT_FIXED);
  variable->word -= passed;
  *side = value;
  return TRUE;
}

gboolean
stv_change_range (StvStore *store, StvVariable *variable, gint64 low, gint64 high)
{
  if (variable->form == STV_FORM_WORD) {
    guint64 word = variable->word & ~stv_bits_between (low - variable->base, high - variable->base);

    return word == variable->word || stv_change_word (store, variable, word);
  }
  if (low == stv_variable_min (variable))
    return stv_change_side (store, &variable->sides[0], high + 1);
  if (high == stv_variable_max (variable))
    return stv_change_side (store, &variable->sides[1], 1 - low);

  guint64 removed = (guint64) (high - low) + 1 - stv_holes_count (variable, low, high);

  if (removed > 0) {
    stv_change_announce (store, variable, STV_EVENT_DOMAIN);
    stv_holes_add (store, variable, low, high);
    variable->word += removed;
  }
  return TRUE;
}
