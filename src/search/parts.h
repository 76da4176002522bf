/* Independent parts: sets of open variables that no constraint ties together. Solved one after another, their
 * efforts add up instead of multiplying. */
#pragma once

#include "search/knowledge.h"

typedef struct {
  guint32 *variables;
  GArray *list; /* StvPart; at least one. The last has the objective and the pinned variables, or is the
                   largest */
} StvParts;

#define STV_ONE_PART G_MAXUINT

/* Parts of fewer than `smallest` variables are joined. STV_ONE_PART joins them all. */
void stv_parts_find (StvParts *parts, StvKnowledge *knowledge, guint smallest);

/* Goes back to the root, and fixes the part there to its best solution. FALSE only if interrupted. */
gboolean stv_parts_settle (StvKnowledge *knowledge, StvPart part);

void stv_parts_clear (StvParts *parts);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StvParts, stv_parts_clear)
