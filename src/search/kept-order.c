#include "search/kept-order.h"

#include <stdlib.h>

typedef struct {
  StvView end;
  StvView start;
  gint64 time; /* of the start, in the best schedule */
} Link;

/* A task in the best schedule, with the units of the resource that it has yet to pass on. */
typedef struct {
  const StvTask *task;
  gint64 start;
  gint64 end;
  gint64 units;
} Holder;

struct StvKeptOrder {
  StvPropagator *propagator;
  Link *links; /* by time, so that one pass each way reaches the fixpoint */
  guint link_count;
  Holder *takers; /* by start */
  Holder *givers; /* by end */
};

static StvStatus
propagate (StvStore *store, gpointer data)
{
  const StvKeptOrder *self = data;

  stv_add_work (store, self->link_count);
  for (guint i = 0; i < self->link_count; i++)
    STV_TRY (stv_remove_below (store, self->links[i].start, stv_min (self->links[i].end)));
  for (guint i = self->link_count; i-- > 0;)
    STV_TRY (stv_remove_above (store, self->links[i].end, stv_max (self->links[i].start)));
  return STV_FIXPOINT;
}

static const StvPropagatorClass kept_order_class = { "kept order", STV_COST_CONSTANT, propagate };

StvKeptOrder *
stv_kept_order_new (const StvProblem *problem)
{
  StvStore *store = problem->store;
  guint task_count = 0;

  if (problem->resources->len == 0)
    return NULL;

  StvKeptOrder *self = stv_new (store, StvKeptOrder, 1);

  self->propagator = stv_propagator_new (store, &kept_order_class, self, 1);
  stv_propagator_make_dormant (self->propagator);
  for (guint i = 0; i < problem->resources->len; i++) {
    const StvResource *resource = &g_array_index (problem->resources, StvResource, i);

    task_count += resource->count;
    for (guint task = 0; task < resource->count; task++) {
      stv_watch (store, self->propagator, resource->tasks[task].start, STV_EVENT_MAX, 0);
      stv_watch (store, self->propagator, resource->tasks[task].end, STV_EVENT_MIN, 0);
    }
  }
  /* Each link empties its giver or fills its taker. */
  self->links = stv_new (store, Link, 2 * (gsize) task_count + 1);
  self->takers = stv_new (store, Holder, task_count + 1);
  self->givers = stv_new (store, Holder, task_count + 1);
  return self;
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  const Holder *left = a;
  const Holder *right = b;

  if (left->start != right->start)
    return left->start < right->start ? -1 : 1;
  return left->task < right->task ? -1 : 1;
}

static int
compare_ends (gconstpointer a, gconstpointer b)
{
  const Holder *left = a;
  const Holder *right = b;

  return left->end != right->end ? (left->end > right->end) - (left->end < right->end)
                                 : compare_starts (a, b);
}

static int
compare_links (gconstpointer a, gconstpointer b)
{
  return (((const Link *) a)->time > ((const Link *) b)->time)
         - (((const Link *) a)->time < ((const Link *) b)->time);
}

/* Takes units from the tasks that ended earliest, which leaves the most room to move. Returns the first giver
 * that has some left. */
static Holder *
supply (StvKeptOrder *self, Holder *giver, const Holder *taker, gint64 needed)
{
  /* The taker is among the givers, and ends too late to be passed. */
  while (needed > 0 && giver->end <= taker->start) {
    gint64 passed = MIN (needed, giver->units);

    self->links[self->link_count++] = (Link){ giver->task->end, taker->task->start, taker->start };
    needed -= passed;
    giver->units -= passed;
    giver += giver->units == 0;
  }
  return giver;
}

static void
link_tasks (StvKeptOrder *self, StvKnowledge *knowledge, const StvResource *resource)
{
  gint64 unused = stv_knowledge_best (knowledge, resource->limit);
  guint count = 0;

  for (const StvTask *task = resource->tasks; task < resource->tasks + resource->count; task++) {
    Holder holder = { task, stv_knowledge_best (knowledge, task->start),
                      stv_knowledge_best (knowledge, task->end),
                      stv_knowledge_best (knowledge, task->height) };

    if (stv_facts_of (knowledge, stv_variable_of (task->start))->visit != knowledge->visit && holder.units > 0
        && holder.end > holder.start) {
      self->takers[count] = holder;
      self->givers[count++] = holder;
    }
  }
  qsort (self->takers, count, sizeof (Holder), compare_starts);
  qsort (self->givers, count, sizeof (Holder), compare_ends);
  stv_add_work (knowledge->store, resource->count + 2 * (guint64) count * g_bit_storage (count));

  Holder *giver = self->givers;

  for (const Holder *taker = self->takers; taker < self->takers + count; taker++) {
    gint64 fresh = MIN (unused, taker->units);

    unused -= fresh;
    giver = supply (self, giver, taker, taker->units - fresh);
  }
}

void
stv_kept_order_impose (StvKeptOrder *self, StvKnowledge *knowledge)
{
  self->link_count = 0;
  for (guint i = 0; i < knowledge->problem->resources->len; i++)
    link_tasks (self, knowledge, &g_array_index (knowledge->problem->resources, StvResource, i));
  qsort (self->links, self->link_count, sizeof (Link), compare_links);
  stv_propagator_activate (knowledge->store, self->propagator);
}
