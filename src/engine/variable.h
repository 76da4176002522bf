/* An engine variable. Propagators see variables through views: see view.h. */
#pragma once

#include "base/bits.h"
#include "base/integer.h"

typedef struct StvStore StvStore;
typedef struct StvWatch StvWatch;

/* What happened to a domain. One change may be several events. */
typedef enum {
  STV_EVENT_MIN = 1,
  STV_EVENT_MAX = 2,
  STV_EVENT_FIXED = 4,
  STV_EVENT_DOMAIN = 8, /* any change, a new hole included */
  STV_EVENT_BOUNDS = STV_EVENT_MIN | STV_EVENT_MAX,
} StvEvent;

#define STV_EVENT_COUNT 4

/* Chosen by the distance between the first bounds. The two wider forms are only bounds until a first hole,
 * and give way to a word, until backtracking, once they have a hole and fit one. */
typedef enum {
  STV_FORM_WORD, /* up to 64 values, as the bits of `word` */
  STV_FORM_BITS, /* thousands, with a bit for each hole */
  STV_FORM_GAPS, /* any number, with a sorted array of missing ranges */
} StvForm;

typedef struct {
  StvWatch *items;
  guint32 count;
  guint32 capacity;
} StvWatchList;

typedef struct {
  /* The minimum and the negated maximum. Both only rise, and the two sides of -x are those of x exchanged, so
   * one piece of code serves both bounds and both signs. */
  _Alignas(64) gint64 sides[2];
  guint64 word;    /* in word form, bit i says that base + i is a value; otherwise the number of holes */
  gint64 base;     /* the minimum when it took its form */
  guint64 stamp;   /* the store's, when this was last put on the trail */
  guint8 events;   /* those of interest that wait in the queue of changes */
  guint8 interest; /* those that something watches */
  guint8 interest_beside_sum; /* without that of its sum rule, if it has just one */
  guint8 lists : 4;           /* the events whose lists have watches */
  guint8 clause_lists : 4;    /* those that may have watches of clauses */
  guint32 cause;              /* the constraint that made the latest change */
  _Alignas(8) guint8 form;    /* the trail restores the whole word, so the rest of it must never change */
  guint8 first_form : 2;
  guint8 is_determined : 1; /* propagation fixes it once the variables before it are fixed */
  guint8 is_dear : 1;       /* many tables are looked up for each change; known from the start on */
  guint16 word_count;       /* of `hole_bits` */
  guint32 index;
  union {
    guint64 *hole_bits;
    GArray *gaps; /* StvRange */
  };
  StvWatchList watches[STV_EVENT_COUNT]; /* by the position of the event's bit */
} StvVariable;

/* A pointer to one of the `sides` tells the variable and the side, because variables are aligned. */
static inline StvVariable *
stv_side_variable (const gint64 *side)
{
  return (StvVariable *) ((guintptr) side & ~(guintptr) sizeof (gint64));
}

static inline guint
stv_side_index (const gint64 *side)
{
  return (guintptr) side / sizeof (gint64) % 2;
}

static inline gint64 *
stv_side_opposite (const gint64 *side)
{
  return (gint64 *) ((guintptr) side ^ sizeof (gint64));
}

static inline gint64
stv_variable_min (const StvVariable *variable)
{
  return variable->sides[0];
}

static inline gint64
stv_variable_max (const StvVariable *variable)
{
  return -variable->sides[1];
}

static inline gboolean
stv_variable_is_fixed (const StvVariable *variable)
{
  return variable->sides[0] == -variable->sides[1];
}

static inline guint64
stv_variable_size (const StvVariable *variable)
{
  if (variable->form == STV_FORM_WORD)
    return stv_count_bits (variable->word);
  return (guint64) stv_variable_max (variable) - (guint64) stv_variable_min (variable) + 1 - variable->word;
}

/* For assertions: the bounds are values, and the word agrees with them. */
static inline gboolean
stv_variable_is_sound (const StvVariable *variable)
{
  gint64 min = stv_variable_min (variable), max = stv_variable_max (variable);

  if (variable->form != STV_FORM_WORD)
    return min == max ? variable->word == 0 : min < max && variable->word < (guint64) max - (guint64) min;
  return variable->word != 0 && min == variable->base + stv_lowest_bit (variable->word)
         && max == variable->base + stv_highest_bit (variable->word);
}
