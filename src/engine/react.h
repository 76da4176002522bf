/* What each kind of watch does. These are the innermost steps of propagation; see plain-loop.c. */
#pragma once

#include "engine/clause.h"
#include "engine/flags.h"
#include "engine/rule.h"

/* The change that watches react to. */
typedef struct {
  const StvSnapshot *before;
  StvVariable *variable;
  gint64 sides[2]; /* when the reaction began; any later change has its own turn */
  guint events;
  const StvPropagator *settled; /* ran last, and reached its own fixpoint; or NULL */
} StvReaction;

/* The propagator that made the change and needs no waking for it, or NULL. */
STV_ALWAYS_INLINE const StvPropagator *
stv_react_spared (const StvReaction *reaction)
{
  const StvPropagator *settled = reaction->settled;

  return settled == NULL ? NULL
                         : stv_select_below (settled->constraint ^ reaction->variable->cause, 1,
                                             (gpointer) settled, NULL);
}

STV_ALWAYS_INLINE void
stv_react_wake (StvStore *store, const StvWatch *watch, const StvPropagator *spared)
{
  *watch->wake.word |= watch->wake.bit;
  stv_queue_wake (store, watch->wake.propagator, -(guint32) (watch->wake.propagator != spared));
}

STV_ALWAYS_INLINE void
stv_react_wake_on_value (StvStore *store, const StvReaction *reaction, const StvWatch *watch,
                         const StvPropagator *spared)
{
  const StvSnapshot *before = reaction->before;
  const StvVariable *variable = reaction->variable;
  gint64 value = watch->wake_on_value.value;

  if (variable->first_form == STV_FORM_WORD) {
    guint64 decided = stv_variable_is_fixed (variable) ? before->word : before->word ^ variable->word;

    if ((decided & stv_bit (value - variable->base)) == 0)
      return;
  } else if (value < before->sides[0] || value > -before->sides[1]
             || (stv_variable_contains (variable, value) && !stv_variable_is_fixed (variable))) {
    return;
  }
  watch->wake_on_value.propagator->changed[watch->wake_on_value.index / 64] |=
      stv_bit (watch->wake_on_value.index);
  stv_queue_wake (store, watch->wake_on_value.propagator,
                  -(guint32) (watch->wake_on_value.propagator != spared));
}

STV_ALWAYS_INLINE gboolean
stv_react_meter (StvStore *store, const StvWatch *watch, gint64 rise)
{
  StvMeter *meter = watch->meter.meter;
  gint64 slack = meter->slack - watch->meter.coefficient * rise;

  /* As for variables, the entry is always written and only sometimes kept. */
  stv_save (store, &meter->slack);
  store->word_top -= meter->stamp == store->stamp;
  meter->stamp = store->stamp;
  meter->slack = slack;
  if (slack >= meter->threshold)
    return TRUE;
  store->cause = watch->constraint;
  if (slack < meter->floor)
    return FALSE;
  stv_queue_wake (store, meter->propagator, G_MAXUINT32);
  return TRUE;
}

/* The flag's variable is fixed to the value. If the sum did that itself, it is in the slacks already. */
STV_ALWAYS_INLINE gboolean
stv_react_flag (StvStore *store, const StvWatch *watch, gint64 value)
{
  StvFlagSum *sum = watch->flag.sum;
  guint64 *word = &sum->open[watch->flag.index / 64];
  guint64 open = *word & ~stv_bit (watch->flag.index);

  if (open == *word)
    return TRUE;

  gint64 *place = &sum->slacks[(value ^ watch->flag.parity) & 1];
  gint64 slack = *place - watch->flag.weight;

  stv_set (store, place, slack);
  stv_set_word (store, word, open);
  if (open != 0
      && slack >= sum->terms[64 * sum->first_word + stv_lowest_bit (sum->open[sum->first_word])].coefficient)
    return TRUE;
  store->cause = watch->constraint;
  return stv_flags_prune (store, sum);
}

/* For a watch on a bound. At the start, both count as changed. */
STV_ALWAYS_INLINE gboolean
stv_react_flag_if_fixed (StvStore *store, const StvWatch *watch, const StvVariable *variable)
{
  return !stv_variable_is_fixed (variable) || stv_react_flag (store, watch, stv_variable_min (variable));
}

STV_ALWAYS_INLINE gboolean
stv_react_raise (StvStore *store, const StvWatch *watch, gint64 *target, gint64 value)
{
  if (value <= *target)
    return TRUE;
  store->cause = watch->constraint;
  return stv_change_side (store, target, value);
}

STV_ALWAYS_INLINE gboolean
stv_react_activate (StvStore *store, const StvWatch *watch, gint64 side)
{
  gint64 *source = watch->push.source;
  gint64 *target = watch->push.target;

  return side < watch->threshold
         || (stv_react_raise (store, watch, target, *source + watch->push.offset)
             && stv_react_raise (store, watch, stv_side_opposite (source),
                                 *stv_side_opposite (target) + watch->push.offset));
}

/* Whether the condition holds and the target must rise, or the condition is open and the target cannot. */
STV_ALWAYS_INLINE gboolean
stv_react_would_push (const StvWatch *watch, gint64 side)
{
  gint64 value = side + watch->push.offset;

  return ((*watch->push.condition >= watch->threshold) & (value > *watch->push.target))
         | ((-*stv_side_opposite (watch->push.condition) >= watch->threshold)
            & (value > -*stv_side_opposite (watch->push.target)));
}

/* Up to 64 conditional pushes, with a bit for each that has something to do. Few have, and it is hard to
 * predict which, so a pass without branches finds them first. */
typedef struct {
  const StvWatch *first;
  const StvWatch *end;
  guint64 due;
} StvPushBatch;

STV_ALWAYS_INLINE StvPushBatch
stv_react_batch_pushes (const StvWatch *first, gint64 side)
{
  const StvWatch *watch = first;
  guint64 due = 0;
  guint64 bit = 1;

  do {
    due |= bit & -(guint64) stv_react_would_push (watch, side);
    bit <<= 1;
  } while (watch++->next_kind == STV_WATCH_PUSH_IF && bit != 0);
  return (StvPushBatch){ first, watch, due };
}

STV_ALWAYS_INLINE gboolean
stv_react_push_if (StvStore *store, const StvWatch *watch, gint64 side)
{
  gboolean holds = *watch->push.condition >= watch->threshold;

  return stv_react_raise (store, watch,
                          holds ? watch->push.target : stv_side_opposite (watch->push.condition),
                          holds ? side + watch->push.offset : 1 - watch->threshold);
}

STV_ALWAYS_INLINE gboolean
stv_react_triple (StvStore *store, const StvWatch *watch, gint64 side)
{
  gint64 *second = watch->triple.second;
  gint64 *third = watch->triple.third;
  gint64 excess = side - watch->triple.limit;

  return stv_react_raise (store, watch, stv_side_opposite (second), excess + *third)
         && stv_react_raise (store, watch, stv_side_opposite (third), excess + *second);
}

/* Few have anything to do, so all the tests are on signs, and end in one branch. */
STV_ALWAYS_INLINE gboolean
stv_react_ternary (StvStore *store, const StvWatch *watch, gint64 side)
{
  gint64 is_untrue[2], is_false[2];

  for (guint i = 0; i < 2; i++) {
    is_untrue[i] = *watch->ternary.sides[i] - watch->ternary.values[i];
    is_false[i] = -*stv_side_opposite (watch->ternary.sides[i]) - watch->ternary.values[i];
  }
  if (((watch->threshold - 1 - side) & is_untrue[0] & is_untrue[1] & (is_false[0] | is_false[1])) >= 0)
    return TRUE;
  store->cause = watch->constraint;
  return stv_change_side (store, watch->ternary.sides[is_false[0] < 0],
                          watch->ternary.values[is_false[0] < 0]);
}

/* The variable and `count` other terms add up to the total, so each lies between what the rest leave at their
 * two ends. */
STV_ALWAYS_INLINE gboolean
stv_react_sum (StvStore *store, const StvReaction *reaction, const StvWatch *watch, gint64 *const *others,
               gsize count)
{
  gint64 rise = watch->sum.total - reaction->sides[0]; /* how far the sum of the minima may rise */
  gint64 fall = -watch->sum.total - reaction->sides[1];
  gint64 negated_spans[STV_MOST_SUM_TERMS];

  for (gsize i = 0; i < count; i++) {
    rise -= *others[i];
    fall -= *stv_side_opposite (others[i]);
    negated_spans[i] = *others[i] + *stv_side_opposite (others[i]);
  }
  _Pragma ("GCC unroll 3") for (gsize i = 0; i < count; i++) if (MIN (rise, fall) + negated_spans[i] < 0)
  {
    store->cause = watch->constraint;
    STV_TRY (MIN (rise, fall) >= 0 && stv_change_term (store, others[i], rise, fall));
  }
  return TRUE;
}

STV_ALWAYS_INLINE gboolean
stv_react_differ (StvStore *store, const StvWatch *watch, gint64 value)
{
  store->cause = watch->constraint;
  return stv_remove_value (store, watch->differ, value);
}

STV_ALWAYS_INLINE guint64
stv_react_pattern (const StvWatch *watch, gint64 value, gboolean is_near)
{
  guint64 pattern = watch->differ_word.pattern;

  return is_near ? stv_rotate_bits (pattern, value)
                 : stv_shift_bits (pattern, value + watch->differ_word.shift);
}

STV_ALWAYS_INLINE gboolean
stv_react_keep (StvStore *store, const StvWatch *watch, StvVariable *target, guint64 kept)
{
  if ((target->word & ~kept) == 0)
    return TRUE;
  store->cause = watch->constraint;
  return stv_change_word (store, target, target->word & kept);
}

STV_ALWAYS_INLINE gboolean
stv_react_supports (StvStore *store, const StvWatch *watch, guint64 word, gsize nibble_count)
{
  guint64 supported = 0;

  for (gsize nibble = 0; nibble < nibble_count; nibble++, word >>= 4)
    supported |= watch->supports.table[nibble][word % 16];
  return stv_react_keep (store, watch, watch->supports.target, supported);
}

/* The literal of a clause that a watch in this event's list is on. */
STV_ALWAYS_INLINE StvLiteral
stv_react_literal (StvVariable *variable, StvEvent event, const StvWatch *watch)
{
  guintptr kind = event == STV_EVENT_DOMAIN  ? STV_LITERAL_EQUAL
                  : event == STV_EVENT_FIXED ? STV_LITERAL_UNEQUAL
                                             : STV_LITERAL_AT_LEAST;

  return (StvLiteral){ (guintptr) &variable->sides[event == STV_EVENT_MIN] | kind, watch->clause.value };
}

STV_ALWAYS_INLINE gboolean
stv_react_is_falsified (const StvReaction *reaction, StvEvent event, const StvWatch *watch)
{
  if (event == STV_EVENT_DOMAIN)
    return !stv_variable_contains (reaction->variable, watch->clause.value);
  if (event == STV_EVENT_FIXED)
    return reaction->variable->sides[0] == watch->clause.value;
  return -reaction->sides[event == STV_EVENT_MAX] < watch->clause.value;
}

STV_ALWAYS_INLINE gboolean
stv_react_concerns_clause (const StvReaction *reaction, StvEvent event, const StvWatch *watch)
{
  return stv_react_is_falsified (reaction, event, watch) && !stv_is_true (watch->clause.other);
}

/* Clauses come last in a list. They may leave it, and others may join it meanwhile. */
STV_ALWAYS_INLINE StvClauseVisit
stv_react_clause (StvStore *store, const StvReaction *reaction, StvEvent event, StvWatch *watch)
{
  if (watch->kind == STV_WATCH_CLAUSE)
    return stv_clause_visit (store, watch, stv_react_literal (reaction->variable, event, watch));
  store->cause = watch->constraint;
  return stv_enforce (store, watch->clause.other) ? STV_CLAUSE_KEPT : STV_CLAUSE_FAILED;
}
