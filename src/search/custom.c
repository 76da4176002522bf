#include "search/custom.h"

#include "engine/observer.h"

typedef struct {
  StvBrancher brancher;
  StvBrancher *fallback;
  const StvModel *model;
  const StvSearchSettings *settings;
  const StvBranchingRule *rule;
  const StvView *views;
  StvScope scope;
  gpointer state;
  guint8 *is_projected; /* by engine variable */
  gint64 first_open;    /* in the projection; on the trail */
} Custom;

/* The tag of the rule's decisions is this bit with the variable's number. */
#define BY_RULE (1U << 31)

static gboolean
is_projection_fixed (Custom *self)
{
  const StvSearchSettings *settings = self->settings;
  gint64 open = self->first_open;

  while (open < settings->projection_count && stv_is_fixed (self->views[settings->projection[open]]))
    open++;
  if (open != self->first_open)
    stv_set (self->scope.store, &self->first_open, open);
  return open == settings->projection_count;
}

static StvDecision
decide (StvView view, StvComparison comparison, gint64 value)
{
  switch (comparison) {
  case STV_EQUAL:
    return stv_decide_value (view, value);
  case STV_UNEQUAL:
    return stv_decide (stv_decide_value (view, value).refutation);
  case STV_LESS_EQUAL:
  case STV_LESS:
    return stv_decide (stv_at_most (view, value - (comparison == STV_LESS)));
  default:
    return stv_decide (stv_at_least (view, value + (comparison == STV_GREATER)));
  }
}

/* A branch with an empty side would be chosen again and again. */
static gboolean
accept (Custom *self, const StvBranch *branch, StvDecision *decision)
{
  static const char *const signs[] = { "=", "!=", "<=", "<", ">=", ">" };

  if (branch->variable >= self->scope.count) {
    stv_scope_refuse (&self->scope, "chose no variable of the model, which has %u", self->scope.count);
    return FALSE;
  }
  if ((guint) branch->comparison >= G_N_ELEMENTS (signs)) {
    stv_scope_refuse (&self->scope, "chose a comparison that is no StvComparison");
    return FALSE;
  }
  *decision = decide (self->views[branch->variable], branch->comparison, stv_saturate (branch->value));
  decision->tag = BY_RULE | branch->variable;
  if (!stv_is_true (decision->literal) && !stv_is_false (decision->literal))
    return TRUE;
  stv_scope_refuse (&self->scope, "chose %s %s %" G_GINT64_FORMAT ", which is already %s",
                    stv_model_declaration (self->model, branch->variable)->name, signs[branch->comparison],
                    branch->value, stv_is_true (decision->literal) ? "true" : "false");
  return FALSE;
}

/* To a profile, the rule is one more kind of call. */
static gboolean
call_rule (Custom *self, StvBranch *branch)
{
  StvStore *store = self->scope.store;

  store->work += self->scope.count;
  stv_scope_heed_cancel (&self->scope);
  if (store->observer != NULL)
    stv_observer_begin (store, STV_NO_CONSTRAINT, self->rule->name);

  gboolean has_chosen = self->rule->choose (&self->scope, branch, self->state);

  if (store->observer != NULL)
    stv_observer_end (store, TRUE);
  return has_chosen;
}

static void
credit (const Custom *self, const char *rule)
{
  if (self->scope.store->observer != NULL)
    self->scope.store->observer->rule = rule;
}

static gboolean
ask_rule (Custom *self, StvDecision *decision)
{
  StvBranch branch = { G_MAXUINT, STV_EQUAL, 0 };

  if (!call_rule (self, &branch) || !accept (self, &branch, decision))
    return FALSE;
  if (self->settings->projection == NULL)
    return TRUE;

  /* Both sides of a branch on any other variable could hold the same projected solution. */
  decision->only_completes = is_projection_fixed (self);
  return decision->only_completes || self->is_projected[stv_literal_variable (decision->literal)->index];
}

static gboolean
choose (StvBrancher *brancher, StvDecision *decision)
{
  Custom *self = (Custom *) brancher;

  if (ask_rule (self, decision)) {
    credit (self, self->rule->name);
    return TRUE;
  }
  if (!self->scope.store->is_interrupted)
    return self->fallback->choose (self->fallback, decision);

  /* The rule was refused. Any decision will do, since propagation now fails and the search stops. */
  *decision = stv_decide (stv_truth (self->scope.store, FALSE));
  return TRUE;
}

static void
observe (StvBrancher *brancher, const StvDecision *decision, gboolean is_refutation, gboolean has_failed)
{
  Custom *self = (Custom *) brancher;

  credit (self, NULL);
  if ((decision->tag & BY_RULE) != 0 && self->rule->observe != NULL)
    self->rule->observe (&self->scope, decision->tag & ~BY_RULE, has_failed, self->state);
  if (self->fallback->observe != NULL)
    self->fallback->observe (self->fallback, decision, is_refutation, has_failed);
}

/* The rest is in the store's memory, where the trail can still reach it. */
static void
free_custom (StvBrancher *brancher)
{
  stv_brancher_free (((Custom *) brancher)->fallback);
}

StvBrancher *
stv_custom_brancher_new (const StvModel *model, const StvProblem *problem, const StvSearchSettings *settings,
                         StvBrancher *fallback)
{
  const StvCustomRule *custom = settings->options.rule;
  Custom *self = stv_new (problem->store, Custom, 1);

  *self = (Custom){
    .brancher = { .choose = choose, .observe = observe, .free = free_custom },
    .fallback = fallback,
    .model = model,
    .settings = settings,
    .rule = &custom->rule,
    .views = problem->views,
    .scope = { problem->store, problem->views, custom->variable_count, .role = "branching rule",
               .name = custom->rule.name, .misuse = custom->misuse },
    .is_projected = stv_new (problem->store, guint8, problem->store->variables->len),
  };
  for (guint i = 0; settings->projection != NULL && i < settings->projection_count; i++)
    self->is_projected[stv_variable_of (problem->views[settings->projection[i]])->index] = TRUE;
  self->state = custom->rule.setup != NULL ? custom->rule.setup (&self->scope, custom->data) : custom->data;
  return &self->brancher;
}
