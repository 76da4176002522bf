/* Any propagator under a condition.
 *
 * Propagators that are posted between begin and end stay dormant until the literal is true. Before that, they
 * are tried out on each change and their work is undone; if one of them fails, the literal becomes false.
 *
 * A post function that may run under a condition must act only through propagators: it may not narrow domains
 * or add rules or meters while stv_is_conditional(). */
#pragma once

#include "engine/propagator.h"

/* These do not nest. A literal that is already true costs nothing. */
void stv_condition_begin (StvStore *store, StvLiteral literal);

/* The other way round: if the literal holds, the propagators' constraint must not. It is tested only once all
 * of their views are fixed, so this is the last resort for a negation. */
void stv_condition_begin_negated (StvStore *store, StvLiteral literal);

void stv_condition_end (StvStore *store);

static inline gboolean
stv_is_conditional (const StvStore *store)
{
  return store->condition != NULL;
}

/* For propagator.c. */
void stv_condition_adopt (StvStore *store, StvPropagator *propagator);
void stv_condition_watch (StvStore *store, StvView view);
