/* |x| = z, bounds consistent. */
#include "propagators/abs/abs.h"

static StvStatus
propagate (StvStore *store, gpointer data)
{
  const StvAbs *self = data;
  StvView x = self->x;
  StvView z = self->z;

  STV_TRY (stv_remove_outside (store, x, -stv_max (z), stv_max (z)));
  if (stv_min (x) > -stv_min (z))
    STV_TRY (stv_remove_below (store, x, stv_min (z)));
  if (stv_max (x) < stv_min (z))
    STV_TRY (stv_remove_above (store, x, -stv_min (z)));

  gint64 low = MAX (MAX (stv_min (x), -stv_max (x)), stv_min (z));
  gint64 high = MAX (-stv_min (x), stv_max (x));
  gboolean is_decided = stv_is_fixed (x);

  STV_TRY (stv_remove_outside (store, z, low, high));
  if (is_decided)
    return STV_ENTAILED;
  return stv_min (z) == low && stv_max (z) == high && stv_variable_of (x) != stv_variable_of (z)
             ? STV_FIXPOINT
             : STV_UNSETTLED;
}

static const StvPropagatorClass class = { "abs", STV_COST_CONSTANT, propagate, stv_abs_describe };

static void
post (StvStore *store, const StvArguments *arguments)
{
  stv_abs_post (store, &class, &arguments->function, STV_EVENT_BOUNDS);
}

static StvUse
use_by_default (const StvArguments *arguments)
{
  return stv_abs_is_narrow (arguments) ? STV_USE_NEVER : STV_USE_ALWAYS;
}

const StvAlgorithm stv_abs_bounds = {
  .kind = STV_KIND_ABS,
  .weakest = STV_LEVEL_BOUNDS,
  .strongest = STV_LEVEL_BOUNDS,
  .name = "intervals by sign",
  .cost = "O(1)",
  .post = post,
  .use_by_default = use_by_default,
};
