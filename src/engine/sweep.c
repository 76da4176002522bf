/* This is the Bellman-Ford algorithm on a graph with a node for each bound. A cycle among the arcs that made
 * the latest pushes is one that gains on each round. */
#include "engine/sweep.h"

#define LONGEST_ROW 4

/* A row, as it pushes the bound of one of its entries. */
typedef struct Arc Arc;
struct Arc {
  const StvRow *row;
  const StvEntry *entry;
  const Arc *next; /* into the same node */
};

typedef struct {
  const Arc *arcs;
  const StvRow *pusher; /* made the latest push */
  guint source;         /* the node that the push came from */
  guint64 walk;         /* the latest that came by */
  gboolean is_ordered;
  gboolean is_queued;
} Node;

/* A node of the depth-first search, and the next entry of an arc that it has to look at. */
typedef struct {
  guint node;
  const Arc *arc;
  guint position;
} Visit;

typedef struct {
  StvSystem *system;
  Node *nodes;
  guint node_count;
  guint *queue; /* a ring of the nodes that have yet to push */
  guint64 head;
  guint64 tail;
  guint64 walks;
} Sweep;

/* The bound that a row reads. It pushes the variable's other bound, whose node is this one ^ 1. */
static guint
node_read_by (const StvEntry *entry)
{
  return 2 * entry->column + (entry->coefficient < 0);
}

static void
add_arcs (Sweep *self, const StvRow *row)
{
  Arc *arcs = stv_arena_new (&self->system->arena, Arc, row->count);

  for (guint i = 0; i < row->count; i++) {
    Node *target = &self->nodes[node_read_by (&row->entries[i]) ^ 1];

    arcs[i] = (Arc){ row, &row->entries[i], target->arcs };
    target->arcs = &arcs[i];
  }
}

static void
enqueue (Sweep *self, guint node)
{
  if (!self->nodes[node].is_queued)
    self->queue[self->tail++ % self->node_count] = node;
  self->nodes[node].is_queued = TRUE;
}

static void
visit (Sweep *self, GArray *stack, guint node)
{
  Visit next = { node, self->nodes[node].arcs, 0 };

  if (!self->nodes[node].is_ordered)
    g_array_append_val (stack, next);
  self->nodes[node].is_ordered = TRUE;
}

/* Queues each node after those that push it, unless they share a cycle. */
static void
order_nodes (Sweep *self)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Visit));

  for (guint root = 0; root < self->node_count; root++)
    for (visit (self, stack, root); stack->len > 0;) {
      Visit *top = &g_array_index (stack, Visit, stack->len - 1);

      if (top->arc == NULL) {
        enqueue (self, top->node);
        g_array_set_size (stack, stack->len - 1);
      } else if (top->position == top->arc->row->count) {
        *top = (Visit){ top->node, top->arc->next, 0 };
      } else {
        const StvEntry *entry = &top->arc->row->entries[top->position++];

        if (entry != top->arc->entry)
          visit (self, stack, node_read_by (entry));
      }
    }
}

/* The rows that read a bound are those that push the opposite one. */
static void
push_from (Sweep *self, guint source)
{
  for (const Arc *arc = self->nodes[source ^ 1].arcs; arc != NULL && !self->system->is_refuted;
       arc = arc->next) {
    StvWide slack = stv_system_slack (self->system, arc->row);

    self->system->budget -= 2 * (gint64) arc->row->count;
    for (const StvEntry *entry = arc->row->entries; entry < arc->row->entries + arc->row->count; entry++) {
      guint target = node_read_by (entry) ^ 1;

      if (entry == arc->entry || !stv_system_narrow (self->system, entry, slack))
        continue;
      self->nodes[target].pusher = arc->row;
      self->nodes[target].source = source;
      enqueue (self, target);
    }
  }
}

static void
sweep_once (Sweep *self)
{
  for (guint i = 0; i < self->node_count && self->head != self->tail; i++) {
    guint node = self->queue[self->head++ % self->node_count];

    self->nodes[node].is_queued = FALSE;
    push_from (self, node);
  }
  self->system->budget -= self->node_count;
}

static void
find_circles (Sweep *self, GPtrArray *rows)
{
  Node *nodes = self->nodes;
  guint64 start = self->walks;

  for (guint first = 0; first < self->node_count; first++) {
    guint64 walk = ++self->walks;
    guint node = first;

    for (; nodes[node].pusher != NULL && nodes[node].walk <= start; node = nodes[node].source)
      nodes[node].walk = walk;
    for (; nodes[node].walk == walk; node = nodes[node].source) {
      g_ptr_array_add (rows, (gpointer) nodes[node].pusher);
      nodes[node].walk = self->walks = walk + 1;
    }
  }
}

GPtrArray *
stv_sweep (StvSystem *system)
{
  GPtrArray *circles = g_ptr_array_new ();
  guint node_count = 2 * system->columns->len;
  Sweep self = { system, stv_arena_new (&system->arena, Node, node_count), node_count,
                 stv_arena_new (&system->arena, guint, node_count) };

  for (guint i = 0; i < system->rows->len; i++)
    if (((const StvRow *) system->rows->pdata[i])->count <= LONGEST_ROW)
      add_arcs (&self, system->rows->pdata[i]);
  order_nodes (&self);
  while (circles->len == 0 && stv_system_may_go_on (system) && self.head != self.tail) {
    sweep_once (&self);
    find_circles (&self, circles);
  }
  return circles;
}
