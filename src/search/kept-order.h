/* Keeps the best schedule's order among chosen tasks while their times stay free: a partial order schedule
 * (Policella, Smith, Cesta and Oddi 2004), which passes each unit of a resource on from task to task. */
#pragma once

#include "search/knowledge.h"

typedef struct StvKeptOrder StvKeptOrder;

/* Before stv_store_start(). It lives as long as the store; NULL if there is no resource. */
StvKeptOrder *stv_kept_order_new (const StvProblem *problem);

/* Until backtracking, keeps the order of the tasks whose start is not marked with the knowledge's `visit`. */
void stv_kept_order_impose (StvKeptOrder *self, StvKnowledge *knowledge);
