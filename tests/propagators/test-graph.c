/* The two graph constraints against brute force. The ends of the edges are the shape's first constants. */
#include "tests/propagators/harness.h"

#define MOST_VERTICES 11
#define MOST_EDGES 16

#define VERTICES(shape) ((shape)->sizes[0])
#define EDGES(shape) ((shape)->sizes[1])
/* For a division, whose views are the borders and then the sizes: a bit for each vertex that has no size. */
#define UNSIZED(shape) ((shape)->sizes[2])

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

static void
post (StvStore *store, const StvShape *shape, StvKind kind, StvConsistency level, const StvView *vertices,
      const StvView *borders)
{
  guint ends[2 * MOST_EDGES];

  for (guint i = 0; i < 2 * EDGES (shape); i++)
    ends[i] = (guint) shape->constants[i];
  stv_post (store, kind, level,
            &(StvArguments){ .graph = { vertices, VERTICES (shape), ends, borders, EDGES (shape) } });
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
  post (store, shape, STV_KIND_CONNECTED, level, views, NULL);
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
  post (store, shape, STV_KIND_DIVISION, level, sizes, views);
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
  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (connected), STV_HARNESS_TEST (division) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
