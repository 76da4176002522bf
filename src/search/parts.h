/* Independent parts: sets of open variables that no constraint ties together. Solved one after another, their
 * efforts add up instead of multiplying. */
#pragma once

#include "search/knowledge.h"

typedef struct {
  guint32 *variables;
  GArray *list; /* StvPart; at least one, and the objective's is the last */
} StvParts;

/* Without `separates`, all variables make one part. */
void stv_parts_find (StvParts *parts, StvKnowledge *knowledge, gboolean separates);
void stv_parts_clear (StvParts *parts);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StvParts, stv_parts_clear)
