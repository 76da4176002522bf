/* Watches: what to do when a variable changes. Besides waking propagators, a watch can be a whole small
 * constraint (see rule.h), which then costs no queueing and no call through a pointer. For the engine's own
 * use. */
#pragma once

#include "engine/backlog.h"
#include "engine/literal.h"

typedef struct StvFlagSum StvFlagSum;
typedef struct StvMeter StvMeter;

/* Each list is sorted by kind, which keeps the jump on the kind predictable. */
typedef enum {
  STV_WATCH_METER,
  STV_WATCH_FLAG,
  STV_WATCH_PUSH,
  STV_WATCH_ACTIVATE,
  STV_WATCH_PUSH_IF,
  STV_WATCH_TRIPLE,
  STV_WATCH_TERNARY,
  STV_WATCH_DIFFER,
  STV_WATCH_DIFFER_WORD,
  STV_WATCH_DIFFER_NEAR, /* the same, where rotating is as good as shifting; the pattern has had its shift */
  STV_WATCH_SUM,
  STV_WATCH_LONGER_SUM,
  STV_WATCH_SUPPORTS,
  STV_WATCH_WAKE,
  STV_WATCH_WAKE_ON_BOUNDS, /* in the list for any change */
  STV_WATCH_WAKE_ON_VALUE,
  STV_WATCH_IMPLY,
  STV_WATCH_CLAUSE,
} StvWatchKind;

/* Below, `side` is the side of the watched variable that rose, and `value` its value once fixed. */
struct StvWatch {
  guint8 kind;
  guint8 next_kind; /* from the start on; after the last that is no clause, STV_WATCH_CLAUSE */
  union {
    gint16 threshold;  /* a condition holds when its side is at least this */
    gint16 batch_size; /* of `differ_word` watches from this one on, up to 64 */
  };
  guint32 constraint; /* for STV_WATCH_CLAUSE, the index of the clause */
  union {
    struct {
      StvMeter *meter;
      gint64 coefficient;
    } meter;
    struct {
      StvFlagSum *sum;
      gint64 weight;
      guint32 index;
      guint32 parity; /* of the variable's value when the flag is up */
    } flag;
    /* *target >= side + offset, perhaps under a condition. STV_WATCH_ACTIVATE watches the condition instead.
     */
    struct {
      gint64 *target;
      gint64 offset;
      union {
        gint64 *condition;
        gint64 *source;
      };
    } push;
    /* side + *second + *third <= limit. */
    struct {
      gint64 *second;
      gint64 *third;
      gint64 limit;
    } triple;
    /* The variable's value and the other terms add up to the total. */
    struct {
      gint64 total;
      union {
        gint64 *pair[2];
        struct {
          gint64 *const *others; /* for STV_WATCH_LONGER_SUM */
          gsize count;
        };
      };
    } sum;
    /* A clause of three bounds. If the side reaches the threshold, one of these must reach its value. */
    struct {
      gint64 *sides[2];
      gint32 values[2];
    } ternary;
    StvView differ;
    /* Removes from the target's word the pattern, shifted by value + shift. */
    struct {
      StvVariable *target;
      gint64 shift;
      guint64 pattern;
    } differ_word;
    struct {
      StvVariable *target;
      const guint64 (*table)[16];
      gsize nibble_count;
    } supports;
    struct {
      StvPropagator *propagator;
      guint64 *word;
      guint64 bit;
    } wake;
    struct {
      StvPropagator *propagator;
      gint64 value;
      guint index;
    } wake_on_value;
    /* The watched literal follows from the list and `value`. For a long clause, `other` is only a literal
     * that is likely to be true, which then saves a look at the clause. */
    struct {
      gint64 value;
      StvLiteral other;
    } clause;
  };
};

static inline gint64 *const *
stv_watch_other_terms (const StvWatch *watch)
{
  return watch->kind == STV_WATCH_SUM ? watch->sum.pair : watch->sum.others;
}

static inline gsize
stv_watch_count_other_terms (const StvWatch *watch)
{
  return watch->kind == STV_WATCH_SUM ? 2 : watch->sum.count;
}

static inline void
stv_watch_add (StvStore *store, StvVariable *variable, StvEvent event, StvWatch watch)
{
  StvWatchList *list = &variable->watches[stv_lowest_bit (event)];

  if (G_UNLIKELY (store->backlog != NULL)) {
    stv_backlog_add (store, variable, event, &watch);
    return;
  }
  if (G_UNLIKELY (list->count == list->capacity)) {
    list->capacity += list->capacity / 2 + 1;
    list->items = g_renew (StvWatch, list->items, list->capacity);
  }
  list->items[list->count++] = watch;
}

static inline void
stv_watch_side (StvStore *store, const gint64 *side, StvWatch watch)
{
  stv_watch_add (store, stv_side_variable (side), STV_EVENT_MIN << stv_side_index (side), watch);
}
