/* Applies a system's short rows to the bounds in topological order, as far as there is one. A chain that
 * takes the engine's queue a quadratic number of steps then takes one sweep. */
#pragma once

#include "engine/system.h"

/* Sweeps until nothing moves, the budget is spent, or some bounds turn out to push one another in a circle.
 * Returns the rows (StvRow) of those circles. */
GPtrArray *stv_sweep (StvSystem *system);
