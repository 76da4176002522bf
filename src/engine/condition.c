#include "engine/condition.h"

/* A trial runs the whole constraint, so with more views than this it is not made at each change. */
#define MOST_TRIED_VIEWS 64

typedef struct Member {
  StvView view;
  struct Member *next;
} Member;

struct StvCondition {
  StvLiteral literal;
  StvPropagator *trial;
  guint first; /* its propagators are a run of the store's */
  guint end;
  Member *members; /* less some that are fixed */
  guint member_count;
};

static StvStatus
activate (StvStore *store, gpointer data)
{
  const StvCondition *self = data;

  if (!stv_is_true (self->literal))
    return stv_is_false (self->literal) ? STV_ENTAILED : STV_FIXPOINT;
  for (guint i = self->first; i < self->end; i++) {
    StvPropagator *propagator = store->propagators->pdata[i];

    stv_propagator_mark_all (propagator);
    stv_propagator_activate (store, propagator);
  }
  return STV_ENTAILED;
}

static gboolean
run_each_once (StvStore *store, const StvCondition *self)
{
  for (guint i = self->first; i < self->end; i++) {
    StvPropagator *propagator = store->propagators->pdata[i];

    stv_propagator_mark_all (propagator);
    stv_add_work (store, propagator->work);
    STV_TRY (propagator->is_optional || propagator->propagate (store, propagator->data));
  }
  return TRUE;
}

static gboolean
may_hold (StvStore *store, const StvCondition *self)
{
  stv_store_push (store);

  gboolean passed = run_each_once (store, self);

  stv_trail_undo (store, store->depth - 1);
  store->cause = self->trial->constraint;
  return passed;
}

static StvStatus
refute (StvStore *store, const StvCondition *self)
{
  return stv_enforce (store, stv_literal_negate (self->literal)) ? STV_ENTAILED : STV_FAILED;
}

static StvStatus
try_out (StvStore *store, gpointer data)
{
  const StvCondition *self = data;

  if (stv_is_true (self->literal) || stv_is_false (self->literal))
    return STV_ENTAILED;
  return may_hold (store, self) ? STV_FIXPOINT : refute (store, self);
}

static StvStatus
test_negation (StvStore *store, gpointer data)
{
  StvCondition *self = data;

  while (self->members != NULL && stv_is_fixed (self->members->view)) {
    stv_save (store, &self->members);
    self->members = self->members->next;
  }
  if (self->members != NULL && self->member_count > MOST_TRIED_VIEWS)
    return STV_FIXPOINT;
  if (stv_is_false (self->literal) || !may_hold (store, self))
    return STV_ENTAILED;
  return self->members != NULL ? STV_FIXPOINT : refute (store, self);
}

static const StvPropagatorClass activation_class = { "condition", STV_COST_CONSTANT, activate };
static const StvPropagatorClass trial_class = { "condition trial", STV_COST_QUADRATIC, try_out };
static const StvPropagatorClass negation_class = { "negation", STV_COST_QUADRATIC, test_negation };

static void
begin (StvStore *store, StvCondition *self, StvLiteral literal, const StvPropagatorClass *class)
{
  g_assert (store->condition == NULL);
  self->literal = literal;
  self->trial = stv_propagator_new (store, class, self, 1);
  self->first = self->end = store->propagators->len;
  stv_store_add_member (store, self->trial->constraint, stv_view_of (stv_literal_variable (literal)));
  store->condition = self;
}

void
stv_condition_begin (StvStore *store, StvLiteral literal)
{
  if (stv_is_true (literal))
    return;

  StvCondition *self = stv_new (store, StvCondition, 1);

  stv_watch_literal (store, stv_propagator_new (store, &activation_class, self, 1), literal, 0);
  begin (store, self, literal, &trial_class);
}

void
stv_condition_begin_negated (StvStore *store, StvLiteral literal)
{
  begin (store, stv_new (store, StvCondition, 1), literal, &negation_class);
}

void
stv_condition_end (StvStore *store)
{
  store->condition = NULL;
}

void
stv_condition_adopt (StvStore *store, StvPropagator *propagator)
{
  stv_propagator_make_dormant (propagator);
  store->condition->end = store->propagators->len;
}

void
stv_condition_watch (StvStore *store, StvView view)
{
  /* The trial's own watch is not under the condition. */
  StvCondition *self = g_steal_pointer (&store->condition);

  self->members = stv_copy (store, (&(Member){ view, self->members }), 1);
  if (++self->member_count > MOST_TRIED_VIEWS && self->trial->class == &trial_class)
    self->trial->is_optional = TRUE;
  stv_watch (store, self->trial, view, STV_EVENT_DOMAIN, 0);
  store->condition = self;
}
