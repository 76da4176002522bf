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

int
main (void)
{
  StvSubject variable = constant;

  variable.name = "count of a variable";
  variable.draw = draw_variable;

  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (constant), STV_HARNESS_TEST (variable) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
