/* Sorting for the many arrays that are short or nearly in order, where a call of qsort() costs more than the
 * work. */
#pragma once

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#define STV_SORT_LARGEST_ITEM 32

/* Sorts by insertion, and hands over to qsort() if that takes too many moves. It is inlined, so that the size
 * and the comparison are constants. */
__attribute__ ((always_inline)) static inline void
stv_sort (gpointer items, gsize count, gsize size, GCompareFunc compare)
{
  char *first = items;
  char moved[STV_SORT_LARGEST_ITEM] __attribute__ ((aligned));
  gssize moves_left = 8 * (gssize) count;

  g_assert (size <= sizeof moved);
  for (gsize i = 1; i < count; i++) {
    char *place = first + i * size;

    if (compare (place - size, place) <= 0)
      continue;
    if (moves_left < 0) {
      qsort (items, count, size, compare);
      return;
    }
    memcpy (moved, place, size);
    for (gsize j = i; j > 0 && compare (first + (j - 1) * size, moved) > 0; j--, moves_left--) {
      place = first + (j - 1) * size;
      memcpy (first + j * size, place, size);
    }
    memcpy (place, moved, size);
  }
}
