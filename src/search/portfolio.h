/* The default search on one part. Strategies take turns on the same store, and so share their nogoods, bounds
 * and weights. Those that make progress get more of the work. */
#pragma once

#include "search/kept-order.h"

/* With `reports`, solutions go to the caller's callback. Without, the first is left in the store, and the
 * result is STV_TREE_SOLUTION. `kept_order` may be NULL. */
StvTreeResult stv_portfolio_run (StvKnowledge *knowledge, StvPart part, StvKeptOrder *kept_order,
                                 gboolean reports);
