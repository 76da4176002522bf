#include "model/evaluate.h"

#include <string.h>

#include "model/atoms.h"
#include "model/lookahead.h"
#include "model/source.h"

/* The results of a formula that took fewer steps are forgotten, so that a million small statements leave
 * nothing behind, and evaluating one again costs no more than this. */
#define STEPS_WORTH_KEEPING 64

/* A subterm that took fewer is not even noted, which spares a write to a far place in a large table. */
#define STEPS_WORTH_NOTING 16

/* A node that waits for its children. Their values gather on the operand stack from `first_operand` on. */
typedef struct {
  const StvNode *node;
  guint next_child;
  gsize first_operand;
  gsize first_step;
} Frame;

typedef struct {
  StvNumber number;
  const StvNode *node;
} Result;

struct StvEvaluator {
  const StvModel *model;
  const gint64 *values;

  Frame *frames;
  gsize frame_capacity;
  StvNumber *operands;
  gsize operand_count;
  gsize operand_capacity;

  /* A sparse set, which empties in constant time: a node's place counts only if that result names the node.
   */
  guint32 *places;
  gsize place_capacity;
  Result *results;
  gsize result_count;
  gsize result_capacity;
};

#define RESERVE(array, capacity, needed)                                                                     \
  do {                                                                                                       \
    if (G_UNLIKELY ((needed) > (capacity))) {                                                                \
      (capacity) = 2 * (gsize) (needed);                                                                     \
      (array) = g_realloc_n (array, capacity, sizeof *(array));                                              \
    }                                                                                                        \
  } while (0)

StvEvaluator *
stv_evaluator_new (const StvModel *model)
{
  StvEvaluator *self = g_new0 (StvEvaluator, 1);

  self->model = model;
  self->place_capacity = stv_model_node_count (model);
  self->places = g_new0 (guint32, self->place_capacity);
  RESERVE (self->operands, self->operand_capacity, 16);
  return self;
}

void
stv_evaluator_free (StvEvaluator *evaluator)
{
  g_free (evaluator->frames);
  g_free (evaluator->operands);
  g_free (evaluator->places);
  g_free (evaluator->results);
  g_free (evaluator);
}

void
stv_evaluator_assign (StvEvaluator *evaluator, const gint64 *values)
{
  evaluator->values = values;
  evaluator->result_count = 0;
}

static inline StvNumber
combine (StvOp op, StvNumber a, StvNumber b)
{
  switch (op) {
  case STV_OP_ADD:
    return stv_number_add (a, b);
  case STV_OP_SUBTRACT:
    return stv_number_add (a, stv_number_negate (b));
  case STV_OP_MULTIPLY:
    return stv_number_multiply (a, b);
  case STV_OP_DIVIDE:
  case STV_OP_TRUNCATED_DIVIDE:
    return stv_number_divide (a, b, op == STV_OP_TRUNCATED_DIVIDE);
  case STV_OP_MODULO:
  case STV_OP_TRUNCATED_MODULO:
    return stv_number_remainder (a, b, op == STV_OP_TRUNCATED_MODULO);
  case STV_OP_POWER:
    return stv_number_power (a, b);
  case STV_OP_MIN:
  case STV_OP_AND:
    return (StvNumber){ MIN (a.low, b.low), MIN (a.high, b.high) };
  case STV_OP_IMPLIES:
    return (StvNumber){ MAX (1 - a.high, b.low), MAX (1 - a.low, b.high) };
  case STV_OP_XOR:
    return stv_number_compare (a, STV_UNEQUAL, b);
  case STV_OP_IFF:
    return stv_number_compare (a, STV_EQUAL, b);
  default: /* STV_OP_MAX, STV_OP_OR */
    return (StvNumber){ MAX (a.low, b.low), MAX (a.high, b.high) };
  }
}

static StvNumber
apply (const StvModel *model, const StvNode *node, StvNumber *operands, gsize count)
{
  gboolean is_unknown = FALSE;

  for (gsize i = 0; i < count; i++) {
    if (G_LIKELY (stv_number_is_exact (operands[i])))
      continue;
    if (operands[i].low > operands[i].high)
      return stv_node_is_term (node) ? STV_NUMBER_NONE : stv_number (FALSE);
    is_unknown |= stv_number_is_unknown (operands[i]);
  }
  if (is_unknown)
    return stv_node_is_term (node) ? STV_NUMBER_UNKNOWN : STV_NUMBER_MAYBE;
  if (stv_node_is_atom (node))
    return stv_atom_evaluate (model, node, operands, count);
  if (count == 0)
    return stv_number (node->op == STV_OP_AND || node->op == STV_OP_MULTIPLY);

  StvNumber result = operands[0];

  switch (node->op) {
  case STV_OP_NEGATE:
    return stv_number_negate (result);
  case STV_OP_ABS:
    return stv_number_abs (result);
  case STV_OP_NOT:
    return stv_number_not (result);
  case STV_OP_IF:
    return count == 2 ? operands[1] : STV_NUMBER_UNKNOWN;
  default:
    for (gsize i = 1; i < count; i++)
      result = combine (node->op, result, operands[i]);
    return result;
  }
}

/* The next child whose value is needed, or NULL. */
static inline const StvNode *
next_child (const StvEvaluator *self, Frame *frame)
{
  const StvNode *node = frame->node;

  if (frame->next_child == node->count)
    return NULL;
  if (frame->next_child > 0 && (node->op == STV_OP_IF || node->op == STV_OP_AND || node->op == STV_OP_OR)) {
    StvNumber last = self->operands[self->operand_count - 1];

    if (node->op == STV_OP_IF) {
      frame->next_child = node->count;
      return stv_number_is_exact (last) ? node->children[last.low != 0 ? 1 : 2] : NULL;
    }
    if (node->op == STV_OP_AND ? last.high == 0 : last.low == 1)
      return NULL;
  }
  return node->children[frame->next_child++];
}

static inline void
push (StvEvaluator *self, StvNumber number)
{
  RESERVE (self->operands, self->operand_capacity, self->operand_count + 1);
  self->operands[self->operand_count++] = number;
}

static inline gboolean
push_if_known (StvEvaluator *self, const StvNode *node)
{
  if (node->op == STV_OP_VARIABLE || node->op == STV_OP_BOOLEAN) {
    push (self, stv_number (self->values[node->value]));
  } else if (node->op == STV_OP_CONSTANT || node->op == STV_OP_TRUTH) {
    push (self, stv_number (node->value));
  } else {
    guint32 place = self->result_count > 0 ? self->places[node->id] : 0;

    if (place >= self->result_count || self->results[place].node != node)
      return FALSE;
    push (self, self->results[place].number);
  }
  return TRUE;
}

/* A list is mostly variables, which this takes in one go. Returns their number. */
static gsize
push_leading_variables (StvEvaluator *self, const StvNode *list)
{
  gsize count = 0;

  RESERVE (self->operands, self->operand_capacity, self->operand_count + list->count);

  StvNumber *operands = self->operands + self->operand_count;

  for (; count < list->count && list->children[count]->op == STV_OP_VARIABLE; count++)
    operands[count] = stv_number (self->values[list->children[count]->value]);
  self->operand_count += count;
  return count;
}

/* Replaces a node's operands by its value. A list leaves them to the atom around it. */
static void
finish (StvEvaluator *self, const Frame *frame, gsize step)
{
  if (frame->node->op == STV_OP_LIST)
    return;

  StvNumber number = apply (self->model, frame->node, &self->operands[frame->first_operand],
                            self->operand_count - frame->first_operand);

  self->operand_count = frame->first_operand;
  push (self, number);
  if (step - frame->first_step < STEPS_WORTH_NOTING)
    return;
  RESERVE (self->results, self->result_capacity, self->result_count + 1);
  self->places[frame->node->id] = (guint32) self->result_count;
  self->results[self->result_count++] = (Result){ number, frame->node };
}

static void
make_room_for (StvEvaluator *self, const StvNode *formula)
{
  gsize old_capacity = self->place_capacity;

  RESERVE (self->frames, self->frame_capacity, formula->depth + 1);
  RESERVE (self->places, self->place_capacity, formula->id + 1);
  if (self->place_capacity > old_capacity)
    memset (self->places + old_capacity, 0, (self->place_capacity - old_capacity) * sizeof *self->places);
}

StvVerdict
stv_evaluator_holds (StvEvaluator *evaluator, const StvNode *formula)
{
  gsize earlier_results = evaluator->result_count;
  gsize steps = 0;
  gsize depth = 0;

  make_room_for (evaluator, formula);
  evaluator->operand_count = 0;
  if (!push_if_known (evaluator, formula))
    evaluator->frames[depth++] = (Frame){ formula, 0, 0, 0 };
  for (; depth > 0; steps++) {
    const StvNode *child = next_child (evaluator, &evaluator->frames[depth - 1]);

    if (child == NULL) {
      finish (evaluator, &evaluator->frames[--depth], steps);
    } else if (!push_if_known (evaluator, child)) {
      Frame *frame = &evaluator->frames[depth++];

      *frame = (Frame){ child, 0, evaluator->operand_count, steps };
      if (child->op == STV_OP_LIST) {
        frame->next_child = (guint) push_leading_variables (evaluator, child);
        steps += frame->next_child;
      }
    }
  }
  if (steps < STEPS_WORTH_KEEPING)
    evaluator->result_count = earlier_results;
  if (!stv_number_is_exact (evaluator->operands[0]))
    return STV_VERDICT_TOO_LARGE;
  return evaluator->operands[0].low != 0 ? STV_VERDICT_TRUE : STV_VERDICT_FALSE;
}

static gboolean
is_in_domain (const StvDeclaration *declaration, gint64 value)
{
  guint first = 0;
  guint last = declaration->range_count;

  while (first < last) {
    guint middle = first + (last - first) / 2;

    if (value < declaration->ranges[middle].low)
      last = middle;
    else if (value > declaration->ranges[middle].high)
      first = middle + 1;
    else
      return TRUE;
  }
  return FALSE;
}

static void
look_ahead (const StvEvaluator *self, guint first)
{
  StvLookahead lookahead;

  stv_lookahead_fetch (&lookahead, self->model->statements, first);
  for (guint i = 0; i < lookahead.count; i++) {
    const StvNode *node = lookahead.nodes[i];

    if (node->op == STV_OP_VARIABLE || node->op == STV_OP_BOOLEAN)
      __builtin_prefetch (&self->values[node->value]);
  }
}

char *
stv_evaluator_find_fault (StvEvaluator *evaluator, StvSoftness softness, gint64 *cost)
{
  const StvModel *model = evaluator->model;
  gint64 total = 0;

  for (guint i = 0; i < model->declarations->len; i++) {
    const StvDeclaration *declaration = stv_model_declaration (model, i);

    if (!is_in_domain (declaration, evaluator->values[i]))
      return stv_source_describe (
          model, declaration->node->offset, "%s = %" G_GINT64_FORMAT " is outside its domain",
          declaration->name != NULL ? declaration->name : "an auxiliary variable", evaluator->values[i]);
  }
  for (guint i = 0; i < model->statements->len; i++) {
    if (stv_lookahead_is_due (model, i))
      look_ahead (evaluator, i);

    const StvStatement *statement = stv_model_statement (model, i);
    StvVerdict verdict = stv_evaluator_holds (evaluator, statement->formula);

    if (verdict == STV_VERDICT_TRUE)
      continue;
    if (verdict == STV_VERDICT_TOO_LARGE)
      return stv_source_describe (model, statement->start,
                                  "this statement cannot be checked: it needs numbers beyond 127 bits");
    if (softness == STV_SOFT_ALL)
      total++;
    else if (softness == STV_SOFT_WEIGHTED && statement->weight != STV_HARD)
      total += statement->weight;
    else
      return stv_source_describe (model, statement->start, "this statement is violated");
  }
  if (cost != NULL)
    *cost = total;
  return NULL;
}
