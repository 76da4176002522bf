/* What the tests of the engine share. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/random.h"
#include "engine/propagate.h"
#include "engine/propagator.h"

static inline gint64
pick (StvRandom *random, gint64 low, gint64 high)
{
  return low + (gint64) stv_random_below (random, (guint64) (high - low) + 1);
}

static inline gboolean
toss (StvRandom *random)
{
  return pick (random, 0, 1) == 1;
}

/* A view with the values 0..highest, on a shifted and perhaps negated variable of the form. */
static inline StvView
disguised_view (StvStore *store, StvRandom *random, StvForm form, gint64 highest)
{
  gint64 span = form == STV_FORM_WORD ? pick (random, highest, 63) : form == STV_FORM_BITS ? 200 : 1000000;
  gint64 base = pick (random, -1000, 1000);
  StvView view = stv_variable_new (store, base, base + span);

  assert_int_equal (stv_variable_of (view)->form, form);
  view = toss (random) ? stv_negated (view) : view;
  view = stv_plus (view, -stv_min (view) - pick (random, 0, span - highest));
  assert_true (stv_remove_outside (store, view, 0, highest));
  return view;
}

static inline void
assert_bounds (StvView view, gint64 low, gint64 high)
{
  assert_int_equal (stv_min (view), low);
  assert_int_equal (stv_max (view), high);
}
