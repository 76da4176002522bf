/* Time-tabling for constant durations and heights, a small constant limit and a short horizon. */
#pragma once

#include "propagators/arguments.h"

gboolean stv_short_table_suits (const StvResource *resource);
void stv_short_table_post (StvStore *store, const StvResource *resource);
