/* Large neighbourhood search (Shaw 1998): keep most of the best solution, and search the rest for a better
 * one. */
#pragma once

#include "search/kept-order.h"

typedef struct StvNeighbourhoods StvNeighbourhoods;

/* `kept_order` may be NULL. What is kept or freed are the terms of the objective if `frees_costs`; otherwise
 * the points in time if there are any, and else the model's decisions. */
StvNeighbourhoods *stv_neighbourhoods_new (StvKnowledge *knowledge, StvPart part, StvKeptOrder *kept_order,
                                           gboolean frees_costs);
void stv_neighbourhoods_free (StvNeighbourhoods *self);

/* Searches one neighbourhood, from the root, to which the caller must return. Exhausting it proves nothing.
 */
StvTreeResult stv_neighbourhoods_search (StvNeighbourhoods *self);
