/* What the propagators of a relation share. Apart from stv_table_merge_repeats(), all take a table whose
 * views are on different variables. */
#pragma once

#include "propagators/registry.h"

static inline const gint64 *
stv_tuple (const StvTable *table, gsize index)
{
  return table->tuples + index * table->arity;
}

/* An equivalent table without the later views of any variable that has several. */
StvTable stv_table_merge_repeats (StvStore *store, const StvTable *table);

/* The slot for what the `owner` builds from these tuples, given four more numbers that it depends on. */
gpointer *stv_table_share (StvStore *store, gconstpointer owner, const StvTable *table,
                           const gint64 *details);

void stv_table_post_forward (StvStore *store, const StvTable *table);

/* The others are domain consistent. Those that return FALSE have posted nothing, as the table does not suit.
 */
gboolean stv_table_post_words (StvStore *store, const StvTable *table);
gboolean stv_table_post_matrix (StvStore *store, const StvTable *table);
gboolean stv_table_post_dense (StvStore *store, const StvTable *table, gboolean may_use_avx2);
void stv_table_post_compact (StvStore *store, const StvTable *table);
void stv_table_post_conflicts (StvStore *store, const StvTable *table);
