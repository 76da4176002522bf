#include "propagators/alldifferent-except/alldifferent-except.h"
#include "tests/propagators/harness.h"

static void
draw (StvShape *shape)
{
  guint count = (guint) stv_shape_pick (shape, 0, 7);

  stv_shape_add_spread (shape, count, -1, count + stv_shape_pick (shape, -1, 1));
}

/* One view reaches far below the others, which fit a word only once it has risen or is fixed. */
static void
draw_straggler (StvShape *shape)
{
  guint count = (guint) stv_shape_pick (shape, 3, 5);

  stv_shape_add_spread (shape, count, 0, count);
  stv_shape_add_spread (shape, 1, -70, count);
}

/* Too many views for a rule, in small groups that overlap their neighbours. */
static void
draw_many (StvShape *shape)
{
  for (gint64 i = 0; i < 35; i++)
    stv_shape_add_spread (shape, 1, i < 6 ? -1 : 2 * i - 7, i < 6 ? 5 : 2 * i - 5);
}

static gboolean
holds (const StvShape *shape, const gint64 *values)
{
  for (guint i = 0; i < shape->count; i++)
    for (guint j = 0; j < i; j++)
      STV_TRY (values[i] != values[j]);
  return TRUE;
}

static void
post (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  stv_post (store, STV_KIND_ALLDIFFERENT, level, &(StvArguments){ .alldifferent = { views, shape->count } });
}

static const char *
find_unapplied_rule (const StvShape *shape, const StvView *views, G_GNUC_UNUSED StvConsistency level)
{
  for (guint i = 0; i < shape->count; i++)
    for (guint j = 0; j < shape->count; j++)
      if (i != j && stv_is_fixed (views[i]) && stv_contains (views[j], stv_min (views[i])))
        return "remove fixed values";
  return NULL;
}

static const StvSubject alldifferent = {
  "alldifferent",
  STV_KIND_ALLDIFFERENT,
  draw,
  holds,
  post,
  .claims = { [STV_LEVEL_BOUNDS] = STV_CLAIM_BOUNDS_Z, [STV_LEVEL_DOMAIN] = STV_CLAIM_DOMAIN },
  .find_unapplied_rule = find_unapplied_rule,
  .trials = 1500,
};

/* The constants are the ends of the ranges of exceptions. */
static void
draw_exceptions (StvShape *shape)
{
  guint count = (guint) stv_shape_pick (shape, 0, 7);

  shape->sizes[0] = (guint) stv_shape_pick (shape, 0, 2);
  for (guint k = 0; k < 2 * shape->sizes[0]; k += 2) {
    gint64 low = stv_shape_pick (shape, -1, count);

    shape->constants[k] = stv_shape_spread (shape, low);
    shape->constants[k + 1] = stv_shape_spread (shape, low + (stv_shape_pick (shape, 0, 3) == 0));
  }
  stv_shape_add_spread (shape, count, -1, MAX (count, 3) + stv_shape_pick (shape, -3, 0));
}

static gboolean
holds_with_exceptions (const StvShape *shape, const gint64 *values)
{
  for (guint i = 0; i < shape->count; i++) {
    gboolean is_exception = FALSE;

    for (guint k = 0; k < 2 * shape->sizes[0]; k += 2)
      is_exception |= values[i] >= shape->constants[k] && values[i] <= shape->constants[k + 1];
    for (guint j = 0; j < i; j++)
      STV_TRY (is_exception || values[i] != values[j]);
  }
  return TRUE;
}

static void
post_with_exceptions (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  StvRange ranges[] = { { shape->constants[0], shape->constants[1] },
                        { shape->constants[2], shape->constants[3] } };
  StvAlldifferentExcept all = { views, shape->count, ranges, shape->sizes[0] };

  stv_post (store, STV_KIND_ALLDIFFERENT_EXCEPT, level, &(StvArguments){ .own = &all });
}

static const StvSubject except = {
  "alldifferent_except",
  STV_KIND_ALLDIFFERENT_EXCEPT,
  draw_exceptions,
  holds_with_exceptions,
  post_with_exceptions,
  .claims = { [STV_LEVEL_VALUE] = STV_CLAIM_FORWARD, [STV_LEVEL_DOMAIN] = STV_CLAIM_DOMAIN },
  .trials = 1000,
};

int
main (void)
{
  StvSubject many = alldifferent;
  StvSubject straggler = alldifferent;

  straggler.name = "alldifferent with a straggler";
  straggler.draw = draw_straggler;
  straggler.trials = 300;
  many.name = "alldifferent of many views";
  many.draw = draw_many;
  many.trials = 60;

  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (alldifferent), STV_HARNESS_TEST (many),
                                      STV_HARNESS_TEST (straggler), STV_HARNESS_TEST (except) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
