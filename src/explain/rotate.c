/* Model rotation. Change one value of a witness so that its statement holds; if exactly one other breaks,
 * that is needed too, and the walk goes on from there. A long conflict is so proved minimal with few checks.
 * Where a few break, it tries to mend all but one, each by a further change. */
#include "explain/moves.h"

#define MOST_BROKEN 4

/* A walk ends once it has gone this long without news, in units of evaluating all that is left. A check by
 * the solver costs several times as much. */
#define PATIENCE 4
#define LEAST_PATIENCE 20000

typedef struct {
  guint variable;
  gint64 value;
} Change;

/* Changes to the witness as it was when the trail had this length, after which just one statement is
 * violated. */
typedef struct {
  guint trail_length;
  Change changes[MOST_BROKEN];
  guint change_count;
  guint statement;
} Step;

typedef struct {
  guint statements[MOST_BROKEN + 1];
  guint count;
} Broken;

struct StvRotation {
  StvMoves moves;
  GArray *trail;   /* Change: the earlier values */
  GArray *waiting; /* Step */
  guint *visits;   /* by statement: the last walk that reached it */
  guint walk;
  guint64 patience;
  guint64 work_limit;
};

static void
change (StvRotation *self, guint variable, gint64 value)
{
  gint64 *witness = self->moves.explainer->witness;

  g_array_append_vals (self->trail, &(Change){ variable, witness[variable] }, 1);
  witness[variable] = value;
}

static void
undo (StvRotation *self, guint trail_length)
{
  for (guint i = self->trail->len; i-- > trail_length;) {
    Change earlier = g_array_index (self->trail, Change, i);

    self->moves.explainer->witness[earlier.variable] = earlier.value;
  }
  g_array_set_size (self->trail, trail_length);
}

static gboolean
is_among (const Broken *broken, guint statement)
{
  for (guint i = 0; i < broken->count; i++)
    if (broken->statements[i] == statement)
      return TRUE;
  return FALSE;
}

/* What is violated after a change of the variable, given what was before. It stops counting past `most`. */
static Broken
find_broken (StvRotation *self, guint variable, const Broken *before, guint most)
{
  const GArray *statements = self->moves.statements[variable];
  Broken after = { .count = 0 };

  for (guint i = 0; i < before->count && after.count <= most; i++)
    if (!stv_moves_holds (&self->moves, before->statements[i]))
      after.statements[after.count++] = before->statements[i];
  for (guint i = 0; i < statements->len && after.count <= most; i++) {
    guint statement = g_array_index (statements, guint, i);

    if (self->moves.explainer->standings[statement] != STV_DROPPED && !is_among (before, statement)
        && !stv_moves_holds (&self->moves, statement))
      after.statements[after.count++] = statement;
  }
  return after;
}

static gboolean
has_time (const StvRotation *self)
{
  return self->moves.work < self->work_limit;
}

/* Looks for a change, of any variable but one, that mends the statement and leaves fewer broken. */
static gboolean
mend (StvRotation *self, guint statement, guint moved, Broken *broken)
{
  const GArray *variables = self->moves.facts[statement].variables;

  for (guint i = 0; i < variables->len && has_time (self); i++) {
    guint variable = g_array_index (variables, guint, i);
    g_autoptr (GArray) values = variable != moved ? stv_moves_list (&self->moves, statement, variable) : NULL;

    for (guint k = 0; values != NULL && k < values->len; k++) {
      change (self, variable, g_array_index (values, gint64, k));

      Broken after = find_broken (self, variable, broken, broken->count - 1);

      if (after.count < broken->count) {
        *broken = after;
        return TRUE;
      }
      undo (self, self->trail->len - 1);
    }
  }
  return FALSE;
}

static void
reach (StvRotation *self, guint statement, guint trail_length)
{
  StvExplainer *explainer = self->moves.explainer;
  Step step = { .trail_length = trail_length, .statement = statement };

  if (self->visits[statement] == self->walk)
    return;
  self->visits[statement] = self->walk;
  if (explainer->standings[statement] == STV_UNDECIDED)
    self->work_limit = self->moves.work + self->patience;
  stv_explainer_mark_needed (explainer, statement);
  for (guint i = trail_length; i < self->trail->len; i++) {
    guint variable = g_array_index (self->trail, Change, i).variable;

    step.changes[step.change_count++] = (Change){ variable, explainer->witness[variable] };
  }
  g_array_append_val (self->waiting, step);
}

static void
try_move (StvRotation *self, guint variable, gint64 value)
{
  guint trail_length = self->trail->len;

  change (self, variable, value);

  Broken broken = find_broken (self, variable, &(Broken){ .count = 0 }, MOST_BROKEN);

  for (guint i = 0; i < broken.count && broken.count > 1 && broken.count <= MOST_BROKEN;)
    i = mend (self, broken.statements[i], variable, &broken) ? 0 : i + 1;
  if (broken.count == 1)
    reach (self, broken.statements[0], trail_length);
  undo (self, trail_length);
}

static void
take_step (StvRotation *self, Step step)
{
  const GArray *variables = self->moves.facts[step.statement].variables;

  undo (self, step.trail_length);
  for (guint i = 0; i < step.change_count; i++)
    change (self, step.changes[i].variable, step.changes[i].value);
  for (guint i = 0; i < variables->len && has_time (self); i++) {
    guint variable = g_array_index (variables, guint, i);
    g_autoptr (GArray) values = stv_moves_list (&self->moves, step.statement, variable);

    for (guint k = 0; k < values->len && has_time (self); k++)
      try_move (self, variable, g_array_index (values, gint64, k));
  }
}

static StvRotation *
new_rotation (StvExplainer *explainer)
{
  StvRotation *self = g_new0 (StvRotation, 1);

  stv_moves_init (&self->moves, explainer);
  self->trail = g_array_new (FALSE, FALSE, sizeof (Change));
  self->waiting = g_array_new (FALSE, FALSE, sizeof (Step));
  self->visits = g_new0 (guint, explainer->model->statements->len);
  return self;
}

void
stv_rotation_free (StvRotation *rotation)
{
  stv_moves_clear (&rotation->moves);
  g_array_unref (rotation->trail);
  g_array_unref (rotation->waiting);
  g_free (rotation->visits);
  g_free (rotation);
}

void
stv_explainer_rotate (StvExplainer *self, guint statement)
{
  if (self->rotation == NULL)
    self->rotation = new_rotation (self);

  StvRotation *rotation = self->rotation;
  GArray *waiting = rotation->waiting;

  rotation->walk++;
  rotation->patience = LEAST_PATIENCE;
  for (guint i = 0; i < self->model->statements->len; i++)
    if (self->standings[i] != STV_DROPPED)
      rotation->patience += (guint64) PATIENCE * rotation->moves.facts[i].size;
  rotation->work_limit = rotation->moves.work + rotation->patience;
  reach (rotation, statement, 0);
  while (waiting->len > 0 && has_time (rotation) && self->needed < self->left
         && !stv_explainer_should_stop (self)) {
    Step step = g_array_index (waiting, Step, waiting->len - 1);

    g_array_set_size (waiting, waiting->len - 1);
    take_step (rotation, step);
  }
  g_array_set_size (waiting, 0);
  g_array_set_size (rotation->trail, 0);
}
