/* Sets of small numbers, as the bits of machine words. */
#pragma once

#include <glib.h>

#define STV_ALL_BITS G_MAXUINT64

#define STV_ALWAYS_INLINE static inline __attribute__ ((always_inline))

/* Visits the set bits of a word from the lowest up. The word is read once. */
#define STV_FOR_EACH_BIT(bit, word)                                                                          \
  for (guint64 bit##_rest = (word), (bit) = 0;                                                               \
       bit##_rest != 0 && ((bit) = (guint64) stv_lowest_bit (bit##_rest), TRUE);                             \
       bit##_rest &= bit##_rest - 1)

static inline guint64
stv_bit (guint64 index)
{
  return (guint64) 1 << (index % 64);
}

static inline gsize
stv_words_for (gsize bit_count)
{
  return (bit_count + 63) / 64;
}

/* The word must not be zero. */
static inline int
stv_lowest_bit (guint64 word)
{
  return __builtin_ctzll (word);
}

/* The word must not be zero. */
static inline int
stv_highest_bit (guint64 word)
{
  return 63 ^ __builtin_clzll (word);
}

static inline guint
stv_count_bits (guint64 word)
{
  return (guint) __builtin_popcountll (word);
}

/* Bits first to last, both in 0..63. */
static inline guint64
stv_bits_between (gint64 first, gint64 last)
{
  return (STV_ALL_BITS << first) & (STV_ALL_BITS >> (63 - last));
}

/* Shifts up by any distance; a negative one shifts down. */
static inline guint64
stv_shift_bits (guint64 word, gint64 distance)
{
  guint64 shifted = distance >= 0 ? word << (distance & 63) : word >> (-(guint64) distance & 63);

  return (guint64) distance + 63 < 127 ? shifted : 0;
}

/* `a < b ? below : otherwise`, for where that is too hard to predict: compilers like to make it a branch. */
STV_ALWAYS_INLINE gpointer
stv_select_below (guint64 a, guint64 b, gpointer below, gpointer otherwise)
{
#ifdef __x86_64__
  __asm__("cmp %2, %1\n\tcmovb %3, %0" : "+r"(otherwise) : "r"(a), "rme"(b), "r"(below) : "cc");
  return otherwise;
#else
  return a < b ? below : otherwise;
#endif
}

/* Upwards, by any distance. */
static inline guint64
stv_rotate_bits (guint64 word, gint64 distance)
{
  return word << (distance & 63) | word >> (-(guint64) distance & 63);
}

static inline guint64
stv_reverse_bits (guint64 word)
{
  word = (word >> 1 & 0x5555555555555555) | (word & 0x5555555555555555) << 1;
  word = (word >> 2 & 0x3333333333333333) | (word & 0x3333333333333333) << 2;
  word = (word >> 4 & 0x0f0f0f0f0f0f0f0f) | (word & 0x0f0f0f0f0f0f0f0f) << 4;
  return __builtin_bswap64 (word);
}
