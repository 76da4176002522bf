/* An inequality on bounds, in 128-bit arithmetic: no term may rise above its minimum by more than the slack.
 */
#include "propagators/linear/linear.h"

static StvStatus
propagate (StvStore *store, gpointer data)
{
  const StvLinear *self = data;
  StvWide slack = self->constant;

  if (stv_is_false (self->condition))
    return STV_ENTAILED;
  for (guint i = 0; i < self->count; i++)
    slack -= (StvWide) self->terms[i].coefficient * stv_min (self->terms[i].view);
  if (slack < 0)
    return stv_linear_refute (store, self->condition);
  if (!stv_is_true (self->condition))
    return STV_FIXPOINT;
  for (guint i = 0; i < self->count; i++) {
    StvView view = self->terms[i].view;

    STV_TRY (
        stv_remove_above (store, view, stv_saturate (stv_min (view) + slack / self->terms[i].coefficient)));
  }
  return STV_FIXPOINT;
}

static void
describe (gconstpointer data, StvRowSink *sink)
{
  const StvLinear *self = data;

  if (stv_is_true (self->condition))
    sink->add (sink, self->terms, self->count, self->constant);
}

static const StvPropagatorClass wide_class = { "linear bounds, wide", STV_COST_LINEAR, propagate, describe };

void
stv_linear_post_wide (StvStore *store, const StvLinear *inequality)
{
  StvPropagator *propagator =
      stv_propagator_new (store, &wide_class, stv_linear_copy (store, inequality), inequality->count);

  for (guint i = 0; i < inequality->count; i++)
    stv_watch (store, propagator, inequality->terms[i].view, STV_EVENT_MIN, i);
  stv_watch_literal (store, propagator, inequality->condition, 0);
}
