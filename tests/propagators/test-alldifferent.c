#include "tests/propagators/harness.h"

static void
draw (StvShape *shape)
{
  guint count = (guint) stv_shape_pick (shape, 0, 7);

  stv_shape_add_spread (shape, count, -1, count + stv_shape_pick (shape, -1, 1));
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

int
main (void)
{
  StvSubject many = alldifferent;

  many.name = "alldifferent of many views";
  many.draw = draw_many;
  many.trials = 60;

  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (alldifferent), STV_HARNESS_TEST (many) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
