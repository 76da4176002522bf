/* Element, through the harness. The views are the items, the result and then the index. */
#include "tests/propagators/harness.h"

static void
draw_variables (StvShape *shape)
{
  shape->sizes[0] = (guint) stv_shape_pick (shape, 0, 4);
  stv_shape_add_spread (shape, shape->sizes[0] + 1, -2, 5);
  stv_shape_add (shape, 1, -1, shape->sizes[0]);
}

static gboolean
variables_hold (const StvShape *shape, const gint64 *values)
{
  guint count = shape->sizes[0];
  gint64 index = values[count + 1];

  return index >= 0 && index < count && values[index] == values[count];
}

static void
post_variables (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  guint count = shape->sizes[0];

  stv_post (store, STV_KIND_ELEMENT, level,
            &(StvArguments){ .element = { views[count + 1], views, count, views[count] } });
}

/* A long list, of constants apart from the `sizes[1]` views that recur in it. */
static void
draw_list (StvShape *shape, guint view_count)
{
  gint64 most = stv_shape_pick (shape, 1, 3) == 1 ? 150 : 12;
  gint64 variety = stv_shape_pick (shape, 1, most);

  shape->sizes[0] = (guint) stv_shape_pick (shape, 1, most);
  shape->sizes[1] = view_count;
  for (guint i = 0; i < shape->sizes[0]; i++)
    shape->constants[i] = stv_shape_spread (shape, stv_shape_pick (shape, 0, variety));
  stv_shape_add_spread (shape, view_count + 1, -1, variety);
  stv_shape_add (shape, 1, -2, shape->sizes[0] + 1);
}

static void
draw_constants (StvShape *shape)
{
  draw_list (shape, 0);
}

static void
draw_mixed (StvShape *shape)
{
  draw_list (shape, 2);
}

/* The views stand at the end of the list, where positions cross a word. */
static gint64
view_at (const StvShape *shape, gint64 position)
{
  gint64 from_end = shape->sizes[0] - 1 - position;

  return from_end < shape->sizes[1] ? from_end : -1;
}

static gboolean
list_holds (const StvShape *shape, const gint64 *values)
{
  gint64 index = values[shape->sizes[1] + 1];

  return index >= 0 && index < shape->sizes[0]
         && values[shape->sizes[1]]
                == (view_at (shape, index) >= 0 ? values[view_at (shape, index)] : shape->constants[index]);
}

static void
post_list (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  StvView items[STV_SHAPE_VALUES];
  guint result = shape->sizes[1];

  for (guint i = 0; i < shape->sizes[0]; i++)
    items[i] =
        view_at (shape, i) >= 0 ? views[view_at (shape, i)] : stv_constant (store, shape->constants[i]);
  stv_post (store, STV_KIND_ELEMENT, level,
            &(StvArguments){ .element = { views[result + 1], items, shape->sizes[0], views[result] } });
}

/* `sizes[1]` constraints with constant results on one list; the views are the items and then the indices. */
static void
draw_channel (StvShape *shape)
{
  shape->sizes[0] = (guint) stv_shape_pick (shape, 1, 4);
  shape->sizes[1] = (guint) stv_shape_pick (shape, 1, 3);
  stv_shape_add_spread (shape, shape->sizes[0], 0, 3);
  stv_shape_add (shape, shape->sizes[1], -1, shape->sizes[0]);
  for (guint i = 0; i < shape->sizes[1]; i++)
    shape->constants[i] = stv_shape_spread (shape, stv_shape_pick (shape, 0, 3));
}

static gboolean
channel_holds (const StvShape *shape, const gint64 *values)
{
  for (guint i = 0; i < shape->sizes[1]; i++) {
    gint64 index = values[shape->sizes[0] + i];

    STV_TRY (index >= 0 && index < shape->sizes[0] && values[index] == shape->constants[i]);
  }
  return TRUE;
}

static void
post_channel (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  guint count = shape->sizes[0];

  for (guint i = 0; i < shape->sizes[1]; i++)
    stv_post (store, STV_KIND_ELEMENT, level,
              &(StvArguments){
                  .element = { views[count + i], views, count, stv_constant (store, shape->constants[i]) } });
}

/* Each constraint is consistent by itself, which their conjunction need not be. */
static const char *
find_stale_position (const StvShape *shape, const StvView *views, StvConsistency level)
{
  for (guint i = 0; i < shape->sizes[1] && level == STV_LEVEL_DOMAIN; i++) {
    StvView index = views[shape->sizes[0] + i];

    STV_FOR_EACH_VALUE (position, index)
      if (!stv_contains (views[position], shape->constants[i]))
        return "a position whose item lacks the value";
    if (stv_is_fixed (index) && !stv_is_fixed (views[stv_min (index)]))
      return "a chosen item that is not fixed";
  }
  return NULL;
}

#define CLAIMS                                                                                               \
  {                                                                                                          \
    [STV_LEVEL_BOUNDS] = STV_CLAIM_BOUNDS_Z, [STV_LEVEL_DOMAIN] = STV_CLAIM_DOMAIN                           \
  }

static const StvSubject subjects[] = {
  { "variables", STV_KIND_ELEMENT, draw_variables, variables_hold, post_variables, CLAIMS, .trials = 1000 },
  { "constants", STV_KIND_ELEMENT, draw_constants, list_holds, post_list, CLAIMS },
  { "long list", STV_KIND_ELEMENT, draw_mixed, list_holds, post_list, CLAIMS },
  { "constant results", STV_KIND_ELEMENT, draw_channel, channel_holds, post_channel,
    .find_unapplied_rule = find_stale_position },
};

int
main (void)
{
  struct CMUnitTest tests[G_N_ELEMENTS (subjects)];

  for (guint i = 0; i < G_N_ELEMENTS (subjects); i++)
    tests[i] = STV_HARNESS_TEST (subjects[i]);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
