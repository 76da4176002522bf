/* What follows for connected vertices from knowing how many of them are active. */
#pragma once

#include "propagators/arguments.h"

/* Other constraints must keep the active vertices connected, and their number within the range. */
void stv_connected_reach_post (StvStore *store, const StvGraph *graph, StvRange active);
