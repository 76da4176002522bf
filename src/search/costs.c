#include "search/costs.h"

#include "engine/collect.h"

#define COLLECTING_BUDGET (1 << 22)

/* Subtotals are followed to this depth. */
#define DEEPEST_SUM 3

/* With fewer terms there is nothing to be greedy about. */
#define FEWEST_COSTS 3

typedef struct {
  StvSystem system;
  StvCollector collector;
  GHashTable *priced; /* 1 + a column */
  GArray *costs;
} Finder;

static StvWide
coefficient_of (const StvRow *row, guint column)
{
  for (guint i = 0; i < row->count; i++)
    if (row->entries[i].column == column)
      return row->entries[i].coefficient;
  return 0;
}

/* The longest row that keeps the column from becoming cheaper, among those that it brings in. */
static const StvRow *
find_sum (Finder *self, guint column, double price)
{
  const GPtrArray *rows = self->system.rows;
  const StvRow *longest = NULL;
  guint first = rows->len;

  stv_collect (&self->collector, column);
  for (guint i = first; i < rows->len; i++) {
    const StvRow *row = rows->pdata[i];

    /* An inequality on another column is a limit on it, and not its definition. */
    if ((double) coefficient_of (row, column) * price < 0 && (longest == NULL || row->count > longest->count)
        && (column == 0 || stv_system_find_opposite (&self->system, row) != NULL))
      longest = row;
  }
  return longest;
}

static void
add_costs (Finder *self, guint column, double price, guint depth)
{
  StvView view = stv_system_view (&self->system, column);
  gboolean may_be_sum = depth < DEEPEST_SUM && stv_span (view) > 1 && stv_system_may_go_on (&self->system);
  const StvRow *sum = may_be_sum ? find_sum (self, column, price) : NULL;

  if (sum == NULL) {
    StvPricedTerm cost = { stv_variable_of (view), (float) CLAMP (price, -1e20, 1e20) };

    if (cost.price != 0)
      g_array_append_val (self->costs, cost);
    return;
  }

  double scale = -price / (double) coefficient_of (sum, column);

  for (const StvEntry *entry = sum->entries; entry < sum->entries + sum->count; entry++)
    if (g_hash_table_add (self->priced, GUINT_TO_POINTER (entry->column + 1)))
      add_costs (self, entry->column, scale * (double) entry->coefficient, depth + 1);
}

GArray *
stv_costs_find (StvStore *store, StvView objective)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (StvView));
  g_autoptr (GHashTable) priced = g_hash_table_new (NULL, NULL);
  Finder finder = { .priced = priced, .costs = g_array_new (FALSE, FALSE, sizeof (StvPricedTerm)) };

  g_array_append_vals (columns, (StvView[]){ stv_view_of (stv_variable_of (objective)) }, 1);
  g_hash_table_add (priced, GUINT_TO_POINTER (1));
  stv_system_init (&finder.system, store, columns, COLLECTING_BUDGET);
  stv_collector_init (&finder.collector, &finder.system, TRUE);
  add_costs (&finder, 0, stv_is_negated (objective) ? -1 : 1, 0);
  stv_collector_clear (&finder.collector);
  stv_system_clear (&finder.system);
  if (finder.costs->len < FEWEST_COSTS)
    g_array_set_size (finder.costs, 0);
  return finder.costs;
}
