/* Running the constraints to their common fixpoint. */
#pragma once

#include "engine/store.h"

/* Ends posting, and wakes every constraint. */
void stv_store_start (StvStore *store);

/* Returns FALSE on failure, after which the store must be popped; a failure at the root is final. */
gboolean stv_propagate (StvStore *store);
