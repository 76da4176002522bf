/* The views are the total and then the list. */
#include "tests/propagators/harness.h"

#define PADDING 62

static void
draw (StvShape *shape)
{
  guint count = (guint) stv_shape_pick (shape, 0, 6);

  shape->sizes[0] =
      stv_shape_pick (shape, 0, 3) == 0 && stv_shape_spread (shape, 0) > -STV_LIMIT + PADDING ? PADDING : 0;
  stv_shape_add (shape, 1, -1, count + 1);
  stv_shape_add_spread (shape, count, 0, stv_shape_pick (shape, 1, 6));
}

static gint64
count_distinct (const gint64 *values, guint count)
{
  gint64 distinct = 0;

  for (guint i = 0; i < count; i++) {
    guint first = 0;

    while (values[first] != values[i])
      first++;
    distinct += first == i;
  }
  return distinct;
}

static gboolean
holds (const StvShape *shape, const gint64 *values)
{
  return values[0] == count_distinct (values + 1, shape->count - 1);
}

/* The padding is lower constants, which push the rows and the columns across a word's end. */
static void
post (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  guint padding = ABS (views[0].offset) < STV_LIMIT - PADDING ? shape->sizes[0] : 0;
  StvView list[PADDING + STV_SHAPE_VIEWS];
  StvNvalue nvalue = { list, padding + shape->count - 1, stv_plus (views[0], padding) };

  for (guint i = 0; i < nvalue.count; i++)
    list[i] =
        i < padding ? stv_constant (store, stv_shape_spread (shape, 0) - 1 - i) : views[1 + i - padding];
  stv_post (store, STV_KIND_NVALUE, level, &(StvArguments){ .nvalue = nvalue });
}

/* The fewest and the most different values among all assignments, from the domains or from the bounds, in
 * which the view `index` has the value. */
static StvRange
enumerate (const StvView *list, guint count, gboolean on_bounds, guint index, gint64 value)
{
  StvRange distinct = { count, 0 };
  gint64 values[STV_SHAPE_VIEWS];
  guint i = 0;

  for (i = 0; i < count; i++)
    values[i] = i == index ? value : stv_min (list[i]);
  do {
    gint64 now = count_distinct (values, count);

    distinct = (StvRange){ MIN (distinct.low, now), MAX (distinct.high, now) };
    for (i = 0; i < count && (i == index || values[i] == stv_max (list[i])); i++)
      values[i] = i == index ? value : stv_min (list[i]);
    if (i < count)
      values[i] = on_bounds ? values[i] + 1 : stv_value_from (list[i], values[i] + 1);
  } while (i < count);
  return distinct;
}

static gboolean
is_at_most_bounds_consistent (const StvView *list, guint count, StvView total)
{
  double volume = 1;

  for (guint i = 0; i < count; i++)
    volume *= (double) stv_span (list[i]) + 1;
  if (volume > 500)
    return TRUE;
  for (guint i = 0; i < count; i++) {
    STV_TRY (enumerate (list, count, TRUE, i, stv_min (list[i])).low <= stv_max (total));
    STV_TRY (enumerate (list, count, TRUE, i, stv_max (list[i])).low <= stv_max (total));
  }
  return enumerate (list, count, TRUE, count, 0).low <= stv_min (total);
}

static gboolean
is_at_least_domain_consistent (const StvView *list, guint count, StvView total)
{
  for (guint i = 0; i < count; i++)
    STV_FOR_EACH_VALUE (value, list[i])
      STV_TRY (enumerate (list, count, FALSE, i, value).high >= stv_min (total));
  return enumerate (list, count, FALSE, count, 0).high >= stv_max (total);
}

static const char *
find_unapplied_rule (const StvShape *shape, const StvView *views, StvConsistency level)
{
  const StvView *list = views + 1;
  guint count = shape->count - 1;

  if (level >= STV_LEVEL_BOUNDS && !is_at_most_bounds_consistent (list, count, views[0]))
    return "at most, on bounds";
  if (level == STV_LEVEL_DOMAIN && !is_at_least_domain_consistent (list, count, views[0]))
    return "at least, on domains";
  if (level == STV_LEVEL_DOMAIN && enumerate (list, count, FALSE, count, 0).low > stv_max (views[0]))
    return "search for a cover";
  return NULL;
}

static const StvSubject nvalue = {
  "nvalue",
  STV_KIND_NVALUE,
  draw,
  holds,
  post,
  .claims = { STV_CLAIM_FORWARD, STV_CLAIM_FORWARD, STV_CLAIM_FORWARD, STV_CLAIM_FORWARD },
  .find_unapplied_rule = find_unapplied_rule,
  .trials = 1000,
};

int
main (void)
{
  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (nvalue) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
