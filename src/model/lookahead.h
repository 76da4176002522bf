/* The statements of a large model refer to nodes all over memory, and a sweep through them would wait for one
 * node after another. Asking for the nodes of a batch of statements together lets those waits overlap. None
 * of this changes a result. */
#pragma once

#include "model/model.h"

enum {
  STV_LOOKAHEAD_BATCH = 32,        /* statements */
  STV_LOOKAHEAD_WORTHWHILE = 16384 /* fewer variables than this stay in the cache anyway */
};

/* The batch's first nodes, breadth first, for a caller who has side tables to prefetch. */
typedef struct {
  const StvNode *nodes[16 * STV_LOOKAHEAD_BATCH];
  guint count;
} StvLookahead;

/* An object may straddle two cache lines. */
static inline void
stv_prefetch (gconstpointer object, gsize size)
{
  __builtin_prefetch (object);
  __builtin_prefetch ((gconstpointer) ((guintptr) object + size - 1));
}

/* Whether a sweep that has come to this statement should look ahead. */
static inline gboolean
stv_lookahead_is_due (const StvModel *model, guint statement)
{
  return statement % STV_LOOKAHEAD_BATCH == 0 && model->declarations->len >= STV_LOOKAHEAD_WORTHWHILE;
}

void stv_lookahead_fetch (StvLookahead *lookahead, const GArray *statements, guint first);

/* For a caller who is about to make nodes with these hashes. It overwrites them. */
void stv_lookahead_fetch_hashes (const StvModel *model, guint32 *hashes, guint count);
