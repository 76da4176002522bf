#include "engine/flags.h"

#include "base/sort.h"
#include "engine/watch.h"

/* No sum of weights comes near it. */
#define NO_LIMIT STV_LIMIT

STV_ALWAYS_INLINE gboolean
fix_flag (StvStore *store, StvView flag, gint64 value)
{
  StvVariable *variable = stv_variable_of (flag);

  if (stv_variable_is_fixed (variable))
    return stv_min (flag) == value;

  guint64 is_high = (guint64) value ^ stv_side_index (flag.side);

  value = variable->sides[0] + (gint64) is_high;
  stv_change_begin (store, variable);
  variable->sides[0] = value;
  variable->sides[1] = -value;
  variable->word &= stv_bit (value - variable->base);
  stv_change_end (store, variable, STV_EVENT_DOMAIN + STV_EVENT_FIXED + STV_EVENT_MAX - is_high);
  return TRUE;
}

/* An inequality does not hear of flags that go down. Many have, and it is hard to predict which. */
STV_ALWAYS_INLINE guint64
drop_lowered (const StvTerm *terms, guint64 flags)
{
  guint64 kept = 0;

  STV_FOR_EACH_BIT (i, flags)
    kept |= (guint64) stv_max (terms[i].view) << i;
  return kept;
}

/* It works on the slacks first, so that most failures cost no change to a variable. */
STV_ALWAYS_INLINE gboolean
prune_word (StvStore *store, StvFlagSum *sum, guint64 *word, const StvTerm *terms)
{
  gint64 rise = sum->slacks[STV_FLAGS_RISE];
  gint64 fall = sum->slacks[STV_FLAGS_FALL];
  guint64 open = *word;
  guint64 raised = 0;

  /* A negative slack counts as huge, and ends the loop. */
  for (; open != 0 && (guint64) terms[stv_lowest_bit (open)].coefficient > (guint64) MIN (rise, fall);
       open &= open - 1) {
    gint64 weight = terms[stv_lowest_bit (open)].coefficient;
    gint64 goes_up = -(gint64) (weight > fall);

    raised |= open & -open & (guint64) goes_up;
    rise -= weight & goes_up;
    fall -= weight & ~goes_up;
  }
  STV_TRY ((rise | fall) >= 0);

  guint64 settled = *word ^ open;

  stv_add_work (store, 4 + stv_count_bits (settled));
  stv_set (store, &sum->slacks[STV_FLAGS_RISE], rise);
  stv_set (store, &sum->slacks[STV_FLAGS_FALL], fall);
  stv_set_word (store, word, open);
  if (fall > NO_LIMIT / 2)
    settled = drop_lowered (terms, settled);
  STV_FOR_EACH_BIT (i, settled)
    STV_TRY (fix_flag (store, terms[i].view, raised >> i & 1));
  return TRUE;
}

gboolean
stv_flags_prune (StvStore *store, StvFlagSum *sum)
{
  for (;; stv_set (store, &sum->first_word, sum->first_word + 1)) {
    guint64 *word = &sum->open[sum->first_word];

    STV_TRY (prune_word (store, sum, word, sum->terms + 64 * sum->first_word));
    if (*word != 0)
      return TRUE;
  }
}

/* The propagator runs once, at the start. */
typedef struct {
  StvFlagSum *sum;
  gint64 limit;
  guint count;
  gboolean is_equality;
} Statement;

static StvStatus
propagate (StvStore *store, gpointer data)
{
  return stv_flags_prune (store, ((const Statement *) data)->sum) ? STV_FIXPOINT : STV_FAILED;
}

static void
describe (gconstpointer data, StvRowSink *sink)
{
  const Statement *self = data;

  sink->add (sink, self->sum->terms, self->count, self->limit);
  if (!self->is_equality)
    return;

  g_autofree StvTerm *negated = g_memdup2 (self->sum->terms, self->count * sizeof *negated);

  for (guint i = 0; i < self->count; i++)
    negated[i].view = stv_negated (negated[i].view);
  sink->add (sink, negated, self->count, -self->limit);
}

static inline int
compare_heaviest_first (gconstpointer a, gconstpointer b)
{
  const StvTerm *left = a;
  const StvTerm *right = b;

  if (left->coefficient != right->coefficient)
    return left->coefficient > right->coefficient ? -1 : 1;
  return stv_variable_of (left->view)->index < stv_variable_of (right->view)->index ? -1 : 1;
}

static void
watch_flag (StvStore *store, StvFlagSum *sum, guint index, gboolean is_equality)
{
  StvView flag = sum->terms[index].view;
  StvWatch watch = {
    .kind = STV_WATCH_FLAG,
    .constraint = sum->propagator->constraint,
    .flag = { sum, sum->terms[index].coefficient, index, stv_to_variable (flag, 1) & 1 },
  };

  stv_store_add_member (store, watch.constraint, flag);
  if (is_equality)
    stv_watch_add (store, stv_variable_of (flag), STV_EVENT_FIXED, watch);
  else
    stv_watch_side (store, flag.side, watch);
}

void
stv_rule_flags (StvStore *store, const StvTerm *terms, guint count, gint64 limit, gboolean is_equality)
{
  static const StvPropagatorClass class = { "linear bounds", STV_COST_CONSTANT, propagate, describe };
  StvFlagSum *sum = stv_arena_allocate (
      &store->arena, sizeof *sum + stv_words_for (count + 1) * sizeof *sum->open, _Alignof(StvFlagSum));
  StvTerm *flags = stv_new (store, StvTerm, count + 1);
  Statement *statement = stv_new (store, Statement, 1);
  gint64 weight = 0;

  g_assert (store->condition == NULL);
  for (guint i = 0; i < count; i++) {
    flags[i] = (StvTerm){ terms[i].coefficient, stv_plus (terms[i].view, -stv_min (terms[i].view)) };
    limit -= terms[i].coefficient * stv_min (terms[i].view);
    weight += terms[i].coefficient;
  }
  stv_sort (flags, count, sizeof *flags, compare_heaviest_first);
  *statement = (Statement){ sum, limit, count, is_equality };
  sum->slacks[STV_FLAGS_RISE] = limit;
  sum->slacks[STV_FLAGS_FALL] = is_equality ? weight - limit : NO_LIMIT;
  sum->terms = flags;
  sum->propagator = stv_propagator_new (store, &class, statement, 1);
  for (guint i = 0; i <= count; i++)
    sum->open[i / 64] |= stv_bit (i);
  for (guint i = 0; i < count; i++)
    watch_flag (store, sum, i, is_equality);
}
