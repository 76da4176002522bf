/* The pieces that the linear algorithms share. */
#pragma once

#include "engine/rule.h"
#include "propagators/registry.h"

/* A copy that lives as long as the store. */
static inline StvLinear *
stv_linear_copy (StvStore *store, const StvLinear *linear)
{
  StvLinear *copy = stv_new (store, StvLinear, 1);

  *copy = *linear;
  copy->terms = stv_copy (store, linear->terms, linear->count);
  return copy;
}

/* What a propagator returns when its constraint cannot hold. */
static inline StvStatus
stv_linear_refute (StvStore *store, StvLiteral condition)
{
  return stv_enforce (store, stv_literal_negate (condition)) ? STV_ENTAILED : STV_FAILED;
}

/* Bounds propagation of an inequality. The first keeps the sum up to date as bounds move, and needs every
 * partial sum to be modest; the second starts afresh in 128 bits. */
void stv_linear_post_incremental (StvStore *store, const StvLinear *inequality);
void stv_linear_post_wide (StvStore *store, const StvLinear *inequality);
