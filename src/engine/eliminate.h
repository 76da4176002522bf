/* Fourier-Motzkin elimination, with each derived row rounded for integers. */
#pragma once

#include "engine/system.h"

/* Narrows the bounds by what the rows (StvRow) of `source` imply together, or refutes it, within its budget.
 * Rounding makes the outcome depend on the order of elimination, which the seed varies. */
void stv_eliminate (StvSystem *source, const GPtrArray *rows, guint64 seed);
