/* A quick test for the fast paths: are there k views that have at most k values each, for some k up to 64?
 *
 * There are none if each view can have a number of its own, from 1 up and below its size. The numbers are the
 * bits of a word, from the top down, so that the greatest one is the quickest to take. */
#pragma once

#include "base/bits.h"

typedef struct {
  guint64 numbers; /* those that are free */
  guint shortfall; /* the views that got none */
} StvCrowding;

#define STV_NO_CROWDING ((StvCrowding){ STV_ALL_BITS, 0 })

/* A view counts only if its size is below `limit`. */
static inline void
stv_crowding_add (StvCrowding *self, guint size, guint limit)
{
  guint64 choices = self->numbers & ~(STV_ALL_BITS >> ((size - 1) % 64));
  guint64 counts = -(guint64) (size < limit);

  self->shortfall += (choices | ~counts) == 0;
  self->numbers ^= choices & -choices & counts;
}

/* No such k is greater: with the least free numbers for the views that got none, all numbers up to k are
 * taken. */
static inline guint
stv_crowding_largest (StvCrowding self)
{
  for (; self.shortfall > 0; self.shortfall--)
    self.numbers &= ~stv_bit ((guint64) stv_highest_bit (self.numbers | 1));
  return self.numbers == 0 ? 64 : 63 - (guint) stv_highest_bit (self.numbers);
}
