/* The linear rows that clauses imply. */
#pragma once

#include "engine/collect.h"

/* Adds the rows of the clauses that watch the column. A selector is a variable for whose single values there
 * are Booleans, of which exactly one is true; `selectors` is the set of the variables already looked at. */
void stv_collect_clauses (StvCollector *collector, guint column, GHashTable *selectors);
