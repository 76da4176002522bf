/* Large neighbourhood search (Shaw 1998): keep most of the best solution, and search the rest for a better
 * one. */
#pragma once

#include "search/kept-order.h"

typedef struct StvNeighbourhoods StvNeighbourhoods;

/* `kept_order` may be NULL. */
StvNeighbourhoods *stv_neighbourhoods_new (StvKnowledge *knowledge, StvPart part, StvKeptOrder *kept_order);
void stv_neighbourhoods_free (StvNeighbourhoods *self);

/* Searches one neighbourhood, from the root, to which the caller must return. Exhausting it proves nothing.
 */
StvTreeResult stv_neighbourhoods_search (StvNeighbourhoods *self);
