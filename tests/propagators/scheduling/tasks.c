#include "tests/propagators/scheduling/tasks.h"

static gboolean
bound_sum (StvStore *store, StvView x, StvView y, StvView sum)
{
  return stv_remove_outside (store, sum, stv_min (x) + stv_min (y), stv_max (x) + stv_max (y));
}

static StvStatus
link_ends (StvStore *store, gpointer data)
{
  const StvTask *task = data;

  STV_TRY (bound_sum (store, task->start, task->duration, task->end)
           && bound_sum (store, task->end, stv_negated (task->duration), task->start)
           && bound_sum (store, task->end, stv_negated (task->start), task->duration));
  return STV_UNSETTLED;
}

/* Unlike a linear constraint, it may be posted under a condition. */
static const StvPropagatorClass link_class = { "start + duration = end", STV_COST_CONSTANT, link_ends };

StvTask
stv_test_task_new (StvStore *store, StvView start, StvView duration, StvView height)
{
  if (stv_is_fixed (duration))
    return (StvTask){ start, duration, stv_plus (start, stv_min (duration)), height };

  StvView end =
      stv_variable_new (store, stv_min (start) + stv_min (duration), stv_max (start) + stv_max (duration));
  StvTask task = { start, duration, end, height };

  stv_watch_all (store, stv_propagator_new (store, &link_class, stv_copy (store, &task, 1), 3),
                 (StvView[]){ start, duration, end }, 3, STV_EVENT_BOUNDS);
  return task;
}
