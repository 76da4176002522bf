/* The views are the list, the totals, and the cost if there is one. The constants are the listed values and
 * then the weights. */
#include "tests/propagators/harness.h"

enum { COUNT, VALUE_COUNT, HAS_COSTS, PADDING };

#define MOST_PADDING 64
#define ROOM (MOST_PADDING + STV_SHAPE_VIEWS)

static void
draw (StvShape *shape)
{
  guint count = (guint) stv_shape_pick (shape, 0, 6);
  gint64 highest = stv_shape_pick (shape, 1, 4);
  gboolean lists_all = stv_shape_pick (shape, 0, 1) == 0;
  guint listed = 0;

  stv_shape_add_spread (shape, count, 0, highest);
  for (gint64 number = 0; number <= highest; number++) {
    gint64 value = stv_shape_spread (shape, number);

    if ((lists_all || stv_shape_pick (shape, 0, 2) > 0)
        && (listed == 0 || value > shape->constants[listed - 1]))
      shape->constants[listed++] = value;
  }
  for (guint j = 0; j < listed; j++)
    stv_shape_add (shape, 1, stv_shape_pick (shape, -1, 1), stv_shape_pick (shape, 1, 3));
  if (stv_shape_pick (shape, 0, 7) == 0 && stv_shape_spread (shape, 0) > -STV_LIMIT + MOST_PADDING)
    shape->sizes[PADDING] = (guint) stv_shape_pick (shape, MOST_PADDING - 6, MOST_PADDING);
  shape->sizes[COUNT] = count;
  shape->sizes[VALUE_COUNT] = listed;
}

static void
draw_with_costs (StvShape *shape)
{
  gint64 scale = stv_shape_pick (shape, 0, 7) == 0 ? (gint64) 1 << 37 : 1;
  gint64 costs[24];

  draw (shape);
  shape->sizes[HAS_COSTS] = TRUE;
  for (guint k = 0; k < shape->sizes[COUNT] * shape->sizes[VALUE_COUNT]; k++)
    shape->constants[shape->sizes[VALUE_COUNT] + k] = scale * stv_shape_pick (shape, -2, 4);
  for (guint k = 0; k < G_N_ELEMENTS (costs); k++)
    costs[k] = scale * ((gint64) k - 7);
  stv_shape_add_among (shape, costs, G_N_ELEMENTS (costs));
}

/* Fills in the totals and the cost that the list's values give. */
static void
evaluate (const StvShape *shape, const gint64 *list, gint64 *results)
{
  guint value_count = shape->sizes[VALUE_COUNT];

  results[value_count] = 0;
  for (guint j = 0; j < value_count; j++) {
    results[j] = 0;
    for (guint i = 0; i < shape->sizes[COUNT]; i++)
      if (list[i] == shape->constants[j]) {
        results[j]++;
        results[value_count] += shape->constants[value_count + i * value_count + j];
      }
  }
}

static gboolean
holds (const StvShape *shape, const gint64 *values)
{
  gint64 results[STV_SHAPE_VIEWS] = { 0 };

  evaluate (shape, values, results);
  for (guint i = shape->sizes[COUNT]; i < shape->count; i++)
    STV_TRY (values[i] == results[i - shape->sizes[COUNT]]);
  return TRUE;
}

/* The padding is lower values, each taken by one constant, which push the columns across a word's end. */
static void
post (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  guint padding = shape->sizes[PADDING];
  guint count = shape->sizes[COUNT];
  guint value_count = shape->sizes[VALUE_COUNT];
  StvView list[ROOM];
  StvView totals[ROOM];
  gint64 values[ROOM] = { 0 };
  g_autofree gint64 *weights = g_new0 (gint64, (gsize) ROOM * ROOM);
  StvCardinality cardinality = { list, padding + count, values, totals, padding + value_count };

  for (guint j = 0; j < cardinality.value_count; j++) {
    values[j] = j < padding ? stv_shape_spread (shape, 0) - padding + j : shape->constants[j - padding];
    totals[j] = j < padding ? stv_constant (store, 1) : views[count + j - padding];
  }
  for (guint i = 0; i < cardinality.count; i++)
    list[i] = i < padding ? stv_constant (store, values[i]) : views[i - padding];
  if (shape->sizes[HAS_COSTS]) {
    for (guint i = 0; i < count; i++)
      for (guint j = 0; j < value_count; j++)
        weights[(padding + i) * cardinality.value_count + padding + j] =
            shape->constants[(i + 1) * value_count + j];
    cardinality.weights = weights;
    cardinality.cost = views[shape->count - 1];
  }
  stv_post (store, shape->sizes[HAS_COSTS] ? STV_KIND_CARDINALITY_COSTS : STV_KIND_CARDINALITY, level,
            &(StvArguments){ .cardinality = cardinality });
}

/* With holes in the totals, domain consistency is NP-hard. */
static StvClaim
claim (const StvShape *shape, const StvView *views, StvConsistency level, guint index)
{
  if (level == STV_LEVEL_BOUNDS && index < shape->sizes[COUNT])
    return STV_CLAIM_BOUNDS_Z | STV_CLAIM_FORWARD;
  for (guint i = shape->sizes[COUNT]; i < shape->count; i++)
    if (level != STV_LEVEL_DOMAIN || stv_has_holes (views[i]))
      return STV_CLAIM_FORWARD;
  return STV_CLAIM_DOMAIN;
}

/* The least and the greatest cost with the totals within their bounds, and the view `index` at the value. */
static StvRange
enumerate_costs (const StvShape *shape, const StvView *views, guint index, gint64 value)
{
  guint count = shape->sizes[COUNT];
  guint value_count = shape->sizes[VALUE_COUNT];
  StvRange costs = { G_MAXINT64, G_MININT64 };
  gint64 list[STV_SHAPE_VIEWS] = { 0 };
  gint64 results[STV_SHAPE_VIEWS];
  guint i = 0;

  for (i = 0; i < count; i++)
    list[i] = i == index ? value : stv_min (views[i]);
  do {
    guint j = 0;

    evaluate (shape, list, results);
    while (j < value_count && results[j] >= stv_min (views[count + j])
           && results[j] <= stv_max (views[count + j]))
      j++;
    if (j == value_count)
      costs = (StvRange){ MIN (costs.low, results[j]), MAX (costs.high, results[j]) };
    for (i = 0; i < count && (i == index || list[i] == stv_max (views[i])); i++)
      list[i] = i == index ? value : stv_min (views[i]);
    if (i < count)
      list[i] = stv_value_from (views[i], list[i] + 1);
  } while (i < count);
  return costs;
}

static const char *
find_unapplied_cost_rule (const StvShape *shape, const StvView *views, StvConsistency level)
{
  StvView cost = views[shape->count - 1];

  if (level != STV_LEVEL_DOMAIN)
    return NULL;

  StvRange costs = enumerate_costs (shape, views, G_MAXUINT, 0);

  if (stv_min (cost) < costs.low || stv_max (cost) > costs.high)
    return "the cost lies between the cheapest and the dearest flow";
  for (guint i = 0; i < shape->sizes[COUNT]; i++)
    STV_FOR_EACH_VALUE (value, views[i]) {
      costs = enumerate_costs (shape, views, i, value);
      if (costs.low > stv_max (cost) || costs.high < stv_min (cost))
        return "each value is in a flow that is cheap enough, and in one that is dear enough";
    }
  return NULL;
}

static const StvSubject cardinality = {
  "global_cardinality", STV_KIND_CARDINALITY, draw, holds, post, .claim = claim, .trials = 2000,
};

static const StvSubject costs = {
  "global_cardinality_with_costs",
  STV_KIND_CARDINALITY_COSTS,
  draw_with_costs,
  holds,
  post,
  .find_unapplied_rule = find_unapplied_cost_rule,
  .trials = 2000,
};

int
main (void)
{
  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (cardinality), STV_HARNESS_TEST (costs) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
