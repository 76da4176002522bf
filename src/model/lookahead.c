#include "model/lookahead.h"

static inline void
fetch (StvLookahead *lookahead, const StvNode *node)
{
  stv_prefetch (node, sizeof *node + 2 * sizeof (StvNode *));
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
