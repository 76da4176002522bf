/* For the propagators that also advise the search. */
#pragma once

#include "engine/propagator.h"

/* The data of the latest propagator of this class, or NULL. */
static inline gpointer
stv_find_propagator_data (const StvStore *store, const StvPropagatorClass *class)
{
  for (guint i = store->propagators->len; i-- > 0;) {
    const StvPropagator *propagator = store->propagators->pdata[i];

    if (propagator->class == class)
      return propagator->data;
  }
  return NULL;
}
