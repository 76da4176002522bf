/* Probing: at the root, assume something about one variable, and if that fails at once, keep the opposite. */
#pragma once

#include "search/knowledge.h"

/* Probes the part's variables in turn from `cursor`, until the work reaches `until` or each has had its turn.
 * Returns how many it narrowed; the root may have failed. */
guint stv_probe (StvKnowledge *knowledge, StvPart part, guint *cursor, guint64 until);

/* Raises the view's minimum as far as bisection with propagation alone can. Returns whether it did. */
gboolean stv_shave (StvKnowledge *knowledge, StvView view);
