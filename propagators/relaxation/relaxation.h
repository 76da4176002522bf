/* The linear relaxation: bounds an objective by all of the store's linear inequalities together. */
#pragma once

#include "engine/propagator.h"

typedef struct StvRelaxation StvRelaxation;

/* Call this when everything else is posted, just before stv_store_start(). The objective is minimised.
 * Returns FALSE, and posts nothing, if the relaxation would be of no use or too large. */
gboolean stv_relaxation_post (StvStore *store, StvView objective);

/* The relaxation that was posted, or NULL. It lives as long as the store. */
const StvRelaxation *stv_relaxation_find (const StvStore *store);

/* The relaxation is optional, and rests while it prunes nothing. This makes it run at the next change. */
void stv_relaxation_rouse (const StvRelaxation *relaxation);

/* A decision that cuts off the latest fractional solution, and whose negation does too. It is neither true
 * nor false yet, and it is the more promising of the two. Returns FALSE if the relaxation has none to offer.
 */
gboolean stv_relaxation_suggest (const StvRelaxation *relaxation, StvLiteral *decision);

/* The view's value in the latest fractional solution, rounded and brought within its bounds; it may be a
 * hole. Returns FALSE if the relaxation knows none. */
gboolean stv_relaxation_value (const StvRelaxation *relaxation, StvView view, gint64 *value);
