/* The views are the left vector and then the right. */
#include "tests/propagators/harness.h"

enum { LENGTH, IS_STRICT };

static void
draw (StvShape *shape)
{
  shape->sizes[LENGTH] = (guint) stv_shape_pick (shape, 0, 6);
  shape->sizes[IS_STRICT] = (guint) stv_shape_pick (shape, 0, 1);
  stv_shape_add_spread (shape, 2 * shape->sizes[LENGTH], 0, stv_shape_pick (shape, 1, 3));
}

static gboolean
holds (const StvShape *shape, const gint64 *values)
{
  const gint64 *right = values + shape->sizes[LENGTH];

  for (guint i = 0; i < shape->sizes[LENGTH]; i++)
    if (values[i] != right[i])
      return values[i] < right[i];
  return !shape->sizes[IS_STRICT];
}

static void
post (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  StvLex lex = { views, views + shape->sizes[LENGTH], shape->sizes[LENGTH], shape->sizes[IS_STRICT] != 0 };

  stv_post (store, STV_KIND_LEX, level, &(StvArguments){ .lex = lex });
}

static const StvSubject lex = {
  "lex",          STV_KIND_LEX,
  draw,           holds,
  post,           .claims = { [STV_LEVEL_AUTO] = STV_CLAIM_DOMAIN, [STV_LEVEL_DOMAIN] = STV_CLAIM_DOMAIN },
  .trials = 2000,
};

int
main (void)
{
  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (lex) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
