/* Generated files often spell one long list of variables out for each of many constraints. Comparing its text
 * with the last such list is much quicker than looking its names up again. */
#pragma once

#include "formats/reader/reader.h"

/* With fewer members, a list is not remembered. */
#define STV_LEAST_REPEATED 16

typedef struct {
  StvItem *items; /* a list without lists in it, and its members; or NULL */
  gsize length;   /* of its text */
} StvRepeat;

/* For a list that has just been closed, and whose text ends before `end`. */
void stv_repeat_remember (StvRepeat *repeat, const StvItem *list, guint32 end);

/* For a list that has just been opened. If it is the remembered one, adds its members and closes it. */
gboolean stv_repeat_replay (const StvRepeat *repeat, StvReader *reader, guint32 offset);

static inline void
stv_repeat_clear (StvRepeat *repeat)
{
  g_free (repeat->items);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StvRepeat, stv_repeat_clear)
