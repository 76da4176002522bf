/* Circuit, subcircuit and inverse. A large instance has a few open views among constants, so that brute force
 * can follow it across the words of a bit set. */
#include "tests/propagators/harness.h"

#define LARGEST 150

enum { VERTICES, IS_COMPLETE };
/* The two first indices; then for each term its value, or OPEN if it is the next view. */
enum { FIRST, OTHER_FIRST, TERMS };

#define OPEN G_MININT64

static gint64
draw_first (StvShape *shape)
{
  static const gint64 firsts[] = { 0, 1, 1, -3, 1000, STV_LIMIT / 4, -STV_LIMIT / 4 };

  return firsts[stv_shape_pick (shape, 0, G_N_ELEMENTS (firsts) - 1)];
}

static void
shuffle (StvShape *shape, guint *order, guint count)
{
  for (guint i = 0; i < count; i++) {
    guint j = (guint) stv_shape_pick (shape, 0, i);

    order[i] = i;
    order[i] = order[j];
    order[j] = i;
  }
}

/* Terms that can spell the permutation. The open ones choose among its values at the open positions. */
static void
draw_terms (StvShape *shape, gint64 *terms, const guint *permutation, const gboolean *is_open, gint64 first)
{
  gint64 values[LARGEST + 2] = { first - 1, first + shape->sizes[VERTICES] };
  guint value_count = 2;
  guint skipped = stv_shape_pick (shape, 0, 2) == 0 ? 0 : 2;

  for (guint i = 0; i < shape->sizes[VERTICES]; i++)
    if (is_open[i])
      values[value_count++] = first + permutation[i];
  for (guint i = 0; i < shape->sizes[VERTICES]; i++) {
    terms[i] = is_open[i] ? OPEN : first + permutation[i];
    if (is_open[i])
      stv_shape_add_among (shape, values + skipped, value_count - skipped);
  }
}

static void
draw_size (StvShape *shape, gboolean *is_open, guint most_open)
{
  guint open = (guint) stv_shape_pick (shape, 0, most_open);
  guint count = stv_shape_pick (shape, 0, 2) == 0 ? (guint) stv_shape_pick (shape, open, LARGEST) : open;
  guint order[LARGEST];

  shuffle (shape, order, count);
  for (guint i = 0; i < count; i++)
    is_open[order[i]] = i < open;
  shape->sizes[VERTICES] = count;
  shape->constants[FIRST] = draw_first (shape);
  shape->constants[OTHER_FIRST] = draw_first (shape);
}

static void
draw_circuit (StvShape *shape)
{
  gboolean is_open[LARGEST] = { FALSE };
  guint order[LARGEST];
  guint next[LARGEST] = { 0 };

  draw_size (shape, is_open, 8);
  shape->sizes[IS_COMPLETE] = (guint) stv_shape_pick (shape, 0, 1);

  guint count = shape->sizes[VERTICES];
  guint members = shape->sizes[IS_COMPLETE] ? count : (guint) stv_shape_pick (shape, 0, count);

  shuffle (shape, order, count);
  for (guint i = 0; i < count; i++)
    next[order[i]] = order[i < members ? (i + 1) % members : i];
  draw_terms (shape, shape->constants + TERMS, next, is_open, shape->constants[FIRST]);
}

static void
draw_inverse (StvShape *shape)
{
  gboolean is_open[2][LARGEST] = { { FALSE } };
  guint lists[2][LARGEST] = { { 0 } };

  draw_size (shape, is_open[0], 5);
  shuffle (shape, lists[0], shape->sizes[VERTICES]);
  for (guint i = 0; i < shape->sizes[VERTICES]; i++) {
    lists[1][lists[0][i]] = i;
    is_open[1][lists[0][i]] = is_open[0][i];
  }
  draw_terms (shape, shape->constants + TERMS, lists[0], is_open[0], shape->constants[OTHER_FIRST]);
  draw_terms (shape, shape->constants + TERMS + shape->sizes[VERTICES], lists[1], is_open[1],
              shape->constants[FIRST]);
}

static void
list_values (const StvShape *shape, const gint64 *values, guint count, gint64 *terms)
{
  for (guint i = 0; i < count; i++)
    terms[i] = shape->constants[TERMS + i] == OPEN ? *values++ : shape->constants[TERMS + i];
}

static void
list_views (StvStore *store, const StvShape *shape, const StvView *views, guint count, StvView *terms)
{
  for (guint i = 0; i < count; i++)
    terms[i] =
        shape->constants[TERMS + i] == OPEN ? *views++ : stv_constant (store, shape->constants[TERMS + i]);
}

static gboolean
circuit_holds (const StvShape *shape, const gint64 *values)
{
  guint count = shape->sizes[VERTICES];
  gint64 next[LARGEST];
  gboolean is_seen[LARGEST] = { FALSE };
  guint cycles = 0;

  list_values (shape, values, count, next);
  for (guint i = 0; i < count; i++) {
    next[i] -= shape->constants[FIRST];
    STV_TRY (next[i] >= 0 && next[i] < count && (next[i] != i || !shape->sizes[IS_COMPLETE]));
  }
  for (guint i = 0; i < count; i++) {
    gint64 vertex = i;

    if (is_seen[i])
      continue;
    cycles += next[i] != i;
    for (; !is_seen[vertex]; vertex = next[vertex])
      is_seen[vertex] = TRUE;
    STV_TRY (vertex == i);
  }
  return cycles <= 1;
}

static gboolean
inverse_holds (const StvShape *shape, const gint64 *values)
{
  guint count = shape->sizes[VERTICES];
  gint64 terms[2 * LARGEST] = { 0 };

  list_values (shape, values, 2 * count, terms);
  for (guint i = 0; i < count; i++) {
    gint64 j = terms[i] - shape->constants[OTHER_FIRST];

    STV_TRY (j >= 0 && j < count && terms[count + j] == shape->constants[FIRST] + i);
  }
  return TRUE;
}

static void
post_circuit (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  StvView terms[LARGEST];
  StvCircuit circuit = { terms, shape->sizes[VERTICES], shape->constants[FIRST],
                         shape->sizes[IS_COMPLETE] != 0 };

  list_views (store, shape, views, circuit.count, terms);
  stv_post (store, STV_KIND_CIRCUIT, level, &(StvArguments){ .circuit = circuit });
}

static void
post_inverse (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  StvView terms[2 * LARGEST];
  guint count = shape->sizes[VERTICES];
  StvInverse inverse = { { terms, terms + count },
                         { shape->constants[FIRST], shape->constants[OTHER_FIRST] },
                         count };

  list_views (store, shape, views, 2 * count, terms);
  stv_post (store, STV_KIND_INVERSE, level, &(StvArguments){ .inverse = inverse });
}

static gboolean
has_term (const StvShape *shape, const StvView *const *views, guint term, gint64 value)
{
  return views[term] != NULL ? stv_contains (*views[term], value) : shape->constants[TERMS + term] == value;
}

static void
find_views (const StvShape *shape, const StvView *views, guint count, const StvView **found)
{
  for (guint i = 0; i < count; i++)
    found[i] = shape->constants[TERMS + i] == OPEN ? views++ : NULL;
}

static guint
count_reached (const StvShape *shape, const StvView *const *views, guint vertex, gboolean is_backward,
               gboolean *is_reached)
{
  guint reached = 1;

  is_reached[vertex] = TRUE;
  for (guint other = 0; other < shape->sizes[VERTICES]; other++)
    if (!is_reached[other]
        && has_term (shape, views, is_backward ? other : vertex,
                     shape->constants[FIRST] + (is_backward ? vertex : other)))
      reached += count_reached (shape, views, other, is_backward, is_reached);
  return reached;
}

/* Whether the fixed successors lead from one vertex to another, past a number of vertices short of `needed`.
 */
static gboolean
is_short_path (const StvShape *shape, const StvView *const *views, guint from, guint to, guint needed)
{
  for (guint size = 1; size < needed; size++) {
    if (from == to)
      return size > 1;
    STV_TRY (views[from] == NULL || stv_is_fixed (*views[from]));
    from = (guint) ((views[from] != NULL ? stv_min (*views[from]) : shape->constants[TERMS + from])
                    - shape->constants[FIRST]);
  }
  return FALSE;
}

static const char *
find_unapplied_circuit_rule (const StvShape *shape, const StvView *open_views, StvConsistency level)
{
  const StvView *views[LARGEST] = { NULL };
  gint64 first = shape->constants[FIRST];
  guint members = 0, member = 0, optional = 0;

  find_views (shape, open_views, shape->sizes[VERTICES], views);
  for (guint i = 0; i < shape->sizes[VERTICES]; i++)
    if (!has_term (shape, views, i, first + i)) {
      members++;
      member = i;
    } else {
      optional += views[i] != NULL && !stv_is_fixed (*views[i]);
    }
  for (guint i = 0; i < shape->sizes[VERTICES]; i++)
    if (views[i] != NULL)
      STV_FOR_EACH_VALUE (value, *views[i])
        if (is_short_path (shape, views, (guint) (value - first), i, members))
          return "a path may close too early";
  for (gboolean is_backward = FALSE; level >= STV_LEVEL_BOUNDS && members > 0 && is_backward <= TRUE;
       is_backward++)
    if (count_reached (shape, views, member, is_backward, (gboolean[LARGEST]){ FALSE }) < members + optional)
      return "the vertices that may be visited are not strongly connected";
  return NULL;
}

static const char *
find_unapplied_inverse_rule (const StvShape *shape, const StvView *open_views,
                             G_GNUC_UNUSED StvConsistency level)
{
  const StvView *views[2 * LARGEST] = { NULL };
  guint count = shape->sizes[VERTICES];

  find_views (shape, open_views, 2 * count, views);
  for (guint i = 0; i < count; i++)
    for (guint j = 0; views[i] != NULL && j < count; j++)
      if (has_term (shape, views, i, shape->constants[OTHER_FIRST] + j)
          != has_term (shape, views, count + j, shape->constants[FIRST] + i))
        return "only one list has a pair";
  return NULL;
}

static const StvSubject circuit = {
  "circuit",
  STV_KIND_CIRCUIT,
  draw_circuit,
  circuit_holds,
  post_circuit,
  .find_unapplied_rule = find_unapplied_circuit_rule,
  .limit = STV_LIMIT / 2,
  .trials = 1500,
};

static const StvSubject inverse = {
  "inverse",
  STV_KIND_INVERSE,
  draw_inverse,
  inverse_holds,
  post_inverse,
  .claims = { [STV_LEVEL_AUTO] = STV_CLAIM_FORWARD,
              STV_CLAIM_FORWARD,
              [STV_LEVEL_DOMAIN] = STV_CLAIM_DOMAIN },
  .find_unapplied_rule = find_unapplied_inverse_rule,
  .limit = STV_LIMIT / 2,
  .trials = 1000,
};

int
main (void)
{
  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (circuit), STV_HARNESS_TEST (inverse) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
