/* A long propagation is watched in periods, each as long as all before it together. If the same variables
 * keep changing during a period, their linear rows are solved as a system, with about as much work as the
 * period took. An ordinary propagation, which changes most variables once or twice, pays only for a look at
 * the trail.
 */
#include "engine/creep.h"

#include "engine/collect.h"
#include "engine/eliminate.h"
#include "engine/sweep.h"

/* Variables creep when they change this often on average. */
#define CHANGES_PER_VARIABLE 8

/* Collecting and sweeping a variable's rows takes at least this much. */
#define WORK_PER_VARIABLE 64

/* This caps the memory for derived rows, and the time between two chances to stop. */
#define LARGEST_BUDGET ((guint64) 1 << 24)
#define BUDGET_PER_VARIABLE 512

/* At orders of elimination, in one period. */
#define MOST_ATTEMPTS 16

struct StvCreep {
  StvStore *store;
  guint64 first_work;
  guint64 periods;

  /* The store when this period began. */
  guint64 work;
  guint64 stamp;
  guint64 propagations;
  gsize snapshots;
};

StvCreep *
stv_creep_new (StvStore *store)
{
  return g_memdup2 (&(StvCreep){ store, store->work }, sizeof (StvCreep));
}

void
stv_creep_free (StvCreep *creep)
{
  g_free (creep);
}

static void
begin_period (StvCreep *creep)
{
  StvStore *store = creep->store;

  stv_trail_renew (store);
  creep->periods++;
  creep->work = store->work;
  creep->stamp = store->stamp;
  creep->propagations = store->propagations;
  creep->snapshots = (gsize) (store->snapshot_top - store->snapshots);
}

/* Lists the open variables that changed in this period, or returns FALSE if there are more than `most`. */
static gboolean
find_movers (const StvCreep *creep, gsize most, GArray *movers)
{
  const StvStore *store = creep->store;
  /* A condition's trial takes new stamps, after which the trail repeats variables or, at the root, lacks
   * them.
   */
  gboolean trusts_trail = store->stamp == creep->stamp;
  const StvSnapshot *first = store->snapshots + creep->snapshots;
  gsize count = trusts_trail ? (gsize) (store->snapshot_top - first) : store->variables->len;

  STV_TRY (count <= (trusts_trail ? most : (store->work - creep->work) / 8));
  for (gsize i = 0; i < count; i++) {
    StvVariable *variable = trusts_trail ? first[i].variable : stv_store_variable (store, i);
    StvView view = stv_view_of (variable);

    if (variable->stamp >= creep->stamp && !stv_is_fixed (view))
      g_array_append_val (movers, view);
  }
  return movers->len > 0 && movers->len <= most;
}

static gboolean
solve (const StvCreep *creep, GArray *movers, gint64 budget)
{
  g_auto (StvSystem) system;
  g_auto (StvCollector) collector;

  stv_system_init (&system, creep->store, movers, budget);
  stv_collector_init (&collector, &system, FALSE);
  for (guint i = 0; i < movers->len && stv_system_may_go_on (&system); i++)
    stv_collect (&collector, i);

  /* The few rows that push in a circle are the likeliest culprits. Finding them gets half of what is left. */
  gint64 reserve = system.budget / 2;

  system.budget -= reserve;

  g_autoptr (GPtrArray) circles = stv_sweep (&system);

  system.budget += reserve;
  stv_eliminate (&system, circles, 0);
  for (guint attempt = 0; attempt < MOST_ATTEMPTS; attempt++)
    if (!stv_eliminate (&system, system.rows, attempt == 0 ? 0 : creep->periods * MOST_ATTEMPTS + attempt))
      break;
  stv_add_work (creep->store, (guint64) (budget - system.budget));
  return !system.is_refuted;
}

gboolean
stv_creep_examine (StvCreep *creep)
{
  StvStore *store = creep->store;

  if (creep->periods > 0) {
    guint64 spent = store->work - creep->work;
    gsize most =
        MIN ((store->propagations - creep->propagations) / CHANGES_PER_VARIABLE, spent / WORK_PER_VARIABLE);

    if (spent < creep->work - creep->first_work)
      return TRUE;

    g_autoptr (GArray) movers = g_array_new (FALSE, FALSE, sizeof (StvView));

    if (find_movers (creep, most, movers))
      STV_TRY (solve (creep, movers,
                      (gint64) MIN (spent, LARGEST_BUDGET + BUDGET_PER_VARIABLE * (guint64) movers->len)));
  }
  begin_period (creep);
  return TRUE;
}
