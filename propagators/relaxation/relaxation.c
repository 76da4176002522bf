#include "propagators/relaxation/state.h"

#include "engine/observer.h"
#include "engine/propagate.h"
#include "propagators/relaxation/cuts/cuts.h"
#include "propagators/relaxation/rows/rows.h"

#define STEPS_PER_WORK 3

/* Between two chances to stop. */
#define LONGEST_SOLVE (1 << 22)

/* Of solving and propagating in turn, at one node. */
#define MOST_ROUNDS 4

void
stv_relaxation_charge (StvRelaxation *self)
{
  guint64 steps = self->simplex != NULL ? stv_simplex_steps (self->simplex) : 0;

  stv_add_work (self->store, (steps - self->steps) / STEPS_PER_WORK + self->program.work / 2);
  self->steps = steps;
  self->program.work = 0;
}

static void
build_program (StvRelaxation *self, const guint8 *is_included)
{
  g_auto (StvDraft) draft;

  stv_draft_init (&draft, self->store, &self->program, is_included);
  if (self->objective.side != NULL)
    stv_draft_value (&draft, 1, self->objective);
  stv_draft_form (&draft);
  stv_relax_all (&draft, self->objective);
  stv_draft_encode (&draft, self->value_forms);
  self->graphs = g_ptr_array_ref (draft.graphs);
  self->equalities = g_array_ref (draft.equalities);
  self->vertex_count = draft.vertex_count;
  stv_program_reduce (&self->program);
}

/* The objective's form, unless it is a constant or one column that no row has. */
static const StvProgramRow *
find_costs (const StvProgram *program)
{
  const StvProgramRow *form = program->forms->pdata[0];

  if (form == NULL || form->count != 1)
    return form != NULL && form->count > 1 ? form : NULL;
  for (guint i = 0; i < program->rows->len; i++)
    STV_FOR_EACH_TERM (term, (const StvProgramRow *) program->rows->pdata[i])
  if (term->column == form->terms[0].column)
    return form;
  return NULL;
}

StvRelaxation *
stv_relaxation_new (StvStore *store, StvView objective, const guint8 *is_included)
{
  if (stv_ledger_of (store)->is_full)
    return NULL;

  g_autoptr (StvRelaxation) self = g_new (StvRelaxation, 1);

  *self = (StvRelaxation){
    .store = store,
    .objective = objective,
    .value_forms = g_new0 (guint, store->variables->len),
    .active = g_ptr_array_new (),
    .multipliers = g_array_new (FALSE, FALSE, sizeof (double)),
    .implications = g_array_sized_new (FALSE, FALSE, sizeof (StvImplication), 1),
    .branchings = g_array_new (FALSE, TRUE, sizeof (StvBranching)),
  };
  stv_program_init (&self->program);
  build_program (self, is_included);
  stv_relaxation_charge (self);
  /* Drafting probes, and a probe that was interrupted has proved nothing. */
  if (store->is_interrupted
      || (self->program.rows->len + self->equalities->len == 0 && !self->program.is_refuted))
    return NULL;
  self->costs = find_costs (&self->program);
  stv_relaxation_set_up (self);
  for (guint i = 0; i < self->program.rows->len; i++) {
    StvProgramRow *row = self->program.rows->pdata[i];

    if (row->low == row->high)
      stv_pool_activate (self, row);
  }
  return g_steal_pointer (&self);
}

void
stv_relaxation_free (StvRelaxation *self)
{
  g_clear_pointer (&self->simplex, stv_simplex_free);
  stv_program_clear (&self->program);
  stv_sparse_clear (&self->exclusions);
  stv_sparse_clear (&self->exclusions_by_literal);
  g_ptr_array_unref (self->graphs);
  g_ptr_array_unref (self->active);
  g_array_unref (self->multipliers);
  g_array_unref (self->branchings);
  g_array_unref (self->equalities);
  g_array_unref (self->implications);
  g_free (self->probes);
  g_free (self->value_forms);
  g_free (self->bounds);
  g_free (self->values);
  g_free (self->reduced_costs);
  g_free (self->pseudocosts);
  g_free (self);
}

/* The solution stays optimal under bounds that are only tighter, if it lies within them. */
static gboolean
load_bounds (StvRelaxation *self)
{
  for (guint i = 0; i < self->program.columns->len; i++) {
    StvColumn *column = stv_program_column (&self->program, i);
    StvRange range = stv_column_bounds_at_node (column);
    StvRange *old = &self->bounds[i];

    STV_TRY (range.low <= range.high);
    if (self->store->depth == 0) {
      column->low = range.low;
      column->high = range.high;
    }
    if (range.low == old->low && range.high == old->high)
      continue;
    self->is_solved &= range.low >= old->low && range.high <= old->high
                       && self->values[i] > (double) range.low - STV_INTEGRAL
                       && self->values[i] < (double) range.high + STV_INTEGRAL;
    *old = range;
    stv_simplex_set_bounds (self->simplex, i, (double) range.low, (double) range.high);
    self->program.work += 8;
  }
  self->program.work += 4 * (guint64) self->program.columns->len;
  return TRUE;
}

static gboolean
apply (StvRelaxation *self, StvSimplexResult result)
{
  g_array_set_size (self->multipliers, self->active->len);
  if (result == STV_SIMPLEX_INFEASIBLE) {
    stv_simplex_get_ray (self->simplex, (double *) self->multipliers->data);
    return stv_certificate_apply (self, FALSE);
  }
  if (self->costs == NULL)
    return TRUE;
  self->limit = stv_max (self->objective);
  stv_simplex_get_duals (self->simplex, (double *) self->multipliers->data);
  return stv_certificate_apply (self, TRUE);
}

/* Whether the solution of the active rows satisfies all. If not, more become active. */
static gboolean
satisfies_all_rows (StvRelaxation *self)
{
  for (guint column = 0; column < self->program.columns->len; column++)
    self->values[column] = stv_simplex_value (self->simplex, column);
  self->program.work += self->program.columns->len;
  return !stv_pool_activate_violated (self)
         && !(stv_cut_routes (self) + stv_cut_triangles (self) > 0 && stv_pool_activate_violated (self));
}

static gboolean
should_go_on (StvRelaxation *self, guint64 until)
{
  StvStore *store = self->store;

  stv_relaxation_charge (self);
  store->is_interrupted |= store->should_stop != NULL && store->should_stop (store->stop_data);
  return store->work < until && !store->is_interrupted;
}

static gboolean
solve (StvRelaxation *self, guint64 until)
{
  double cutoff = stv_relaxation_cutoff (self);

  for (;;) {
    guint64 steps = STEPS_PER_WORK * MIN (until - MIN (until, self->store->work), LONGEST_SOLVE);
    StvSimplexResult result = stv_simplex_solve (self->simplex, cutoff, steps);

    /* The exact sum may fall just short of what the simplex method has promised. */
    if (result == STV_SIMPLEX_CUT_OFF) {
      STV_TRY (apply (self, result));
      cutoff = G_MAXDOUBLE;
    }
    self->is_solved = result == STV_SIMPLEX_OPTIMAL && satisfies_all_rows (self);
    if (self->is_solved || result == STV_SIMPLEX_INFEASIBLE || !should_go_on (self, until))
      return apply (self, result);
  }
}

static gboolean
narrow (StvRelaxation *self, guint64 until)
{
  STV_TRY (!self->program.is_refuted && load_bounds (self));
  if (!self->is_solved)
    return solve (self, until) && !self->program.is_refuted;
  return self->costs == NULL || (self->limit == stv_max (self->objective) && self->store->depth > 0)
         || apply (self, STV_SIMPLEX_OPTIMAL);
}

gboolean
stv_relaxation_propagate (StvRelaxation *self, guint64 until)
{
  StvStore *store = self->store;

  self->bound = -STV_LIMIT;
  for (guint round = 0; round < MOST_ROUNDS; round++) {
    store->cause = STV_NO_CONSTRAINT;
    if (store->observer != NULL)
      stv_observer_begin (store, STV_NO_CONSTRAINT, "linear relaxation");

    gboolean survives = narrow (self, until);

    if (store->observer != NULL)
      stv_observer_end (store, survives);
    stv_relaxation_charge (self);
    self->is_solved &= survives;
    STV_TRY (survives);
    if (!stv_has_news (store))
      break;
    STV_TRY (stv_propagate (store));
    if (!self->is_solved)
      break;
  }
  return TRUE;
}

gboolean
stv_relaxation_is_solved (const StvRelaxation *self)
{
  return self->is_solved;
}

gint64
stv_relaxation_bound (const StvRelaxation *self)
{
  return self->bound;
}

double
stv_relaxation_objective (const StvRelaxation *self)
{
  return self->costs != NULL ? self->simplex->objective * self->cost_unit + self->cost_offset : 0;
}

gboolean
stv_relaxation_value (const StvRelaxation *self, const StvVariable *variable, double *value)
{
  guint form = self->value_forms[variable->index];

  STV_TRY (form != 0 && self->program.forms->pdata[form] != NULL);
  *value = stv_program_form_value (self->program.forms->pdata[form], self->values);
  return *value >= -(double) STV_LIMIT && *value <= (double) STV_LIMIT;
}

gboolean
stv_relaxation_has_objective (const StvRelaxation *self)
{
  return self->costs != NULL;
}

guint
stv_relaxation_count_open_columns (const StvRelaxation *self)
{
  guint count = 0;

  for (guint i = 0; i < self->program.columns->len; i++)
    count += stv_program_column (&self->program, i)->low < stv_program_column (&self->program, i)->high;
  return count;
}

StvRelaxationSummary
stv_relaxation_summarize (const StvRelaxation *self)
{
  StvRelaxationSummary summary = { .columns = self->program.columns->len, .pivots = self->simplex->pivots };

  for (guint i = 0; i < self->program.rows->len; i++)
    ++*(((const StvProgramRow *) self->program.rows->pdata[i])->is_cut ? &summary.cuts : &summary.rows);
  return summary;
}
