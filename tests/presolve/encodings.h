/* Small random graphs, and constraints on them in the ways that puzzle libraries write them. */
#pragma once

#include "oracle.h"

/* Each writes a statement a line. The variables that matter have names with p, and are declared first. */
void write_connected (Draft *draft);
void write_forest (Draft *draft);
void write_cycle (Draft *draft);
void write_valued_regions (Draft *draft);
void write_labelled_regions (Draft *draft);
void write_orders (Draft *draft);
void write_counted_connected (Draft *draft);
void write_meanings (Draft *draft);
