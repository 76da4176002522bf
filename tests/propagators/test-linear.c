/* Linear constraints under the harness, with every comparison. View 0 is the condition, and the constants are
 * the right-hand side and then the coefficients. */
#include "propagators/linear/sum.h"
#include "tests/propagators/harness.h"

enum { COMPARISON };

static void
draw_coefficients (StvShape *shape, gint64 largest)
{
  shape->sizes[COMPARISON] = (guint) stv_shape_pick (shape, STV_EQUAL, STV_GREATER);
  for (guint i = 1; i < shape->count; i++)
    shape->constants[i] = stv_shape_pick (shape, 1, largest) * (2 * stv_shape_pick (shape, 0, 1) - 1);
  shape->constants[0] = stv_shape_pick (shape, -3, 3) * stv_shape_pick (shape, 1, largest);
}

static void
draw_small (StvShape *shape)
{
  stv_shape_add (shape, 1, stv_shape_pick (shape, 0, 1), 1);
  stv_shape_add (shape, (guint) stv_shape_pick (shape, 0, 4), -3, 4);
  draw_coefficients (shape, (gint64) 1 << stv_shape_pick (shape, 0, 2));
}

static void
draw_booleans (StvShape *shape)
{
  stv_shape_add (shape, 1, stv_shape_pick (shape, 0, 1), 1);
  stv_shape_add (shape, (guint) stv_shape_pick (shape, 2, 9), 0, 1);
  draw_coefficients (shape, (gint64) 1 << stv_shape_pick (shape, 0, 2));
}

static void
draw_huge (StvShape *shape)
{
  stv_shape_add (shape, 1, stv_shape_pick (shape, 0, 1), 1);
  stv_shape_add_spread (shape, (guint) stv_shape_pick (shape, 1, 4), -3, 3);
  draw_coefficients (shape, (gint64) 1 << (20 * stv_shape_pick (shape, 0, 2)));
}

static gboolean
compares (const StvShape *shape, StvWide least, StvWide most)
{
  StvWide right = shape->constants[0];

  switch (shape->sizes[COMPARISON]) {
  case STV_EQUAL:
    return least <= right && right <= most;
  case STV_UNEQUAL:
    return least != right || most != right;
  case STV_LESS:
    return least < right;
  case STV_LESS_EQUAL:
    return least <= right;
  case STV_GREATER:
    return most > right;
  default:
    return most >= right;
  }
}

static gboolean
holds (const StvShape *shape, const gint64 *values)
{
  StvWide sum = 0;

  for (guint i = 1; i < shape->count; i++)
    sum += (StvWide) shape->constants[i] * values[i];
  return values[0] == 0 || compares (shape, sum, sum);
}

static gboolean
has_real_support (const StvShape *shape, const StvView *views, guint index, gint64 value)
{
  StvWide least = 0, most = 0;

  for (guint i = 1; i < shape->count; i++) {
    StvWide low = (StvWide) shape->constants[i] * (i == index ? value : stv_min (views[i]));
    StvWide high = (StvWide) shape->constants[i] * (i == index ? value : stv_max (views[i]));

    least += MIN (low, high);
    most += MAX (low, high);
  }
  return (index == 0 ? value : stv_min (views[0])) == 0 || compares (shape, least, most);
}

static void
post (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level)
{
  g_auto (StvSum) sum;

  stv_sum_init (&sum);
  sum.constant = -shape->constants[0];
  for (guint i = 1; i < shape->count; i++)
    stv_sum_add (&sum, shape->constants[i], views[i]);
  stv_sum_post (store, &sum, shape->sizes[COMPARISON], stv_holds (views[0]), level);
}

static StvClaim
claim (const StvShape *shape, G_GNUC_UNUSED const StvView *views, StvConsistency level,
       G_GNUC_UNUSED guint index)
{
  if (level == STV_LEVEL_VALUE)
    return STV_CLAIM_FORWARD;
  return shape->sizes[COMPARISON] == STV_EQUAL ? STV_CLAIM_BOUNDS_R : STV_CLAIM_DOMAIN;
}

#define SUBJECT(name, draw)                                                                                  \
  {                                                                                                          \
    name, STV_KIND_LINEAR, draw, holds, post, .claim = claim, .has_real_support = has_real_support,          \
                                              .trials = 3000                                                 \
  }

static const StvSubject small = SUBJECT ("small sums", draw_small);
static const StvSubject booleans = SUBJECT ("sums of Booleans", draw_booleans);
static const StvSubject huge = SUBJECT ("huge sums", draw_huge);

int
main (void)
{
  const struct CMUnitTest tests[] = { STV_HARNESS_TEST (small), STV_HARNESS_TEST (booleans),
                                      STV_HARNESS_TEST (huge) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
