/* What the algorithms for nvalue share. */
#pragma once

#include "propagators/registry.h"

/* Copies the arguments into `kept`, and posts a propagator that wakes on these events of the views and the
 * total. */
void stv_nvalue_post (StvStore *store, const StvPropagatorClass *class, gpointer data, StvNvalue *kept,
                      const StvNvalue *nvalue, StvEvent view_events, StvEvent total_events);
