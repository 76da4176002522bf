#include "propagators/nvalue/nvalue.h"

void
stv_nvalue_post (StvStore *store, const StvPropagatorClass *class, gpointer data, StvNvalue *kept,
                 const StvNvalue *nvalue, StvEvent view_events, StvEvent total_events)
{
  StvPropagator *propagator = stv_propagator_new (store, class, data, nvalue->count + 1);

  *kept = *nvalue;
  kept->views = nvalue->count == 0 ? NULL : stv_copy (store, nvalue->views, nvalue->count);
  stv_watch_all (store, propagator, nvalue->views, nvalue->count, view_events);
  stv_watch (store, propagator, nvalue->total, total_events, nvalue->count);
}

StvUse
stv_nvalue_use_optionally (G_GNUC_UNUSED const StvArguments *arguments)
{
  return STV_USE_OPTIONAL;
}

gboolean
stv_nvalue_load_by_size (StvStore *store, const StvNvalue *nvalue, StvMoment *by_size, StvValueGraph *graph)
{
  for (guint k = 0; k < nvalue->count; k++)
    by_size[k].time = (gint64) MIN (stv_size (nvalue->views[by_size[k].index]), STV_NVALUE_LARGEST_SIZE + 1);
  stv_moments_sort (by_size, nvalue->count);
  for (graph->count = 0;
       graph->count < graph->most_rows && by_size[graph->count].time <= STV_NVALUE_LARGEST_SIZE;
       graph->count++)
    graph->members[graph->count] = (guint) by_size[graph->count].index;
  return stv_value_graph_load (store, graph, nvalue->views);
}
