/* Counts and times the calls of propagation, by kind and by statement. */
#pragma once

#include "stevia/profile.h"
#include "trace/witness.h"

StvWitness *stv_profiler_new (void);

/* The rows that had calls, the costliest first. They last until the next call of this. */
const StvProfileRow *stv_profiler_get_rows (StvWitness *profiler, StvProfileGrouping grouping, guint *count);
