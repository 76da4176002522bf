/* Running the constraints to their common fixpoint. */
#pragma once

#include "engine/store.h"

/* See `change_room` in the store. */
#define STV_LEAST_CHANGE_ROOM ((gsize) 5000)

/* Ends posting, and wakes every constraint. */
void stv_store_start (StvStore *store);

/* Returns FALSE on failure, after which the store must be popped; a failure at the root is final. */
gboolean stv_propagate (StvStore *store);
