#pragma once

#include <string.h>

#include "base/random.h"

/* It takes a word at a time, where g_bytes_hash() takes a byte. */
static inline guint
stv_hash_bytes (gconstpointer data, gsize size)
{
  const guchar *bytes = data;
  guint64 hash = size;

  for (guint64 word; size >= sizeof word; bytes += sizeof word, size -= sizeof word) {
    memcpy (&word, bytes, sizeof word);
    hash = ((hash << 23 | hash >> 41) + word) * 0xbf58476d1ce4e5b9;
  }
  for (; size > 0; size--)
    hash = hash * 257 + *bytes++;
  return (guint) stv_mix (hash);
}
