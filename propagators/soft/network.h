/* A cost function network: a sum of tables of costs over small variables, which bounds a cost from below. */
#pragma once

#include "engine/propagator.h"

#define STV_COST_NETWORK_MOST_VALUES 64

typedef struct {
  StvView view;
  const gint64 *values; /* ascending; they include the view's */
  guint count;
} StvCostVariable;

/* A cost for each combination of the positions of values, with the last variable's changing fastest. */
typedef struct {
  guint *scope; /* ascending indices of variables; there is at least one */
  guint arity;
  const guint64 *costs;
} StvCostTable;

/* The sum of the tables is at most `cost`. No two tables have the same scope, and their greatest costs add up
 * to STV_LIMIT at most. What the variables and the tables point to must live as long as the store. */
void stv_cost_network_post (StvStore *store, const StvCostVariable *variables, guint variable_count,
                            const StvCostTable *tables, guint table_count, StvView cost);

typedef struct StvCostNetwork StvCostNetwork;

/* The network that was posted, or NULL. It lives as long as the store. */
const StvCostNetwork *stv_cost_network_find (const StvStore *store);

/* After propagation, the view's cheapest value. Returns FALSE if its variable is not in the network. */
gboolean stv_cost_network_value (const StvCostNetwork *network, StvView view, gint64 *value);
