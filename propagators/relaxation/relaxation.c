/* The simplex method only proposes multipliers for the rows. Their sum is then worked out exactly, and
 * propagated like any linear inequality: that gives the failures, the objective's bound and the removals by
 * reduced cost. Rounding can weaken these, but never make them wrong.
 *
 * Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming", 2004. */
#include "propagators/relaxation/relaxation.h"

#include <math.h>

#include "propagators/find.h"
#include "propagators/relaxation/program.h"

#define STEPS_PER_WORK 5
#define STEPS_PER_RUN (1 << 23)

/* At the root an unfinished run is continued, up to this many times in all. */
#define MOST_CONTINUATIONS 256

#define INTEGRAL 1e-5

struct StvRelaxation {
  StvProgram program;
  StvSimplex simplex;
  StvPropagator *propagator;
  guint *numbers; /* by variable: 1 + its column, or 0 */
  double *proportions;
  double floor; /* below the objective's first minimum */
  gboolean has_run;
  gboolean is_optimal;
  guint continuations;

  /* Trailed: the solution and the objective's maximum that the domains were last narrowed by. */
  guint64 applied_moves;
  gint64 applied_max;
};

static void
load_bounds (StvRelaxation *self)
{
  const StvProgram *program = &self->program;

  /* The objective's own minimum would hide the reduced costs, as soon as it were the tighter bound. */
  if (!self->has_run)
    self->floor = (double) stv_min (program->columns[0]) - 1;
  self->has_run = TRUE;
  stv_simplex_set_bounds (&self->simplex, 0, self->floor, (double) stv_max (program->columns[0]));
  for (guint column = 1; column < program->column_count; column++)
    stv_simplex_set_bounds (&self->simplex, column, (double) stv_min (program->columns[column]),
                            (double) stv_max (program->columns[column]));
}

static gboolean
narrow_by (StvRelaxation *self, StvStore *store, guint variable, gboolean upward)
{
  stv_simplex_explain (&self->simplex, variable, upward, self->proportions);
  /* Below the root, a higher minimum of the objective would only wake its rows for nothing. */
  return stv_program_narrow (&self->program, store, self->proportions, store->depth == 0);
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  StvRelaxation *self = data;
  StvSimplex *simplex = &self->simplex;
  guint64 steps = simplex->steps;
  gint64 max = stv_max (self->program.columns[0]);
  guint culprit = 0;

  load_bounds (self);

  StvSimplexResult result = stv_simplex_solve (simplex, STEPS_PER_RUN, &culprit);

  stv_add_work (store, (simplex->steps - steps) / STEPS_PER_WORK);
  self->is_optimal = result == STV_SIMPLEX_OPTIMAL;
  if (result == STV_SIMPLEX_INFEASIBLE)
    STV_TRY (narrow_by (self, store, culprit,
                        simplex->basic_values[simplex->places[culprit]] > simplex->highs[culprit]));
  if (result == STV_SIMPLEX_UNFINISHED && store->depth == 0 && self->continuations++ < MOST_CONTINUATIONS) {
    stv_queue_add (store, self->propagator);
  } else if (simplex->places[0] >= 0 && (simplex->moves != self->applied_moves || max != self->applied_max)) {
    stv_set_word (store, &self->applied_moves, simplex->moves);
    stv_set (store, &self->applied_max, max);
    STV_TRY (narrow_by (self, store, 0, TRUE));
  }
  return STV_UNSETTLED;
}

static const StvPropagatorClass relaxation_class = { "linear relaxation", STV_COST_HIGHEST, propagate };

gboolean
stv_relaxation_post (StvStore *store, StvView objective)
{
  StvRelaxation *self = stv_new (store, StvRelaxation, 1);
  const StvProgram *program = &self->program;

  STV_TRY (stv_program_init (&self->program, store, objective));
  stv_simplex_init (&self->simplex, &store->arena, program->row_count, program->column_count, program->cells,
                    program->starts[program->column_count]);
  for (guint row = 0; row < program->row_count; row++)
    stv_simplex_set_bounds (&self->simplex, program->column_count + row, (double) program->rows[row].low,
                            (double) program->rows[row].high);
  self->proportions = stv_new (store, double, program->row_count);
  self->numbers = stv_new (store, guint, store->variables->len);
  self->propagator = stv_propagator_new (store, &relaxation_class, self, 1);
  self->propagator->is_optional = TRUE;
  for (guint column = 0; column < program->column_count; column++) {
    self->numbers[stv_variable_of (program->columns[column])->index] = column + 1;
    stv_watch (store, self->propagator, program->columns[column],
               column == 0 ? STV_EVENT_MAX : STV_EVENT_BOUNDS, 0);
  }
  return TRUE;
}

const StvRelaxation *
stv_relaxation_find (const StvStore *store)
{
  return stv_find_propagator_data (store, &relaxation_class);
}

void
stv_relaxation_rouse (const StvRelaxation *relaxation)
{
  relaxation->propagator->rest = 0;
}

/* Branches where both sides raise the objective most, by the penalties of Driebeek (1966). */
gboolean
stv_relaxation_suggest (const StvRelaxation *relaxation, StvLiteral *decision)
{
  const StvSimplex *simplex = &relaxation->simplex;
  double best = 0;

  for (guint line = 0; line < simplex->row_count && relaxation->is_optimal; line++) {
    guint column = simplex->basics[line];

    if (column == 0 || column >= simplex->column_count)
      continue;

    StvView view = relaxation->program.columns[column];
    double value = stv_simplex_value (simplex, column);
    double below = floor (value);
    double fraction = value - below;
    double penalties[2];

    if (!(fraction > INTEGRAL && fraction < 1 - INTEGRAL && value > (double) stv_min (view)
          && value < (double) stv_max (view)))
      continue;
    stv_simplex_penalties (simplex, column, penalties);

    double down = fraction * (penalties[0] + INTEGRAL);
    double up = (1 - fraction) * (penalties[1] + INTEGRAL);

    if (down * up > best) {
      best = down * up;
      *decision = down < up ? stv_at_most (view, (gint64) below) : stv_at_least (view, (gint64) below + 1);
    }
  }
  return best > 0;
}

gboolean
stv_relaxation_value (const StvRelaxation *relaxation, StvView view, gint64 *value)
{
  guint number = relaxation->numbers[stv_variable_of (view)->index];

  STV_TRY (number != 0 && relaxation->has_run);

  StvView column = relaxation->program.columns[number - 1];
  double nearest = round (stv_simplex_value (&relaxation->simplex, number - 1));

  STV_TRY (fabs (nearest) <= (double) STV_LIMIT);
  *value = stv_from_variable (
      view, stv_to_variable (column, CLAMP ((gint64) nearest, stv_min (column), stv_max (column))));
  return TRUE;
}
