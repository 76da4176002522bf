#include "engine/change.h"

/* For a wide variable with holes, whose change has begun. `word` has its values from its minimum on. */
static void
become_word (StvStore *store, StvVariable *variable, guint64 word)
{
  stv_set (store, &variable->base, stv_variable_min (variable));
  stv_save (store, &variable->form);
  variable->form = STV_FORM_WORD;
  variable->word = word;
}

gboolean
stv_change_wide_bounds (StvStore *store, StvVariable *variable, gint64 min, gint64 max)
{
  guint64 passed = 0;

  if (variable->word != 0 && min > stv_variable_min (variable))
    min = stv_holes_pass (variable, min, FALSE, &passed);
  if (min > max)
    return FALSE;
  if (variable->word != 0 && max < stv_variable_max (variable))
    max = stv_holes_pass (variable, max, TRUE, &passed);
  stv_change_begin (store, variable);
  stv_change_end (store, variable, stv_change_sides (variable, min, -max));
  variable->word -= passed;
  if (variable->word != 0 && (guint64) max - (guint64) min < 64)
    become_word (store, variable, stv_holes_window (variable, min, max));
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

  gint64 min = stv_variable_min (variable), max = stv_variable_max (variable);
  guint64 removed = (guint64) (high - low) + 1 - stv_holes_count (variable, low, high);

  if (removed == 0)
    return TRUE;
  stv_change_begin (store, variable);
  stv_change_end (store, variable, STV_EVENT_DOMAIN);
  if ((guint64) max - (guint64) min < 64) {
    become_word (store, variable,
                 stv_holes_window (variable, min, max) & ~stv_bits_between (low - min, high - min));
  } else {
    stv_holes_add (store, variable, low, high);
    variable->word += removed;
  }
  return TRUE;
}
