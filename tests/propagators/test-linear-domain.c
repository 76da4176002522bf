/* Linear equalities at the domain level. View 0 is the condition, and the constants are the right-hand side
 * and then the coefficients. */
#include "propagators/linear/sum.h"
#include "tests/propagators/harness.h"

static void
draw_terms (StvShape *shape, guint count, gint64 largest_coefficient, gint64 largest_value)
{
  stv_shape_add (shape, 1, stv_shape_pick (shape, 0, 1), 1);
  for (guint i = 1; i <= count; i++) {
    gint64 values[5];

    for (guint j = 0; j < G_N_ELEMENTS (values); j++)
      values[j] = stv_shape_pick (shape, -largest_value, largest_value);
    stv_shape_add_among (shape, values, G_N_ELEMENTS (values));
    shape->constants[i] =
        stv_shape_pick (shape, 1, largest_coefficient) * (2 * stv_shape_pick (shape, 0, 1) - 1);
    shape->constants[0] += shape->constants[i] * values[0];
  }
}

static void
draw_pair (StvShape *shape)
{
  stv_shape_add (shape, 1, stv_shape_pick (shape, 0, 1), 1);
  stv_shape_add_spread (shape, 2, -4, 4);
  shape->constants[0] = stv_shape_pick (shape, -1, 1);
  shape->constants[1] = 1;
  shape->constants[2] = -1;
}

static void
draw_triple (StvShape *shape)
{
  draw_terms (shape, 3, 1, (gint64) 1 << stv_shape_pick (shape, 2, 6));
}

static void
draw_sum (StvShape *shape)
{
  draw_terms (shape, stv_shape_pick (shape, 2, 5), (gint64) 1 << stv_shape_pick (shape, 0, 7), 4);
}

static gboolean
holds (const StvShape *shape, const gint64 *values)
{
  StvWide sum = 0;

  for (guint i = 1; i < shape->count; i++)
    sum += (StvWide) shape->constants[i] * values[i];
  return values[0] == 0 || sum == shape->constants[0];
}

static void
post (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  g_auto (StvSum) sum;

  stv_sum_init (&sum);
  sum.constant = -shape->constants[0];
  for (guint i = 1; i < shape->count; i++)
    stv_sum_add (&sum, shape->constants[i], views[i]);
  stv_sum_post (store, &sum, STV_EQUAL, stv_holds (views[0]), level);
}

#define SUBJECT(name, draw)                                                                                  \
  {                                                                                                          \
    name, STV_KIND_LINEAR, draw, holds, post, { [STV_LEVEL_DOMAIN] = STV_CLAIM_DOMAIN },                     \
        .limit = STV_LIMIT - 1, .trials = 1000                                                               \
  }

static const StvSubject pair = SUBJECT ("x = y + c", draw_pair);
static const StvSubject triple = SUBJECT ("x + y = z", draw_triple);
static const StvSubject weighted = SUBJECT ("weighted sum", draw_sum);

int
main (void)
{
  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (pair), STV_HARNESS_TEST (triple),
                                      STV_HARNESS_TEST (weighted) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
