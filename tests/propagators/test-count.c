/* The views are the value, the total, and then the list. */
#include "tests/propagators/harness.h"

#define MOST_PADDING 62

static void
draw_with_value (StvShape *shape, gint64 low, gint64 high)
{
  guint count = (guint) stv_shape_pick (shape, 0, 6);

  shape->sizes[0] = MOST_PADDING * (guint) stv_shape_pick (shape, 0, 1);
  stv_shape_add_spread (shape, 1, low, high);
  stv_shape_add (shape, 1, -1, count + 1);
  stv_shape_add_spread (shape, count, 0, stv_shape_pick (shape, 1, 3));
}

static void
draw_constant (StvShape *shape)
{
  gint64 value = stv_shape_pick (shape, 0, 2);

  draw_with_value (shape, value, value);
}

static void
draw_variable (StvShape *shape)
{
  draw_with_value (shape, 0, stv_shape_pick (shape, 1, 4));
}

static gboolean
holds (const StvShape *shape, const gint64 *values)
{
  gint64 total = 0;

  for (guint i = 2; i < shape->count; i++)
    total += values[i] == values[0];
  return total == values[1];
}

/* Constants that are counted come first, often so many that the list takes a second word. */
static void
post (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  guint padding = stv_is_fixed (views[0]) ? shape->sizes[0] : 0;
  StvView list[MOST_PADDING + STV_SHAPE_VIEWS];
  StvCount count = { views[0], list, padding + shape->count - 2, stv_plus (views[1], padding) };

  for (guint i = 0; i < count.count; i++)
    list[i] = i < padding ? views[0] : views[2 + i - padding];
  if (ABS (views[1].offset) > STV_LIMIT - MOST_PADDING)
    count = (StvCount){ views[0], views + 2, shape->count - 2, views[1] };
  stv_post (store, STV_KIND_COUNT, level, &(StvArguments){ .count = count });
}

static const StvSubject constant = {
  "count of a constant",
  STV_KIND_COUNT,
  draw_constant,
  holds,
  post,
  .claims = { [STV_LEVEL_AUTO] = STV_CLAIM_DOMAIN, [STV_LEVEL_DOMAIN] = STV_CLAIM_DOMAIN },
  .trials = 1500,
};

/* Here the views are a total for each of the counted values, and then the list. */
#define COUNTS 6

static void
draw_several (StvShape *shape)
{
  for (guint j = 0; j < COUNTS; j++) {
    shape->constants[j] = stv_shape_spread (shape, stv_shape_pick (shape, 0, 4));
    stv_shape_add (shape, 1, 0, 2);
  }
  stv_shape_add_spread (shape, (guint) stv_shape_pick (shape, 1, 4), 0, 4);
}

static gboolean
several_hold (const StvShape *shape, const gint64 *values)
{
  for (guint j = 0; j < COUNTS; j++) {
    gint64 total = 0;

    for (guint i = COUNTS; i < shape->count; i++)
      total += values[i] == shape->constants[j];
    STV_TRY (total == values[j]);
  }
  return TRUE;
}

static void
post_several (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  for (guint j = 0; j < COUNTS; j++) {
    StvCount count = { stv_constant (store, shape->constants[j]), views + COUNTS, shape->count - COUNTS,
                       views[j] };

    stv_post (store, STV_KIND_COUNT, level, &(StvArguments){ .count = count });
  }
}

static const char *
find_inconsistent_count (const StvShape *shape, const StvView *views, G_GNUC_UNUSED StvConsistency level)
{
  for (guint j = 0; j < COUNTS; j++) {
    gint64 sure = 0;
    gint64 possible = 0;

    for (guint i = COUNTS; i < shape->count; i++) {
      possible += stv_contains (views[i], shape->constants[j]);
      sure += stv_contains (views[i], shape->constants[j]) && stv_is_fixed (views[i]);
    }
    if (stv_min (views[j]) < sure || stv_max (views[j]) > possible)
      return "the total lies between the sure and the possible";
    if (sure < possible && (stv_max (views[j]) == sure || stv_min (views[j]) == possible))
      return "a total at either end decides the views";
  }
  return NULL;
}

static const StvSubject several = {
  "several counts over one list",
  STV_KIND_COUNT,
  draw_several,
  several_hold,
  post_several,
  .find_unapplied_rule = find_inconsistent_count,
  .trials = 2000,
};

int
main (void)
{
  StvSubject variable = constant;

  variable.name = "count of a variable";
  variable.draw = draw_variable;

  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (constant), STV_HARNESS_TEST (variable),
                                      STV_HARNESS_TEST (several) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
