/* SplitMix64: small, fast, and the same on every platform, so that a seed gives the same search. */
#pragma once

#include <glib.h>

typedef struct {
  guint64 state;
} StvRandom;

/* Spreads every input bit over the whole word; also serves as a hash. */
static inline guint64
stv_mix (guint64 word)
{
  word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
  word = (word ^ word >> 27) * 0x94d049bb133111eb;
  return word ^ word >> 31;
}

static inline guint64
stv_random_next (StvRandom *random)
{
  random->state += 0x9e3779b97f4a7c15;
  return stv_mix (random->state);
}

/* In 0..count-1. */
static inline guint64
stv_random_below (StvRandom *random, guint64 count)
{
  return (guint64) ((unsigned __int128) stv_random_next (random) * count >> 64);
}

/* In [0, 1). */
static inline double
stv_random_fraction (StvRandom *random)
{
  return (double) (stv_random_next (random) >> 11) * 0x1p-53;
}
