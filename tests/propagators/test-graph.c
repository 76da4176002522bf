/* The two graph constraints against brute force. The ends of the edges are the shape's first constants. */
#include "engine/propagate.h"
#include "propagators/connected/reach.h"
#include "propagators/linear/sum.h"
#include "tests/propagators/harness.h"

#define MOST_VERTICES 11
#define MOST_EDGES 16

#define VERTICES(shape) ((shape)->sizes[0])
#define EDGES(shape) ((shape)->sizes[1])
/* For a division, whose views are the borders and then the sizes: a bit for each vertex that has no size. */
#define UNSIZED(shape) ((shape)->sizes[2])

/* For connected vertices that are counted: how many may be active. */
#define FEWEST(shape) ((shape)->sizes[2])
#define MOST(shape) ((shape)->sizes[3])

static void
draw_graph (StvShape *shape, guint most_vertices, guint most_edges)
{
  VERTICES (shape) = (guint) stv_shape_pick (shape, 0, most_vertices);
  EDGES (shape) =
      VERTICES (shape) == 0 ? 0 : (guint) stv_shape_pick (shape, VERTICES (shape) - 1, most_edges);
  for (guint i = 0; i < 2 * EDGES (shape); i++)
    shape->constants[i] = stv_shape_pick (shape, 0, VERTICES (shape) - 1);
}

/* Gives each vertex the least vertex that the usable edges connect it with. */
static void
label (const StvShape *shape, const gboolean *is_usable, guint *labels)
{
  for (guint vertex = 0; vertex < VERTICES (shape); vertex++)
    labels[vertex] = vertex;
  for (guint round = 0; round < VERTICES (shape); round++) {
    for (guint edge = 0; edge < EDGES (shape); edge++) {
      guint *a = &labels[shape->constants[2 * edge]], *b = &labels[shape->constants[2 * edge + 1]];

      if (is_usable[edge])
        *a = *b = MIN (*a, *b);
    }
  }
}

static StvGraph
graph_of (StvStore *store, const StvShape *shape, const StvView *vertices, const StvView *borders)
{
  guint *ends = stv_new (store, guint, 2 * MOST_EDGES);

  for (guint i = 0; i < 2 * EDGES (shape); i++)
    ends[i] = (guint) shape->constants[i];
  return (StvGraph){ vertices, VERTICES (shape), ends, borders, EDGES (shape) };
}

static void
draw_connected (StvShape *shape)
{
  draw_graph (shape, MOST_VERTICES, MOST_EDGES);
  stv_shape_add (shape, VERTICES (shape), 0, 1);
}

static gboolean
connected_holds (const StvShape *shape, const gint64 *values)
{
  gboolean is_usable[MOST_EDGES] = { 0 };
  guint labels[MOST_VERTICES], components = 0;

  for (guint edge = 0; edge < EDGES (shape); edge++)
    is_usable[edge] = values[shape->constants[2 * edge]] && values[shape->constants[2 * edge + 1]];
  label (shape, is_usable, labels);
  for (guint vertex = 0; vertex < VERTICES (shape); vertex++)
    components += values[vertex] && labels[vertex] == vertex;
  return components <= 1;
}

static void
post_connected (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  stv_post (store, STV_KIND_CONNECTED, level,
            &(StvArguments){ .graph = graph_of (store, shape, views, NULL) });
}

static void
draw_counted (StvShape *shape)
{
  draw_connected (shape);
  MOST (shape) = (guint) stv_shape_pick (shape, 0, VERTICES (shape));
  FEWEST (shape) = (guint) stv_shape_pick (shape, MOST (shape) / 2, MOST (shape));
}

static gboolean
counted_holds (const StvShape *shape, const gint64 *values)
{
  gint64 active = 0;

  for (guint vertex = 0; vertex < VERTICES (shape); vertex++)
    active += values[vertex];
  return active >= FEWEST (shape) && active <= MOST (shape) && connected_holds (shape, values);
}

static void
post_counted (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  StvGraph graph = graph_of (store, shape, views, NULL);
  g_auto (StvSum) sum;

  stv_sum_init (&sum);
  for (guint vertex = 0; vertex < VERTICES (shape); vertex++)
    stv_sum_add (&sum, 1, views[vertex]);
  stv_sum_add (&sum, -1, stv_variable_new (store, FEWEST (shape), MOST (shape)));
  stv_sum_normalize (&sum);
  stv_sum_post (store, &sum, STV_EQUAL, stv_truth (store, TRUE), level);
  post_connected (store, shape, views, level);
  stv_connected_reach_post (store, &graph, (StvRange){ FEWEST (shape), MOST (shape) });
}

/* On a path of six from an active end, three active vertices are the first three. */
static void
test_reach_prunes (void **state G_GNUC_UNUSED)
{
  static const guint ends[] = { 0, 1, 1, 2, 2, 3, 3, 4, 4, 5 };
  g_autoptr (StvStore) store = stv_store_new ();
  StvView vertices[6];

  for (guint i = 0; i < 6; i++)
    vertices[i] = stv_variable_new (store, i == 0, 1);
  stv_connected_reach_post (store, &(StvGraph){ vertices, 6, ends, NULL, 5 }, (StvRange){ 3, 3 });
  stv_store_start (store);
  assert_true (stv_propagate (store));
  for (guint i = 0; i < 6; i++)
    assert_true (stv_is_fixed (vertices[i]) && stv_min (vertices[i]) == (i < 3));
}

static void
draw_division (StvShape *shape)
{
  draw_graph (shape, 6, 8);
  stv_shape_add (shape, EDGES (shape), 0, 1);
  UNSIZED (shape) = (guint) stv_shape_pick (shape, 0, 63);
  for (guint vertex = 0; vertex < VERTICES (shape); vertex++)
    if ((UNSIZED (shape) & stv_bit (vertex)) == 0)
      stv_shape_add (shape, 1, stv_shape_pick (shape, -1, 2), VERTICES (shape) + 1);
}

static gboolean
division_holds (const StvShape *shape, const gint64 *values)
{
  const gint64 *size = values + EDGES (shape);
  gboolean is_usable[MOST_EDGES] = { 0 };
  guint labels[MOST_VERTICES];
  gint64 counts[MOST_VERTICES] = { 0 };

  for (guint edge = 0; edge < EDGES (shape); edge++)
    is_usable[edge] = values[edge] == 0;
  label (shape, is_usable, labels);
  for (guint edge = 0; edge < EDGES (shape); edge++)
    if (values[edge] && labels[shape->constants[2 * edge]] == labels[shape->constants[2 * edge + 1]])
      return FALSE;
  for (guint vertex = 0; vertex < VERTICES (shape); vertex++)
    counts[labels[vertex]]++;
  for (guint vertex = 0; vertex < VERTICES (shape); vertex++)
    if ((UNSIZED (shape) & stv_bit (vertex)) == 0 && *size++ != counts[labels[vertex]])
      return FALSE;
  return TRUE;
}

static void
post_division (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  const StvView *size = views + EDGES (shape);
  StvView sizes[MOST_VERTICES] = { 0 };

  for (guint vertex = 0; vertex < VERTICES (shape); vertex++)
    if ((UNSIZED (shape) & stv_bit (vertex)) == 0)
      sizes[vertex] = *size++;
  stv_post (store, STV_KIND_DIVISION, level,
            &(StvArguments){ .graph = graph_of (store, shape, sizes, views) });
}

static const StvSubject connected = {
  .name = "connected",
  .kind = STV_KIND_CONNECTED,
  .draw = draw_connected,
  .holds = connected_holds,
  .post = post_connected,
  .claims = { [STV_LEVEL_AUTO] = STV_CLAIM_DOMAIN, [STV_LEVEL_DOMAIN] = STV_CLAIM_DOMAIN },
  .trials = 2000,
};

static const StvSubject counted = {
  .name = "connected and counted",
  .kind = STV_KIND_TOTAL,
  .draw = draw_counted,
  .holds = counted_holds,
  .post = post_counted,
  .trials = 2000,
};

static const StvSubject division = {
  .name = "division",
  .kind = STV_KIND_DIVISION,
  .draw = draw_division,
  .holds = division_holds,
  .post = post_division,
  .trials = 2000,
};

int
main (void)
{
  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (connected), STV_HARNESS_TEST (counted),
                                      cmocka_unit_test (test_reach_prunes), STV_HARNESS_TEST (division) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
