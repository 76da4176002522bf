/* Narrowing domains. Each function returns FALSE if it would leave no value, and takes any 64-bit value. */
#pragma once

#include "base/try.h"
#include "engine/change.h"

/* stv_change_side() and stv_change_bounds() as calls, which keeps their users small. */
gboolean stv_raise_side (StvStore *store, gint64 *side, gint64 value);
gboolean stv_narrow_side (StvStore *store, gint64 *side, gint64 low, gint64 high);

static inline gboolean
stv_remove_below (StvStore *store, StvView view, gint64 value)
{
  return value <= stv_min (view)
         || (value <= stv_max (view) && stv_raise_side (store, view.side, value - view.offset));
}

static inline gboolean
stv_remove_above (StvStore *store, StvView view, gint64 value)
{
  return value >= stv_max (view)
         || (value >= stv_min (view)
             && stv_raise_side (store, stv_side_opposite (view.side), view.offset - value));
}

static inline gboolean
stv_remove_outside (StvStore *store, StvView view, gint64 low, gint64 high)
{
  low = MAX (low, stv_min (view));
  high = MIN (high, stv_max (view));
  return ((low == stv_min (view)) & (high == stv_max (view)))
         || (low <= high && stv_narrow_side (store, view.side, low - view.offset, high - view.offset));
}

static inline gboolean
stv_remove_value (StvStore *store, StvView view, gint64 value)
{
  return !stv_contains (view, value)
         || stv_change_range (store, stv_variable_of (view), stv_to_variable (view, value),
                              stv_to_variable (view, value));
}

gboolean stv_remove_range (StvStore *store, StvView view, gint64 low, gint64 high);
gboolean stv_fix (StvStore *store, StvView view, gint64 value);

/* Removes base + i for each set bit i. `base` lies within +-STV_LIMIT. */
gboolean stv_remove_word (StvStore *store, StvView view, gint64 base, guint64 bits);

/* Removes from `view` the values that `other` lacks. */
gboolean stv_keep_values_of (StvStore *store, StvView view, StvView other);

/* Removes the values outside all of the ranges, which ascend by their low ends and may overlap. */
gboolean stv_keep_ranges (StvStore *store, StvView view, const StvRange *ranges, gsize count);
