/* Forward checking: waits until at most one term is open. For a disequality, that is domain consistency. */
#include "propagators/linear/linear.h"

/* coefficient * view `comparison` rest */
static gboolean
narrow_last (StvStore *store, const StvTerm *term, StvComparison comparison, StvWide rest)
{
  StvWide quotient = term->coefficient == 1 ? rest : stv_floor_divide (rest, term->coefficient);
  gboolean divides = quotient * term->coefficient == rest;

  if (comparison == STV_LESS_EQUAL)
    return stv_remove_above (store, term->view, stv_saturate (quotient));
  if (comparison == STV_EQUAL)
    return divides && stv_fix (store, term->view, stv_saturate (quotient));
  return !divides || stv_remove_value (store, term->view, stv_saturate (quotient));
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  const StvLinear *self = data;
  const StvTerm *open = NULL;
  StvWide rest = self->constant;

  if (stv_is_false (self->condition))
    return STV_ENTAILED;
  for (const StvTerm *term = self->terms; term < self->terms + self->count; term++) {
    if (stv_is_fixed (term->view))
      rest -= (StvWide) term->coefficient * stv_min (term->view);
    else if (open != NULL)
      return STV_FIXPOINT;
    else
      open = term;
  }
  if (open == NULL) {
    gboolean holds =
        self->comparison == STV_LESS_EQUAL ? rest >= 0 : (rest == 0) == (self->comparison == STV_EQUAL);

    return holds ? STV_ENTAILED : stv_linear_refute (store, self->condition);
  }
  if (!stv_is_true (self->condition))
    return STV_FIXPOINT;
  return narrow_last (store, open, self->comparison, rest) ? STV_ENTAILED : STV_FAILED;
}

static const StvPropagatorClass forward_class = { "linear forward checking", STV_COST_LINEAR, propagate };

static void
post (StvStore *store, const StvArguments *arguments)
{
  const StvLinear *linear = &arguments->linear;
  StvPropagator *propagator = stv_propagator_new (store, &forward_class, stv_linear_copy (store, linear), 1);

  for (guint i = 0; i < linear->count; i++)
    stv_watch (store, propagator, linear->terms[i].view, STV_EVENT_FIXED, 0);
  stv_watch_literal (store, propagator, linear->condition, 0);
}

static StvUse
use_by_default (G_GNUC_UNUSED const StvArguments *arguments)
{
  return STV_USE_NEVER;
}

const StvAlgorithm stv_linear_forward = {
  STV_KIND_LINEAR, STV_LEVEL_VALUE, STV_LEVEL_VALUE, "forward checking", "O(n)", NULL, post, use_by_default,
};
