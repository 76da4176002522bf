#include "model/lookahead.h"

static inline void
fetch (StvLookahead *lookahead, const StvNode *node)
{
  /* A node may straddle two cache lines. */
  __builtin_prefetch (node);
  __builtin_prefetch (&node->children[1]);
  lookahead->nodes[lookahead->count++] = node;
}

void
stv_lookahead_fetch (StvLookahead *lookahead, const GArray *statements, guint first)
{
  lookahead->count = 0;
  for (guint i = first; i < MIN (first + STV_LOOKAHEAD_BATCH, statements->len); i++)
    fetch (lookahead, g_array_index (statements, StvStatement, i).formula);
  for (guint i = 0; i < lookahead->count; i++) {
    const StvNode *node = lookahead->nodes[i];
    guint count = MIN (node->count, G_N_ELEMENTS (lookahead->nodes) - lookahead->count);

    for (guint j = 0; j < count; j++)
      fetch (lookahead, node->children[j]);
  }
}
