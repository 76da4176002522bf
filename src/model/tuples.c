#include "model/tuples.h"

#include <stdlib.h>
#include <string.h>

#include "base/bits.h"

#define DIGIT_BITS 8
#define DIGITS (1 << DIGIT_BITS)

/* With fewer rows, setting up a radix sort costs more than it saves. */
#define FEW_ROWS 32

typedef struct {
  gint64 low;
  guint bits;
} Column;

static int
compare_rows (gconstpointer a, gconstpointer b, gpointer arity)
{
  const gint64 *left = a;
  const gint64 *right = b;

  for (guint i = 0; i < *(const guint *) arity; i++)
    if (left[i] != right[i])
      return left[i] < right[i] ? -1 : 1;
  return 0;
}

static guint
sort_by_comparing (gint64 *tuples, guint count, guint arity)
{
  gsize kept = 1;

  qsort_r (tuples, count, arity * sizeof *tuples, compare_rows, &arity);
  for (gsize i = 1; i < count; i++)
    if (compare_rows (&tuples[(kept - 1) * arity], &tuples[i * arity], &arity) != 0)
      memmove (&tuples[kept++ * arity], &tuples[i * arity], arity * sizeof *tuples);
  return (guint) kept;
}

/* Returns the bits that a whole row needs. */
static gsize
measure_columns (const gint64 *tuples, gsize count, guint arity, Column *columns)
{
  gsize total = 0;

  for (guint j = 0; j < arity && total < 64; j++) {
    gint64 low = tuples[j];
    gint64 high = low;

    for (gsize i = 1; i < count; i++) {
      low = MIN (low, tuples[i * arity + j]);
      high = MAX (high, tuples[i * arity + j]);
    }
    columns[j] = (Column){ low, low == high ? 0 : stv_highest_bit ((guint64) high - (guint64) low) + 1 };
    total += columns[j].bits;
  }
  return total;
}

/* Returns whichever of the two arrays ends up with the sorted keys. */
static const guint64 *
radix_sort (guint64 *keys, guint64 *spare, gsize count, gsize bits)
{
  for (gsize shift = 0; shift < bits; shift += DIGIT_BITS) {
    guint places[DIGITS + 1] = { 0 };
    guint64 *sorted = spare;

    for (gsize i = 0; i < count; i++)
      places[(keys[i] >> shift) % DIGITS + 1]++;
    for (guint digit = 1; digit < DIGITS; digit++)
      places[digit] += places[digit - 1];
    for (gsize i = 0; i < count; i++)
      sorted[places[(keys[i] >> shift) % DIGITS]++] = keys[i];
    spare = keys;
    keys = sorted;
  }
  return keys;
}

/* Each row is packed into one word, which sorts as the row does. */
static guint
sort_as_words (gint64 *tuples, gsize count, guint arity, const Column *columns, gsize bits)
{
  g_autofree guint64 *keys = g_new0 (guint64, 2 * count);
  gsize kept = 0;

  for (gsize i = 0; i < count; i++)
    for (guint j = 0; j < arity; j++)
      keys[i] = keys[i] << columns[j].bits | (guint64) (tuples[i * arity + j] - columns[j].low);

  const guint64 *sorted = radix_sort (keys, keys + count, count, bits);

  for (gsize i = 0; i < count; i++) {
    guint64 key = sorted[i];

    if (i > 0 && key == sorted[i - 1])
      continue;
    for (guint j = arity; j-- > 0; key >>= columns[j].bits)
      tuples[kept * arity + j] = columns[j].low + (gint64) (key & (stv_bit (columns[j].bits) - 1));
    kept++;
  }
  return (guint) kept;
}

guint
stv_tuples_sort (gint64 *tuples, guint count, guint arity)
{
  gsize ordered = 1;

  if (arity == 0)
    return MIN (count, 1);
  while (ordered < count
         && compare_rows (&tuples[(ordered - 1) * arity], &tuples[ordered * arity], &arity) < 0)
    ordered++;
  if (ordered >= count)
    return count;
  if (count < FEW_ROWS)
    return sort_by_comparing (tuples, count, arity);

  g_autofree Column *columns = g_new0 (Column, arity);
  gsize bits = measure_columns (tuples, count, arity, columns);

  return bits < 64 ? sort_as_words (tuples, count, arity, columns, bits)
                   : sort_by_comparing (tuples, count, arity);
}
