#include "stevia/suggest.h"

#include <string.h>

#define LONGEST_WORD 64

static gboolean
same_letter (char a, char b)
{
  return g_ascii_tolower (a) == g_ascii_tolower (b);
}

/* Insertions, deletions, replacements and swaps of neighbours: the optimal string alignment distance. */
static gsize
count_slips (const char *a, gsize a_length, const char *b, gsize b_length)
{
  guint8 slips[LONGEST_WORD + 1][LONGEST_WORD + 1];

  for (gsize i = 0; i <= a_length; i++)
    for (gsize j = 0; j <= b_length; j++) {
      gsize best = MAX (i, j);

      if (i > 0 && j > 0) {
        best = slips[i - 1][j - 1] + !same_letter (a[i - 1], b[j - 1]);
        best = MIN (best, MIN (slips[i - 1][j], slips[i][j - 1]) + 1U);
      }
      if (i > 1 && j > 1 && same_letter (a[i - 1], b[j - 2]) && same_letter (a[i - 2], b[j - 1]))
        best = MIN (best, slips[i - 2][j - 2] + 1U);
      slips[i][j] = (guint8) best;
    }
  return slips[a_length][b_length];
}

const char *
stv_suggest (const char *word, const char *const *candidates, guint count)
{
  gsize length = strlen (word);
  gsize too_many = MIN ((length + 1) / 3, 3) + 1;
  const char *nearest = NULL;

  if (length > LONGEST_WORD)
    return NULL;
  for (guint i = 0; i < count; i++) {
    gsize other = strlen (candidates[i]);

    if (other > LONGEST_WORD || MAX (length, other) - MIN (length, other) >= too_many)
      continue;

    gsize slips = count_slips (word, length, candidates[i], other);

    if (slips < too_many) {
      too_many = slips;
      nearest = candidates[i];
    }
  }
  return nearest;
}
