/* Views, and reading their domains. A view is x + c or -x + c for a variable x, at no cost. A constant is a
 * view too, and a Boolean is a view with values in {0, 1}. */
#pragma once

#include "engine/holes.h"

typedef struct {
  gint64 *side;  /* the side of the variable that gives the view's minimum */
  gint64 offset; /* within +-STV_LIMIT, as are the view's values */
} StvView;

/* Both visit a domain upwards, and the body may remove values. */
#define STV_FOR_EACH_VALUE(value, view)                                                                      \
  for (gint64 value = stv_min (view); (value) != STV_NO_VALUE; (value) = stv_value_from (view, (value) + 1))
#define STV_FOR_EACH_RANGE(range, view)                                                                      \
  for (StvRange range = stv_range_from (view, stv_min (view)); (range).low != STV_NO_VALUE;                  \
       (range) = stv_range_from (view, (range).high + 1))

static inline StvView
stv_view_of (StvVariable *variable)
{
  return (StvView){ variable->sides, 0 };
}

static inline StvView
stv_plus (StvView view, gint64 constant)
{
  return (StvView){ view.side, view.offset + constant };
}

static inline StvView
stv_negated (StvView view)
{
  return (StvView){ stv_side_opposite (view.side), -view.offset };
}

static inline StvView
stv_not (StvView boolean)
{
  return stv_plus (stv_negated (boolean), 1);
}

static inline StvVariable *
stv_variable_of (StvView view)
{
  return stv_side_variable (view.side);
}

static inline gboolean
stv_is_negated (StvView view)
{
  return stv_side_index (view.side) == 1;
}

/* The variable's value when the view has this one, which must lie within the view's first bounds. */
static inline gint64
stv_to_variable (StvView view, gint64 value)
{
  return stv_is_negated (view) ? view.offset - value : value - view.offset;
}

static inline gint64
stv_from_variable (StvView view, gint64 value)
{
  return stv_is_negated (view) ? view.offset - value : view.offset + value;
}

static inline gint64
stv_min (StvView view)
{
  return view.offset + *view.side;
}

static inline gint64
stv_max (StvView view)
{
  return view.offset - *stv_side_opposite (view.side);
}

static inline gboolean
stv_is_fixed (StvView view)
{
  return stv_variable_is_fixed (stv_variable_of (view));
}

static inline guint64
stv_size (StvView view)
{
  return stv_variable_size (stv_variable_of (view));
}

/* The maximum less the minimum. */
static inline guint64
stv_span (StvView view)
{
  const StvVariable *variable = stv_variable_of (view);

  return -((guint64) variable->sides[0] + (guint64) variable->sides[1]);
}

static inline gboolean
stv_has_holes (StvView view)
{
  return stv_size (view) <= stv_span (view);
}

/* Constants all share one variable, which this does not count. */
static inline gboolean
stv_share_variable (StvView a, StvView b)
{
  return stv_variable_of (a) == stv_variable_of (b) && !stv_is_fixed (a);
}

/* Small enough that a few such values and offsets add up without overflow. */
#define STV_MODEST ((gint64) 1 << 58)

static inline gboolean
stv_is_modest (StvView view)
{
  return stv_min (view) > -STV_MODEST && stv_max (view) < STV_MODEST && ABS (view.offset) < STV_MODEST;
}

static inline gboolean
stv_variable_contains (const StvVariable *variable, gint64 value)
{
  if (variable->form == STV_FORM_WORD) {
    guint64 position = (guint64) value - (guint64) variable->base;

    return (position < 64) & (variable->word >> (position % 64));
  }
  return value >= stv_variable_min (variable) && value <= stv_variable_max (variable)
         && !stv_holes_contain (variable, value);
}

static inline gboolean
stv_contains (StvView view, gint64 value)
{
  /* A value far outside wraps round, to another that is far outside. */
  guint64 shifted = (guint64) value - (guint64) view.offset;

  return stv_variable_contains (stv_variable_of (view),
                                (gint64) (stv_is_negated (view) ? -shifted : shifted));
}

/* Whether the value lies between the bounds, without a branch. */
static inline gboolean
stv_may_contain (StvView view, gint64 value)
{
  return (guint64) value - (guint64) stv_min (view) <= stv_span (view);
}

guint64 stv_word_in_general (StvView view, gint64 base);

/* Sixty-four values at once: bit i says that base + i is in the domain. `base` lies within +-STV_LIMIT. */
static inline guint64
stv_word (StvView view, gint64 base)
{
  const StvVariable *variable = stv_variable_of (view);

  if (G_LIKELY (variable->form == STV_FORM_WORD && !stv_is_negated (view)))
    return stv_shift_bits (variable->word,
                           (gint64) ((guint64) variable->base + (guint64) view.offset - (guint64) base));
  return stv_word_in_general (view, base);
}

/* The same, and quicker, for a view that has no value outside those sixty-four. */
static inline guint64
stv_word_within (StvView view, gint64 base)
{
  const StvVariable *variable = stv_variable_of (view);

  if (G_LIKELY (!stv_is_negated (view) && variable->form == STV_FORM_WORD))
    return stv_rotate_bits (variable->word,
                            (gint64) ((guint64) variable->base + (guint64) view.offset - (guint64) base));
  return stv_word_in_general (view, base);
}

/* The least value that is at least `from`, or STV_NO_VALUE. */
gint64 stv_value_from (StvView view, gint64 from);

/* The unbroken run that starts at stv_value_from(). */
StvRange stv_range_from (StvView view, gint64 from);

/* Counting from 0. */
gint64 stv_nth_value (StvView view, guint64 position);

gboolean stv_have_common_value (StvView a, StvView b);
