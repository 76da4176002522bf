/* A lower bound on the cost of the soft statements, stronger than the sum that stv_soften() states. */
#pragma once

#include "engine/store.h"
#include "model/model.h"

/* `original` is the model before stv_soften(), and `views` has a view for each of its declarations; one whose
 * `side` is NULL is left out. `cost` is at least the weight of the violated statements. Call this before
 * stv_store_start(). */
void stv_soft_bound_post (StvStore *store, const StvModel *original, StvSoftness softness,
                          const StvView *views, StvView cost);
