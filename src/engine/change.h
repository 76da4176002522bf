/* The one path by which a domain changes. For the engine's own use; propagators call narrow.h. */
#pragma once

#include "base/try.h"
#include "engine/store.h"

/* Call just before the change. Whether a variable is already on the trail or in the queue is too hard to
 * predict, so the entries are always written, and kept only if they are needed. */
STV_ALWAYS_INLINE void
stv_change_begin (StvStore *store, StvVariable *variable)
{
  StvSnapshot *top = store->snapshot_top;
  StvSnapshot *tail = store->change_tail;
  StvSides sides = *(const StvSides *) variable->sides;
  guint64 word = variable->word;
  guint64 stamp = store->stamp;

  *(StvSides *) top->sides = *(StvSides *) tail->sides = sides;
  top->word = tail->word = word;
  top->variable = tail->variable = variable;
  store->snapshot_top = stv_select_below (variable->stamp, stamp, top + 1, top);
  variable->stamp = stamp;
  variable->cause = store->cause;
}

/* `watched` are those of the change's events that someone is to hear of. */
STV_ALWAYS_INLINE void
stv_change_queue (StvStore *store, StvVariable *variable, guint64 watched)
{
  StvSnapshot *tail = store->change_tail;
  guint64 waiting = variable->events;

  variable->events = (guint8) (waiting | watched);
  /* One comparison says that some event is watched and none waits. */
  store->change_tail = stv_select_below (waiting << STV_EVENT_COUNT, watched, tail + 1, tail);
}

STV_ALWAYS_INLINE void
stv_change_end (StvStore *store, StvVariable *variable, guint64 events)
{
  stv_change_queue (store, variable, events & variable->interest);
}

/* Sets the sides, and returns the events. Sides only rise, so the sign of a difference tells if one moved. */
STV_ALWAYS_INLINE guint64
stv_change_sides (StvVariable *variable, gint64 min, gint64 negated_max)
{
  guint64 has_risen = ((guint64) variable->sides[0] - (guint64) min) >> 63;
  guint64 has_fallen = ((guint64) variable->sides[1] - (guint64) negated_max) >> 63;

  variable->sides[0] = min;
  variable->sides[1] = negated_max;
  return has_risen * STV_EVENT_MIN + has_fallen * STV_EVENT_MAX
         + (guint64) (min == -negated_max) * STV_EVENT_FIXED + STV_EVENT_DOMAIN;
}

/* For a variable in word form, and a word with fewer values than it has. */
STV_ALWAYS_INLINE gboolean
stv_change_word (StvStore *store, StvVariable *variable, guint64 word)
{
  if (word == 0)
    return FALSE;
  stv_change_begin (store, variable);
  variable->word = word;
  stv_change_end (store, variable,
                  stv_change_sides (variable, variable->base + (guint) stv_lowest_bit (word),
                                    -(variable->base + (guint) stv_highest_bit (word))));
  return TRUE;
}

/* For a variable in another form, and bounds within its own. */
gboolean stv_change_wide_bounds (StvStore *store, StvVariable *variable, gint64 min, gint64 max);

/* Raises a side to a value above its present one. */
STV_ALWAYS_INLINE gboolean
stv_change_side (StvStore *store, gint64 *side, gint64 value)
{
  StvVariable *variable = stv_side_variable (side);
  gint64 ceiling = -*stv_side_opposite (side);
  guint64 index = stv_side_index (side);

  if (value > ceiling)
    return FALSE;
  if (variable->form == STV_FORM_WORD) {
    guint64 from_below = STV_ALL_BITS << (((guint64) value - (guint64) variable->base) % 64);
    guint64 from_above = STV_ALL_BITS >> ((63 + (guint64) value + (guint64) variable->base) % 64);
    guint64 word = variable->word & ((from_below & (index - 1)) | (from_above & -index));
    gint64 min = variable->base + (guint) stv_lowest_bit (word);
    gint64 max = variable->base + (guint) stv_highest_bit (word);

    stv_change_begin (store, variable);
    variable->word = word;
    variable->sides[0] = min;
    variable->sides[1] = -max;
    stv_change_end (store, variable,
                    STV_EVENT_DOMAIN + STV_EVENT_MIN + index + (min == max) * STV_EVENT_FIXED);
    return TRUE;
  }
  if (variable->word != 0)
    return index == 0 ? stv_change_wide_bounds (store, variable, value, ceiling)
                      : stv_change_wide_bounds (store, variable, -ceiling, -value);
  stv_change_begin (store, variable);
  *side = value;
  stv_change_end (store, variable,
                  STV_EVENT_DOMAIN + STV_EVENT_MIN + index + (value == ceiling) * STV_EVENT_FIXED);
  return TRUE;
}

/* Narrows a side to low..high, which must leave out one of its bounds. Where it can, it makes one change of
 * both. */
static inline gboolean
stv_change_bounds (StvStore *store, gint64 *side, gint64 low, gint64 high)
{
  StvVariable *variable = stv_side_variable (side);
  gboolean is_negated = stv_side_index (side) == 1;
  gint64 min = MAX (is_negated ? -high : low, stv_variable_min (variable));
  gint64 max = MIN (is_negated ? -low : high, stv_variable_max (variable));

  if (min > max)
    return FALSE;
  if (variable->form == STV_FORM_WORD)
    return stv_change_word (store, variable,
                            variable->word & stv_bits_between (min - variable->base, max - variable->base));
  return stv_change_wide_bounds (store, variable, min, max);
}

/* For a term of a sum rule: keeps the values that lie at most `rise` above the side's minimum, and at most
 * `fall` below its maximum. Together they are at least the span, and one is less. The rule need not hear of
 * its own change, unless a bound lands in a hole and moves on. */
STV_ALWAYS_INLINE gboolean
stv_change_term (StvStore *store, gint64 *side, gint64 rise, gint64 fall)
{
  StvVariable *variable = stv_side_variable (side);
  gint64 exchange = (rise ^ fall) & -(gint64) stv_side_index (side);
  gint64 min = MAX (stv_variable_min (variable), stv_variable_max (variable) - (fall ^ exchange));
  gint64 max = MIN (stv_variable_max (variable), stv_variable_min (variable) + (rise ^ exchange));
  guint64 interest = variable->interest_beside_sum;
  guint64 word = variable->word;

  if (G_LIKELY (variable->form == STV_FORM_WORD)) {
    gint64 span = max - min;

    word &= stv_bits_between (min - variable->base, max - variable->base);
    STV_TRY (word != 0);
    min = variable->base + (guint) stv_lowest_bit (word);
    max = variable->base + (guint) stv_highest_bit (word);
    interest |= (guint64) ((max - min - span) >> 63) & STV_EVENT_BOUNDS;
  } else if (word != 0) {
    return stv_change_wide_bounds (store, variable, min, max);
  }
  stv_change_begin (store, variable);
  variable->word = word;
  stv_change_queue (store, variable, stv_change_sides (variable, min, -max) & interest);
  return TRUE;
}

/* Removes low..high, which lie within the variable's bounds. */
gboolean stv_change_range (StvStore *store, StvVariable *variable, gint64 low, gint64 high);
