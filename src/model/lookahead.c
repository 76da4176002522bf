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

void
stv_lookahead_fetch_hashes (const StvModel *model, guint32 *hashes, guint count)
{
  guint mask = model->slot_count - 1;
  guint32 *found = hashes;
  guint found_count = 0;

  for (guint i = 0; i < count; i++)
    stv_prefetch (&model->slots[hashes[i] & mask], 4 * sizeof (StvNodeSlot));
  for (guint i = 0; i < count; i++) {
    guint place = hashes[i] & mask;

    while (model->slots[place].number != 0 && model->slots[place].hash != hashes[i])
      place = (place + 1) & mask;
    if (model->slots[place].number != 0) {
      found[found_count] = model->slots[place].number - 1;
      __builtin_prefetch (&model->nodes->pdata[found[found_count++]]);
    }
  }
  for (guint i = 0; i < found_count; i++)
    stv_prefetch (model->nodes->pdata[found[i]], sizeof (StvNode) + 2 * sizeof (StvNode *));
}
