/* Fourier-Motzkin elimination, with each derived row rounded for integers. */
#pragma once

#include "engine/system.h"

/* Narrows the bounds by what the rows (StvRow) of `source` imply together, or refutes it, within its budget.
 * Returns whether another order of elimination might round better. Seed 0 takes the cheapest order, and other
 * seeds a random one where it matters. */
gboolean stv_eliminate (StvSystem *source, const GPtrArray *rows, guint64 seed);
