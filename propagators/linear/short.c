/* A short sum equals a constant, on bounds: each term lies between what the others leave at their two ends.
 */
#include "propagators/linear/linear.h"

#define MOST_PASSES 8

typedef struct {
  gint64 total;
  guint count;
  gint64 *sides[STV_MOST_SHORT_TERMS];
} Equality;

STV_ALWAYS_INLINE StvStatus
narrow_once (StvStore *store, const Equality *self, guint count)
{
  gint64 rise = self->total; /* how far the sum of the minima may rise */
  gint64 fall = -self->total;
  gint64 spans[STV_MOST_SHORT_TERMS];
  guint64 too_wide = 0;

  for (guint i = 0; i < count; i++) {
    rise -= *self->sides[i];
    fall -= *stv_side_opposite (self->sides[i]);
    spans[i] = -*self->sides[i] - *stv_side_opposite (self->sides[i]);
  }
  STV_TRY (rise >= 0 && fall >= 0);
  /* Collecting the terms first spares a hard branch for each. */
  for (guint i = 0; i < count; i++)
    too_wide |= (guint64) (spans[i] > MIN (rise, fall)) << i;

  gboolean is_exact = TRUE;

  STV_FOR_EACH_BIT (i, too_wide) {
    gint64 *side = self->sides[i];
    gint64 low = MAX (*side, *side + spans[i] - fall);
    gint64 high = *side + MIN (rise, spans[i]);

    STV_TRY (stv_change_bounds (store, side, low, high));
    is_exact &= (*side == low) & (*stv_side_opposite (side) == -high);
  }
  /* With unit coefficients, only a bound that lands in a hole calls for another pass. */
  return is_exact ? STV_FIXPOINT : STV_UNSETTLED;
}

/* Each further pass is due to a hole, so they are few; the cap is for domains with very many. */
STV_ALWAYS_INLINE StvStatus
narrow (StvStore *store, const Equality *self, guint count)
{
  StvStatus status = STV_UNSETTLED;

  for (guint pass = 0; pass < MOST_PASSES && status == STV_UNSETTLED; pass++)
    status = narrow_once (store, self, count);
  return status;
}

/* A constant count lets the compiler unroll the loops. */
static StvStatus
propagate (StvStore *store, gpointer data)
{
  const Equality *self = data;

  if (self->count == 4)
    return narrow (store, self, 4);
  return self->count == 5 ? narrow (store, self, 5) : narrow (store, self, self->count);
}

static void
describe (gconstpointer data, StvRowSink *sink)
{
  const Equality *self = data;
  StvTerm terms[STV_MOST_SHORT_TERMS] = { 0 };

  for (guint i = 0; i < self->count; i++)
    terms[i] = (StvTerm){ 1, { self->sides[i], 0 } };
  sink->add (sink, terms, self->count, self->total);
  for (guint i = 0; i < self->count; i++)
    terms[i].view = stv_negated (terms[i].view);
  sink->add (sink, terms, self->count, -self->total);
}

static const StvPropagatorClass equality_class = { "short linear equality", STV_COST_CONSTANT, propagate,
                                                   describe };

void
stv_linear_post_short (StvStore *store, const StvLinear *equality)
{
  Equality *self = stv_new (store, Equality, 1);
  StvPropagator *propagator = stv_propagator_new (store, &equality_class, self, 1);

  self->total = (gint64) equality->constant;
  self->count = equality->count;
  propagator->work += self->count;
  for (guint i = 0; i < self->count; i++) {
    self->sides[i] = equality->terms[i].view.side;
    stv_watch (store, propagator, equality->terms[i].view, STV_EVENT_BOUNDS, 0);
  }
}
