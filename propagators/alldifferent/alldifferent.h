/* What the algorithms for alldifferent share. */
#pragma once

#include "propagators/matching/value-graph.h"
#include "propagators/registry.h"

/* Whether the default level prefers matching to Hall intervals. */
gboolean stv_alldifferent_suits_matching (const StvAlldifferent *alldifferent);
