/* A local search for values that violate as little as possible, by the breakout method: where no change to
 * one variable helps, the violated statement gains weight until one does.
 *
 * It tells two things. Some statement of the conflict is always violated, so those are the ones that grow
 * heavy. And values that violate only one statement are a witness that it is needed, which is model rotation:
 * the violation travels along a long conflict, and proves it minimal with hardly a check. */
#include "base/random.h"
#include "explain/moves.h"

/* A walk ends once it has gone this long without news, in units of evaluating all that is left. That is about
 * what a check by the solver costs. */
#define PATIENCE 20

typedef struct {
  guint variable;
  gint64 value;
  gint64 cost; /* the weight that it breaks, less the weight that it mends */
  StvWide distance;
} Move;

typedef struct {
  StvExplainer *explainer;
  StvMoves *moves;
  GArray *violated; /* guint */
  guint *places;    /* by statement: 1 + its position among those, or 0 */
  guint *weights;   /* by statement: what this walk has added. Those of earlier ones would only block it */
  guint sum;        /* of those; so the statement itself, if there is only one */
  guint fewest;     /* that were ever violated at once */
  guint64 patience;
  guint64 work_limit;
} Walk;

static void
set_violated (Walk *self, guint statement, gboolean is_violated)
{
  guint place = self->places[statement];

  if (is_violated && place == 0) {
    g_array_append_val (self->violated, statement);
    self->places[statement] = self->violated->len;
    self->sum += statement;
  } else if (!is_violated && place != 0) {
    self->places[g_array_index (self->violated, guint, self->violated->len - 1)] = place;
    self->places[statement] = 0;
    g_array_remove_index_fast (self->violated, place - 1);
    self->sum -= statement;
  }
}

/* The witness violates `count` statements, whose indices have this sum. */
static void
take_note (Walk *self, guint count, guint sum)
{
  StvExplainer *explainer = self->explainer;
  gboolean is_proof = count == 1 && explainer->standings[sum] == STV_UNDECIDED;

  if (is_proof) {
    explainer->standings[sum] = STV_NEEDED;
    explainer->needed++;
  }
  if (is_proof || count < self->fewest)
    self->work_limit = self->moves->work + self->patience;
  self->fewest = MIN (self->fewest, count);
}

/* There is nothing to learn from violating a needed statement, so the walk leans toward the others. */
static gint64
weight_of (const Walk *self, guint statement)
{
  return (gint64) self->weights[statement] + (self->explainer->standings[statement] == STV_NEEDED ? 2 : 1);
}

/* Returns the change's cost, and undoes it unless it is to last. */
static gint64
change (Walk *self, guint variable, gint64 value, gboolean lasts)
{
  StvExplainer *explainer = self->explainer;
  const GArray *statements = self->moves->statements[variable];
  gint64 earlier = explainer->witness[variable];
  guint count = self->violated->len;
  guint sum = self->sum;
  gint64 cost = 0;

  explainer->witness[variable] = value;
  for (guint i = 0; i < statements->len; i++) {
    guint statement = g_array_index (statements, guint, i);
    gboolean is_violated =
        explainer->standings[statement] != STV_DROPPED && !stv_moves_holds (self->moves, statement);
    int step = is_violated - (self->places[statement] != 0);

    cost += step * weight_of (self, statement);
    count += (guint) step;
    sum += (guint) step * statement;
    if (lasts)
      set_violated (self, statement, is_violated);
  }
  take_note (self, count, sum);
  if (!lasts)
    explainer->witness[variable] = earlier;
  return cost;
}

static gboolean
goes_on (const Walk *self)
{
  return self->moves->work < self->work_limit && self->explainer->needed < self->explainer->left;
}

static guint
draw (Walk *self, const GArray *indices)
{
  return g_array_index (indices, guint, stv_random_below (&self->explainer->random, indices->len));
}

/* In a wide domain, a short move leaves room for those that follow. */
static int
compare_moves (const Move *left, const Move *right)
{
  if (left->cost != right->cost)
    return left->cost < right->cost ? -1 : 1;
  return (left->distance > right->distance) - (left->distance < right->distance);
}

/* Among the changes that make the statement hold. Its cost is G_MAXINT64 if there is none. */
static Move
find_best_move (Walk *self, guint statement)
{
  const GArray *variables = self->moves->facts[statement].variables;
  Move best = { .cost = G_MAXINT64 };
  guint ties = 0;

  for (guint i = 0; i < variables->len && goes_on (self); i++) {
    guint variable = g_array_index (variables, guint, i);
    g_autoptr (GArray) values = stv_moves_list (self->moves, statement, variable);
    gboolean is_wide = !stv_moves_are_exhaustive (stv_model_declaration (self->explainer->model, variable));

    for (guint k = 0; k < values->len; k++) {
      Move move = { variable, g_array_index (values, gint64, k), 0 };

      move.cost = change (self, variable, move.value, FALSE);
      if (is_wide)
        move.distance = ABS ((StvWide) move.value - self->explainer->witness[variable]);

      int order = compare_moves (&move, &best);

      ties = order < 0 ? 1 : ties + (order == 0);
      if (order <= 0 && stv_random_below (&self->explainer->random, ties) == 0)
        best = move;
    }
  }
  return best;
}

static Move
draw_move (Walk *self, guint statement)
{
  guint variable = draw (self, self->moves->facts[statement].variables);
  const StvDeclaration *declaration = stv_model_declaration (self->explainer->model, variable);
  StvRandom *random = &self->explainer->random;
  StvRange range = declaration->ranges[stv_random_below (random, declaration->range_count)];
  guint64 offset = stv_random_below (random, (guint64) range.high - (guint64) range.low + 1);

  return (Move){ variable, (gint64) ((guint64) range.low + offset), 0 };
}

static void
step (Walk *self)
{
  StvExplainer *explainer = self->explainer;
  guint statement = draw (self, self->violated);
  Move move = find_best_move (self, statement);
  gboolean is_stuck = move.cost == G_MAXINT64;

  self->moves->work++;
  if (move.cost >= 0) {
    self->weights[statement]++;
    explainer->weighted += explainer->weights[statement] == 0;
    explainer->weights[statement] += explainer->weights[statement] < G_MAXUINT32;
  }
  if (is_stuck && self->moves->facts[statement].variables->len > 0)
    move = draw_move (self, statement);
  if (move.cost <= 0)
    change (self, move.variable, move.value, TRUE);
}

void
stv_explainer_walk (StvExplainer *self)
{
  guint count = self->model->statements->len;
  g_autoptr (GArray) violated = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree guint *places = g_new0 (guint, count);
  g_autofree guint *weights = g_new0 (guint, count);
  Walk walk = { self, self->moves, violated, places, weights, .fewest = G_MAXUINT };

  for (guint i = 0; i < count; i++) {
    if (self->standings[i] != STV_DROPPED) {
      walk.patience += (guint64) PATIENCE * self->moves->facts[i].size;
      set_violated (&walk, i, !stv_moves_holds (self->moves, i));
    }
  }
  take_note (&walk, violated->len, walk.sum);
  while (violated->len > 0 && goes_on (&walk) && !stv_explainer_should_stop (self))
    step (&walk);
}
