/* Domains as dense bit sets. A dictionary numbers some values by rank, however far apart they lie, and a
 * mirror has a bit for each of those that a view still has. */
#pragma once

#include "propagators/relation/table.h"

#define STV_NO_RANK G_MAXUINT32

typedef struct {
  const gint64 *values; /* ascending */
  const guint32 *ranks; /* by distance from the first value, or NULL if they are too spread out */
  guint count;
  guint word_count;
} StvDictionary;

typedef struct {
  StvView view;
  const StvDictionary *dictionary;
  guint64 *live; /* may lag behind the view, with values that are gone */
  guint64 size;  /* of the view, when `live` was last exact */
} StvMirror;

/* Equal dictionaries are one. There is at least one value. */
const StvDictionary *stv_dictionary_of_domain (StvStore *store, StvView view);
const StvDictionary *stv_dictionary_of_column (StvStore *store, const StvTable *table, guint column);

guint stv_dictionary_search (const StvDictionary *dictionary, gint64 value);

static inline guint
stv_dictionary_rank (const StvDictionary *dictionary, gint64 value)
{
  if (value < dictionary->values[0] || value > dictionary->values[dictionary->count - 1])
    return STV_NO_RANK;
  return dictionary->ranks != NULL ? dictionary->ranks[value - dictionary->values[0]]
                                   : stv_dictionary_search (dictionary, value);
}

/* Removes the values that the dictionary lacks. */
gboolean stv_dictionary_confine (StvStore *store, const StvDictionary *dictionary, StvView view);

/* The first `count` bits, set. */
guint64 *stv_full_set_new (StvStore *store, gsize count);

/* Every value of the dictionary is live at first, and the mirror lags. */
StvMirror stv_mirror_new (StvStore *store, StvView view, const StvDictionary *dictionary);

static inline gboolean
stv_mirror_lags (const StvMirror *mirror)
{
  return mirror->size != stv_size (mirror->view);
}

/* Catches up with the view. `lost` may be NULL, or receives the bits that were cleared. */
void stv_mirror_update (StvStore *store, StvMirror *mirror, guint64 *lost);

/* Removes live values, given as the bits of one word, from a view that has none outside the dictionary. */
gboolean stv_mirror_remove (StvStore *store, StvMirror *mirror, guint word, guint64 bits);
