/* Alldifferent to bounds(Z) consistency. An interval that holds the bounds of as many views as it has values
 * is a Hall interval, and the bounds of all other views must leave it. matching/hall.h finds them.
 * López-Ortiz, Quimper, Tromp and van Beek, "A fast and simple algorithm for bounds consistency of the
 * alldifferent constraint", IJCAI 2003. */
#include <assert.h>

#include "propagators/alldifferent/alldifferent.h"

StvStatus
stv_alldifferent_narrow_bounds (StvStore *store, gpointer hall_views)
{
  const StvHallViews *self = hall_views;
  StvStatus status = self->shares_variables ? STV_UNSETTLED : STV_FIXPOINT;

  for (guint i = 0; i < self->count; i++)
    self->intervals[i] = (StvRange){ stv_min (self->views[i]), stv_max (self->views[i]) };
  stv_add_work (store, 8 * (guint64) self->count);
  STV_TRY (stv_hall_narrow (self->hall, self->intervals));
  for (guint i = 0; i < self->count; i++) {
    StvRange interval = self->intervals[i];

    assert (interval.low <= interval.high);
    STV_TRY (stv_remove_outside (store, self->views[i], interval.low, interval.high));
    /* A bound that lands in a hole moves on. */
    if (stv_min (self->views[i]) != interval.low || stv_max (self->views[i]) != interval.high)
      status = STV_UNSETTLED;
  }
  return status;
}

static void
post (StvStore *store, const StvArguments *arguments)
{
  static const StvPropagatorClass class = { "alldifferent on bounds", STV_COST_SORTING,
                                            stv_alldifferent_narrow_bounds };
  const StvView *views = arguments->alldifferent.views;
  guint count = arguments->alldifferent.count;

  /* For two views, removing fixed values is all that there is to do. */
  if (count < 3)
    return;

  StvHallViews *self = stv_new (store, StvHallViews, 1);

  *self = (StvHallViews){ stv_copy (store, views, count), count, stv_any_share_variable (views, count) };
  if (stv_alldifferent_post_if_in_word (store, self))
    return;

  StvPropagator *propagator = stv_propagator_new (store, &class, self, count);

  stv_hall_views_reserve (store, self);
  propagator->work = 6 + count;
  stv_watch_broadly (store, propagator, views, count, STV_EVENT_BOUNDS);
}

const StvAlgorithm stv_alldifferent_bounds = {
  .kind = STV_KIND_ALLDIFFERENT,
  .weakest = STV_LEVEL_BOUNDS,
  .strongest = STV_LEVEL_BOUNDS,
  .name = "Hall intervals",
  .cost = "O(n log n)",
  .paper = "López-Ortiz, Quimper, Tromp and van Beek, IJCAI 2003",
  .post = post,
  .use_by_default = stv_alldifferent_use_of_bounds,
};
