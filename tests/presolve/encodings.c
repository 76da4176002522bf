#include "encodings.h"

enum { MOST_EDGES = 12 };

typedef struct {
  int count;
  int edge_count;
  int ends[MOST_EDGES][2];
} Graph;

/* A tree with some more edges, which may be parallel. */
static Graph
pick_graph (Draft *draft, int most_vertices, int most_extra)
{
  Graph graph = { pick (draft, 2, most_vertices) };

  graph.edge_count = graph.count - 1 + pick (draft, 0, most_extra);
  for (int i = 0; i < graph.edge_count; i++) {
    graph.ends[i][0] = i < graph.count - 1 ? i + 1 : pick (draft, 1, graph.count - 1);
    graph.ends[i][1] = pick (draft, 0, graph.ends[i][0] - 1);
  }
  return graph;
}

/* The other end of the edge, or -1 if the vertex is not one. */
static int
across (const Graph *graph, int edge, int vertex)
{
  const int *ends = graph->ends[edge];

  return ends[0] == vertex ? ends[1] : (ends[1] == vertex ? ends[0] : -1);
}

static void
declare_booleans (Draft *draft, const char *name, int count)
{
  for (int i = 0; i < count; i++)
    put (draft, "(bool %s%d)\n", name, i);
}

static void
declare_integers (Draft *draft, const char *name, int count, int low, int high)
{
  for (int i = 0; i < count; i++)
    put (draft, "(int %s%d %d %d)\n", name, i, low, high);
}

/* The summands that count neighbours, under the Boolean of that name of the neighbour or of the edge. */
static void
put_neighbours (Draft *draft, const Graph *graph, int vertex, const char *comparison, const char *name,
                gboolean by_vertex)
{
  for (int i = 0; i < graph->edge_count; i++) {
    int other = across (graph, i, vertex);

    if (other >= 0)
      put (draft,
           pick (draft, 0, 1) ? " (if (&& (%1$s r%2$d r%3$d) %4$s%5$d) 1 0)"
                              : " (if (&& %4$s%5$d (%1$s r%2$d r%3$d)) 1 0)",
           comparison, other, vertex, name, by_vertex ? other : i);
  }
}

static void
put_count (Draft *draft, const char *comparison, const char *name, int count, int bound)
{
  put (draft, "(%s (+", comparison);
  for (int i = 0; i < count; i++)
    put (draft, " (if %s%d 1 0)", name, i);
  put (draft, ") %d)\n", bound);
}

static void
put_different_ranks (Draft *draft, const Graph *graph)
{
  for (int i = 0; i < graph->edge_count; i++)
    put (draft, "(!= r%d r%d)\n", graph->ends[i][0], graph->ends[i][1]);
}

/* Something for the rest of presolve to work on. */
static void
put_clues (Draft *draft, int count)
{
  for (int i = pick (draft, 0, 2); i > 0; i--) {
    int first = pick (draft, 0, count - 1), second = pick (draft, 0, count - 1);

    put (draft, pick (draft, 0, 2) ? "(|| p%d p%d)\n" : "(xor p%d p%d)\n", first, second);
  }
}

void
write_connected (Draft *draft)
{
  Graph graph = pick_graph (draft, 4, 2);
  gboolean is_tree = pick (draft, 0, 1);
  int first = pick (draft, -1, 1);

  declare_booleans (draft, "p", graph.count);
  declare_booleans (draft, "root", graph.count);
  declare_integers (draft, "r", graph.count, first, first + graph.count - 1);
  for (int i = 0; i < graph.count; i++) {
    put (draft, "(=> p%d (%s (+", i, is_tree ? "=" : ">=");
    put_neighbours (draft, &graph, i, "<", "p", TRUE);
    put (draft, " (if root%d 1 0)) 1))\n", i);
  }
  if (is_tree)
    put_different_ranks (draft, &graph);
  put_count (draft, pick (draft, 0, 3) ? "<=" : "=", "root", graph.count, 1);
  put_clues (draft, graph.count);
}

void
write_forest (Draft *draft)
{
  Graph graph = pick_graph (draft, 4, 2);
  gboolean by_vertex = pick (draft, 0, 1);
  int count = by_vertex ? graph.count : graph.edge_count;

  declare_booleans (draft, "p", count);
  declare_integers (draft, "r", graph.count, 0, graph.count - 1);
  for (int i = 0; i < graph.count; i++) {
    put (draft, by_vertex ? "(=> p%d (<= (+" : "(<= (+", i);
    put_neighbours (draft, &graph, i, "<", "p", by_vertex);
    put (draft, by_vertex ? ") %d))\n" : ") %d)\n", pick (draft, 0, 3) > 0);
  }
  put_different_ranks (draft, &graph);
  put_clues (draft, count);
}

void
write_cycle (Draft *draft)
{
  Graph graph = pick_graph (draft, 4, 3);

  /* Two cycles that do not touch. */
  if (pick (draft, 0, 2) == 0)
    graph = (Graph){ 4, 6, { { 0, 1 }, { 1, 0 }, { 1, 2 }, { 2, 3 }, { 3, 2 }, { 3, 0 } } };
  declare_booleans (draft, "p", graph.edge_count);
  declare_booleans (draft, "passed", graph.count);
  declare_booleans (draft, "root", graph.count);
  declare_integers (draft, "r", graph.count, 0, graph.count - 1);
  for (int i = 0; i < graph.count; i++) {
    put (draft, "(= (+");
    for (int j = 0; j < graph.edge_count; j++)
      if (across (&graph, j, i) >= 0)
        put (draft, " (if p%d 1 0)", j);
    put (draft, ") (if passed%d 2 0))\n(=> passed%d (<= (+", i, i);
    put_neighbours (draft, &graph, i, ">=", "p", FALSE);
    put (draft, ") (if root%d 2 1)))\n", i);
  }
  put_count (draft, "=", "root", graph.count, 1);
  put_clues (draft, graph.edge_count);
}

static void
put_spanning_forest (Draft *draft, const Graph *graph)
{
  declare_booleans (draft, "root", graph->count);
  declare_booleans (draft, "e", graph->edge_count);
  declare_integers (draft, "r", graph->count, 0, graph->count - 1);
  for (int i = 0; i < graph->count; i++) {
    put (draft, "(= (+");
    put_neighbours (draft, graph, i, "<", "e", FALSE);
    put (draft, ") (if root%d 0 1))\n", i);
  }
}

void
write_valued_regions (Draft *draft)
{
  Graph graph = pick_graph (draft, pick (draft, 0, 3) ? 3 : 4, 1);

  declare_integers (draft, "p", graph.count, 0, graph.count < 4 ? pick (draft, 1, 2) : 1);
  put_spanning_forest (draft, &graph);
  for (int i = 0; i < graph.edge_count; i++)
    put (draft,
         pick (draft, 0, 1) ? "(=> e%1$d (&& (= p%2$d p%3$d) (!= r%2$d r%3$d)))\n"
                            : "(=> e%1$d (= p%2$d p%3$d))\n(=> e%1$d (!= r%2$d r%3$d))\n",
         i, graph.ends[i][0], graph.ends[i][1]);
  for (int value = 0; value < 2; value++) {
    put (draft, pick (draft, 0, 1) ? "(= (+" : "(<= (+");
    for (int i = 0; i < graph.count; i++)
      put (draft, " (if (&& root%d (= p%d %d)) 1 0)", i, i, value);
    put (draft, ") 1)\n");
  }
  for (int i = pick (draft, 0, 2); i > 0; i--)
    put (draft, "root%d\n", pick (draft, 0, graph.count - 1));
}

static void
put_sizes (Draft *draft, const Graph *graph)
{
  int size = pick (draft, 0, 1) ? pick (draft, 1, graph->count) : 0;

  declare_integers (draft, "w", graph->count, 1, graph->count);
  for (int i = 0; i < graph->count; i++) {
    put (draft, "(<= w%d psize%d)\n(=> root%d (= w%d psize%d))\n(= w%d (+ (+ 0", i, i, i, i, i, i);
    for (int j = 0; j < graph->edge_count; j++)
      if (across (graph, j, i) >= 0)
        put (draft, " (if (&& e%d (> r%d r%d)) w%d 0)", j, across (graph, j, i), i, across (graph, j, i));
    put (draft, size > 0 ? ") 1))\n(= psize%d %d)\n" : ") 1))\n", i, size);
  }
  for (int i = 0; i < graph->edge_count && size == 0; i++)
    put (draft, "(=> e%d (= psize%d psize%d))\n", i, graph->ends[i][0], graph->ends[i][1]);
}

void
write_labelled_regions (Draft *draft)
{
  Graph graph = pick_graph (draft, 3, 1);
  gboolean has_sizes = pick (draft, 0, 2) > 0;

  declare_booleans (draft, "p", graph.edge_count);
  declare_integers (draft, "psize", has_sizes ? graph.count : 0, 1, graph.count);
  declare_integers (draft, "g", graph.count, 0, graph.count - 1);
  put_spanning_forest (draft, &graph);
  for (int i = 0; i < graph.count; i++)
    put (draft, "(iff root%d (= r%d 0))\n(=> root%d (= g%d %d))\n", i, i, i, i, i);
  for (int i = 0; i < graph.edge_count; i++) {
    put (draft, "(=> e%1$d (!= r%2$d r%3$d))\n(=> e%1$d (= g%2$d g%3$d))\n", i, graph.ends[i][0],
         graph.ends[i][1]);
    put (draft, "(iff p%d (%s g%d g%d))\n", i, pick (draft, 0, 1) ? "=" : "!=", graph.ends[i][1],
         graph.ends[i][0]);
  }
  if (has_sizes)
    put_sizes (draft, &graph);
  put_clues (draft, graph.edge_count);
}

void
write_orders (Draft *draft)
{
  Graph graph = pick_graph (draft, 4, 3);

  declare_booleans (draft, "p", graph.edge_count);
  declare_integers (draft, "r", graph.count, 1, graph.count);
  for (int i = 0; i < graph.edge_count; i++)
    put (draft, "(=> p%d (%s r%d r%d))\n", i, pick (draft, 0, 1) ? "<" : ">", graph.ends[i][0],
         graph.ends[i][1]);
  put_clues (draft, graph.edge_count);
}

/* The compiler bounds how far a connected set reaches, if it finds a count of its vertices. */
void
write_counted_connected (Draft *draft)
{
  Graph graph = pick_graph (draft, 7, 3);
  gboolean counts_values = pick (draft, 0, 1);

  declare_booleans (draft, "p", graph.count);
  declare_integers (draft, "x", counts_values ? graph.count : 0, 0, 1);
  put (draft, "(graph-active-vertices-connected %d %d", graph.count, graph.edge_count);
  for (int i = 0; i < graph.count; i++)
    put (draft, " p%d", i);
  for (int i = 0; i < graph.edge_count; i++)
    put (draft, " %d %d", graph.ends[i][0], graph.ends[i][1]);
  put (draft, " )\n(%s (+", pick (draft, 0, 1) ? "=" : "<=");
  for (int i = 0; i < graph.count; i++)
    put (draft, counts_values ? " (if (= x%d 1) 1 0)" : " (if p%d 1 0)", i);
  put (draft, ") %d)\n", pick (draft, 1, graph.count - 1));
  for (int i = 0; i < graph.count && counts_values; i++)
    put (draft, "(iff p%d (= x%d 1))\n", i, i);
  for (int i = pick (draft, 0, 2); i > 0; i--)
    put (draft, "p%d\n", pick (draft, 0, graph.count - 1));
}

void
write_meanings (Draft *draft)
{
  Graph graph = pick_graph (draft, 4, 1);

  declare_booleans (draft, "p", graph.count);
  declare_integers (draft, "x", graph.count, 0, 2);
  for (int i = 0; i < graph.count; i++)
    put (draft, pick (draft, 0, 1) ? "(iff p%1$d (!= x%1$d 0))\n" : "(iff (< x%1$d 2) p%1$d)\n", i);
  for (int i = 0; i < graph.edge_count; i++)
    put (draft, "(=> (&& p%1$d p%2$d) (= x%1$d x%2$d))\n", graph.ends[i][0], graph.ends[i][1]);
}
