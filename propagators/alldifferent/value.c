/* Alldifferent by value: once a view is fixed, the others lose its value. */
#include <assert.h>

#include "propagators/alldifferent/alldifferent.h"

/* The views whose values have not been passed on come first, so backtracking need only restore their number.
 */
typedef struct {
  StvPropagator *propagator;
  StvView *views;
  guint *index_at;
  guint *place_of;
  gint64 open;
} Values;

static void
close_view (StvStore *store, Values *self, guint index)
{
  guint place = self->place_of[index];
  guint last = (guint) self->open - 1;
  StvView view = self->views[place];

  assert (place <= last && self->index_at[place] == index);
  self->views[place] = self->views[last];
  self->index_at[place] = self->index_at[last];
  self->place_of[self->index_at[place]] = place;
  self->views[last] = view;
  self->index_at[last] = index;
  self->place_of[index] = last;
  stv_set (store, &self->open, last);
}

/* Few views have the value between their bounds, and it is hard to predict which, so a pass without branches
 * finds them first. */
static gboolean
pass_on (StvStore *store, const StvView *views, guint count, gint64 value)
{
  for (guint first = 0; first < count; first += 64) {
    guint64 due = 0;

    for (guint i = MIN (count, first + 64); i-- > first;)
      due = 2 * due + stv_may_contain (views[i], value);
    STV_FOR_EACH_BIT (i, due)
      STV_TRY (stv_remove_value (store, views[first + i], value));
  }
  return TRUE;
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  Values *self = data;

  STV_FOR_EACH_CHANGED (index, self->propagator) {
    StvView view = self->views[self->place_of[index]];
    gint64 value = stv_min (view);

    if (self->place_of[index] >= self->open || !stv_is_fixed (view))
      continue;
    close_view (store, self, index);
    stv_add_work (store, (guint64) self->open);
    STV_TRY (pass_on (store, self->views, (guint) self->open, value));
  }
  return self->open <= 1 ? STV_ENTAILED : STV_UNSETTLED;
}

static void
post (StvStore *store, const StvArguments *arguments)
{
  static const StvPropagatorClass class = { "alldifferent by value", STV_COST_CONSTANT, propagate };
  const StvAlldifferent *all = &arguments->alldifferent;
  guint count = all->count;

  if (count < 2 || stv_alldifferent_post_if_many (store, all) || stv_alldifferent_post_if_given (store, all)
      || stv_alldifferent_post_if_few (store, all))
    return;

  Values *self = stv_new (store, Values, 1);

  self->propagator = stv_propagator_new (store, &class, self, count);
  self->views = stv_copy (store, all->views, count);
  self->index_at = stv_new (store, guint, count);
  self->place_of = stv_new (store, guint, count);
  self->open = count;
  for (guint i = 0; i < count; i++)
    self->index_at[i] = self->place_of[i] = i;
  stv_watch_all (store, self->propagator, all->views, count, STV_EVENT_FIXED);
}

const StvAlgorithm stv_alldifferent_value = {
  .kind = STV_KIND_ALLDIFFERENT,
  .weakest = STV_LEVEL_VALUE,
  .strongest = STV_LEVEL_DOMAIN,
  .name = "remove fixed values",
  .cost = "O(n) a fixed view",
  .post = post,
};
