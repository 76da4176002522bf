/* The fast path of the algorithm on bounds, while the open views lie within 64 values.
 *
 * The greedy pass of matching/hall.h then needs no forests and no sorting: the free values and the Hall
 * intervals are bit sets, and the views are put in order by dropping them into 64 buckets. Most runs end
 * before that, because too few views are narrow enough to fill any interval. */
#include <assert.h>

#include "propagators/alldifferent/alldifferent.h"
#include "propagators/alldifferent/crowding.h"

#define WORD 64
#define NO_VIEW G_MAXUINT8

typedef struct {
  StvView *views; /* those that are not fixed come first, so backtracking need only restore their number */
  gint64 open_count;
  gint64 base;  /* of the word: no open view has a lesser value */
  guint64 free; /* the values that no fixed view has */
  StvHallViews *plain;
} Word;

/* The open views, with their ends as positions in the word. */
typedef struct {
  guint8 low[WORD];
  guint8 high[WORD];
} Ends;

/* Lists of the views with each high end. */
typedef struct {
  guint64 used;
  guint8 heads[WORD];
  guint8 next[WORD];
} Buckets;

static inline guint64
bits_up_to (guint64 position)
{
  return STV_ALL_BITS >> (63 - position);
}

static inline void
fill_buckets (Buckets *buckets, const Ends *ends, guint count)
{
  buckets->used = 0;
  for (guint k = 0; k < count; k++) {
    guint high = ends->high[k];

    buckets->next[k] = (buckets->used & stv_bit (high)) != 0 ? buckets->heads[high] : NO_VIEW;
    buckets->heads[high] = (guint8) k;
    buckets->used |= stv_bit (high);
  }
}

/* Raises the low ends of the views, or of their negations. Sets `may_lower` if a high end is in a Hall
 * interval.
 */
static inline StvStatus
raise_lows (StvStore *store, const Word *self, const Ends *ends, gboolean is_mirrored, gboolean *may_lower)
{
  StvStatus status = STV_FIXPOINT;
  gint64 base = is_mirrored ? -self->base - 63 : self->base;
  guint64 untaken = is_mirrored ? stv_reverse_bits (self->free) : self->free;
  guint64 outside_hall = untaken;
  Buckets buckets;

  fill_buckets (&buckets, ends, (guint) self->open_count);
  STV_FOR_EACH_BIT (high, buckets.used) {
    for (guint k = buckets.heads[high]; k != NO_VIEW; k = buckets.next[k]) {
      guint64 from_low = STV_ALL_BITS << ends->low[k];
      guint64 choices = untaken & from_low & bits_up_to (high);

      STV_TRY (choices != 0);
      untaken ^= stv_bit ((guint64) stv_lowest_bit (choices));
      if (G_UNLIKELY ((outside_hall & stv_bit (ends->low[k])) == 0)) {
        assert ((outside_hall & choices) == choices);

        StvView view = is_mirrored ? stv_negated (self->views[k]) : self->views[k];
        gint64 low = base + stv_lowest_bit (outside_hall & from_low);

        STV_TRY (stv_remove_below (store, view, low));
        if (stv_min (view) != low || self->plain->shares_variables)
          status = STV_UNSETTLED;
      }
    }

    /* The run of taken values that ends here is a Hall interval. */
    guint64 untaken_below = untaken & bits_up_to (high);
    guint64 below_run = untaken_below == 0 ? 0 : bits_up_to ((guint64) stv_highest_bit (untaken_below));

    outside_hall &= below_run | ~bits_up_to (high);
  }
  *may_lower = (buckets.used & ~outside_hall) != 0;
  return status;
}

static StvStatus
narrow_in_word (StvStore *store, const Word *self, Ends *ends)
{
  gboolean may_lower = FALSE;
  StvStatus status = raise_lows (store, self, ends, FALSE, &may_lower);

  if (status == STV_FAILED || !may_lower)
    return status;
  for (guint k = 0; k < self->open_count; k++) {
    guint8 low = ends->low[k];

    ends->low[k] = 63 - ends->high[k];
    ends->high[k] = 63 - low;
  }

  StvStatus mirrored = raise_lows (store, self, ends, TRUE, &may_lower);

  return MIN (status, mirrored);
}

/* A Hall interval that closes on another view holds k views, short of all, each with at most k free values
 * between its ends. */
static inline gboolean
may_have_hall_interval (const Word *self, const Ends *ends)
{
  StvCrowding crowding = STV_NO_CROWDING;

  for (guint k = 0; k < self->open_count; k++)
    stv_crowding_add (&crowding, stv_count_bits (self->free & stv_bits_between (ends->low[k], ends->high[k])),
                      (guint) self->open_count);
  return crowding.shortfall > 0;
}

/* Moves the word up to the open views, if they fit one by now. */
static gboolean
move_word (StvStore *store, Word *self)
{
  StvRange hull = stv_hull_of (self->views, (guint) self->open_count);
  guint64 free = STV_ALL_BITS;

  STV_TRY ((guint64) hull.high - (guint64) hull.low < WORD);
  for (guint k = (guint) self->open_count; k < self->plain->count; k++) {
    guint64 position = (guint64) stv_min (self->views[k]) - (guint64) hull.low;

    free &= position < WORD ? ~stv_bit (position) : STV_ALL_BITS;
  }
  stv_set (store, &self->base, hull.low);
  stv_set_word (store, &self->free, free);
  return TRUE;
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  Word *self = data;
  Ends ends;
  guint64 base = (guint64) self->base;
  guint64 free = self->free;
  guint64 all_highs = 0; /* below WORD just if each of them is */
  guint open_count = (guint) self->open_count;

  for (guint k = 0; k < open_count;) {
    StvView view = self->views[k];
    guint64 low = (guint64) stv_min (view) - base;
    guint64 high = low + stv_span (view);

    if (low == high) {
      free &= low < WORD ? ~stv_bit (low) : STV_ALL_BITS;
      self->views[k] = self->views[--open_count];
      self->views[open_count] = view;
    } else {
      ends.low[k] = (guint8) low;
      ends.high[k++] = (guint8) high;
      all_highs |= high;
    }
  }
  /* The algorithm by value is complete for two open views, and it keeps the fixed ones apart. */
  if (open_count < 3)
    return STV_ENTAILED;
  if (open_count != self->open_count) {
    stv_set (store, &self->open_count, open_count);
    stv_set_word (store, &self->free, free);
  }
  if (all_highs >= WORD)
    return move_word (store, self) ? propagate (store, self)
                                   : stv_alldifferent_narrow_bounds (store, self->plain);
  return may_have_hall_interval (self, &ends) ? narrow_in_word (store, self, &ends) : STV_FIXPOINT;
}

gboolean
stv_alldifferent_post_if_in_word (StvStore *store, StvHallViews *plain)
{
  static const StvPropagatorClass class = { "alldifferent on bounds", STV_COST_SORTING, propagate };
  guint count = plain->count;

  STV_TRY (count <= WORD);

  Word *self = stv_new (store, Word, 1);
  StvPropagator *propagator = stv_propagator_new (store, &class, self, count);
  StvRange hull = stv_hull_of (plain->views, count);

  *self = (Word){ stv_copy (store, plain->views, count), count, hull.low, STV_ALL_BITS, plain };
  if ((guint64) hull.high - (guint64) hull.low >= WORD)
    stv_hall_views_reserve (store, plain);
  propagator->work = 6 + count;
  stv_watch_broadly (store, propagator, plain->views, count, STV_EVENT_BOUNDS);
  return TRUE;
}
