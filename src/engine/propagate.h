/* Running the constraints to their common fixpoint. */
#pragma once

#include "engine/store.h"

/* See `change_room` in the store. */
#define STV_LEAST_CHANGE_ROOM ((gsize) 5000)

/* Ends posting, and wakes every constraint. */
void stv_store_start (StvStore *store);

/* For a store with polled propagators. Every change writes the queue's next entry, even where it does not
 * keep it. So the first entry, once blanked, shows whether anything changes, at no cost to the change. */
static inline gboolean
stv_has_changed_since_poll (const StvStore *store)
{
  return store->changes[0].variable != NULL;
}

/* Whether a change since the latest fixpoint, or since the running propagator began, matters to a constraint.
 */
static inline gboolean
stv_has_news (const StvStore *store)
{
  return store->polled != NULL ? stv_has_changed_since_poll (store)
                               : store->change_tail != store->change_head;
}

/* Returns FALSE on failure, after which the store must be popped; a failure at the root is final. */
gboolean stv_propagate (StvStore *store);
