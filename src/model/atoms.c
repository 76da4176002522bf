#include "model/atoms.h"

#include <stdlib.h>

#include "model/custom.h"

/* Below this, no sum over the tasks of a schedule can overflow. */
#define SUMMABLE ((StvWide) 1 << 90)

static int
compare_low_ends (gconstpointer a, gconstpointer b)
{
  const StvNumber *left = a;
  const StvNumber *right = b;

  return (left->low > right->low) - (left->low < right->low);
}

static StvNumber
both (StvNumber a, StvNumber b)
{
  return (StvNumber){ MIN (a.low, b.low), MIN (a.high, b.high) };
}

/* Whether each number is exact, or else surely differs from every literal. */
static gboolean
compare_with_literals (const StvNumber *numbers, gsize count)
{
  for (gsize i = 0; i < count; i++)
    if (!stv_number_is_exact (numbers[i]) && numbers[i].low <= STV_LIMIT && numbers[i].high >= -STV_LIMIT)
      return FALSE;
  return TRUE;
}

static gboolean
are_summable (const StvNumber *numbers, gsize count)
{
  for (gsize i = 0; i < count; i++)
    if (!stv_number_is_exact (numbers[i]) || ABS (numbers[i].low) > SUMMABLE)
      return FALSE;
  return TRUE;
}

static gboolean
is_listed (const StvRelation *relation, const StvNumber *tuple)
{
  gsize first = 0;
  gsize last = relation->tuple_count;

  while (first < last) {
    gsize middle = (first + last) / 2;
    const gint64 *row = &relation->tuples[middle * relation->arity];
    guint i = 0;

    while (i < relation->arity && row[i] == tuple[i].low)
      i++;
    if (i == relation->arity)
      return TRUE;
    if (row[i] < tuple[i].low)
      first = middle + 1;
    else
      last = middle;
  }
  return FALSE;
}

static StvNumber
count_distinct (StvNumber *terms, gsize count)
{
  StvNumber distinct = stv_number (0);
  StvWide reached = 0;
  gboolean has_exact = FALSE;
  StvWide last_exact = 0;

  qsort (terms, count, sizeof *terms, compare_low_ends);
  for (gsize i = 0; i < count; i++) {
    gboolean is_exact = stv_number_is_exact (terms[i]);

    distinct.low += i == 0 || terms[i].low > reached;
    distinct.high += !is_exact || !has_exact || terms[i].low != last_exact;
    reached = i == 0 ? terms[i].high : MAX (reached, terms[i].high);
    if (is_exact) {
      has_exact = TRUE;
      last_exact = terms[i].low;
    }
  }
  return distinct;
}

static StvNumber
count_equal (StvNumber value, const StvNumber *terms, gsize count)
{
  StvNumber total = stv_number (0);

  for (gsize i = 0; i < count; i++) {
    StvNumber is_equal = stv_number_compare (terms[i], STV_EQUAL, value);

    total.low += is_equal.low;
    total.high += is_equal.high;
  }
  return total;
}

static StvNumber
element (StvNumber index, const StvNumber *terms, gsize count, StvComparison comparison, StvNumber value)
{
  if (index.high < 1 || index.low > (StvWide) count)
    return stv_number (FALSE);
  if (!stv_number_is_exact (index))
    return STV_NUMBER_MAYBE;
  return stv_number_compare (terms[(gsize) index.low - 1], comparison, value);
}

static StvNumber
lexicographic (const StvNumber *left, const StvNumber *right, gsize count, StvComparison comparison)
{
  for (gsize i = 0; i < count; i++) {
    StvNumber differs = stv_number_compare (left[i], STV_UNEQUAL, right[i]);

    if (differs.high == 1)
      return differs.low == 1 ? stv_number_compare (left[i], STV_LESS, right[i]) : STV_NUMBER_MAYBE;
  }
  return stv_number (comparison == STV_LESS_EQUAL);
}

static gsize
count_below (const StvNumber *sorted, gsize count, StvWide value)
{
  gsize first = 0;

  while (first < count) {
    gsize middle = (first + count) / 2;

    if (sorted[middle].low < value)
      first = middle + 1;
    else
      count = middle;
  }
  return first;
}

static StvNumber
cardinality (const StvNode *atom, StvNumber *terms)
{
  gsize term_count = atom->children[0]->count;
  gsize value_count = atom->children[1]->count;
  const StvNumber *values = terms + term_count;
  const StvNumber *counts = values + value_count;
  StvNumber holds = stv_number (TRUE);

  if (!compare_with_literals (terms, term_count))
    return STV_NUMBER_MAYBE;
  if (atom->op == STV_OP_CARDINALITY_COSTS) {
    const StvNumber *triple = counts + value_count;
    StvWide cost = 0;

    for (guint i = 0; i < atom->children[3]->count; i += 3, triple += 3)
      if (terms[(gsize) triple[0].low].low == values[(gsize) triple[1].low].low)
        cost += triple[2].low;
    holds = stv_number_compare (stv_number (cost), STV_EQUAL, *triple);
  }
  qsort (terms, term_count, sizeof *terms, compare_low_ends);
  for (gsize j = 0; j < value_count; j++) {
    gsize uses =
        count_below (terms, term_count, values[j].low + 1) - count_below (terms, term_count, values[j].low);

    holds = both (holds, stv_number_compare (stv_number (uses), STV_EQUAL, counts[j]));
  }
  return holds;
}

static gboolean
schedule_or_graph (const StvNode *atom, const StvNumber *operands, gsize count)
{
  gsize first_count = atom->children[0]->count;

  switch (atom->op) {
  case STV_OP_DISJUNCTIVE:
    return stv_atom_disjunctive (operands, operands + first_count, first_count);
  case STV_OP_CUMULATIVE:
    return stv_atom_cumulative (operands, first_count);
  case STV_OP_CONNECTED:
    return stv_atom_connected (operands, first_count, atom->children[1]->count / 2);
  default:
    return stv_atom_division (atom, operands, count);
  }
}

static gboolean
sequence (const StvNode *atom, StvNumber *operands)
{
  gsize first_count = atom->children[0]->count;

  switch (atom->op) {
  case STV_OP_INVERSE:
    return stv_atom_inverse (operands, first_count, atom->children[2]->count);
  case STV_OP_REGULAR:
    return stv_atom_regular (atom, operands);
  default:
    return stv_atom_circuit (operands, first_count, atom->op == STV_OP_CIRCUIT);
  }
}

StvNumber
stv_atom_evaluate (const StvModel *model, const StvNode *atom, StvNumber *operands, gsize count)
{
  switch (atom->op) {
  case STV_OP_COMPARE:
    return stv_number_compare (operands[0], atom->comparison, operands[1]);
  case STV_OP_RELATION: {
    const StvRelation *relation = stv_model_relation (model, atom->value);

    if (!compare_with_literals (operands, count))
      return STV_NUMBER_MAYBE;
    return stv_number (!is_listed (relation, operands) == !relation->lists_supports);
  }
  case STV_OP_ALLDIFFERENT:
    return stv_number_compare (count_distinct (operands, count), STV_EQUAL, stv_number (count));
  case STV_OP_ELEMENT:
    return element (operands[0], operands + 1, count - 2, atom->comparison, operands[count - 1]);
  case STV_OP_COUNT:
    return stv_number_compare (count_equal (operands[0], operands + 1, count - 2), atom->comparison,
                               operands[count - 1]);
  case STV_OP_NVALUE:
    return stv_number_compare (count_distinct (operands + 1, count - 1), STV_EQUAL, operands[0]);
  case STV_OP_CARDINALITY:
  case STV_OP_CARDINALITY_COSTS:
    return cardinality (atom, operands);
  case STV_OP_CIRCUIT:
  case STV_OP_SUBCIRCUIT:
  case STV_OP_INVERSE:
  case STV_OP_REGULAR:
    return compare_with_literals (operands, count) ? stv_number (sequence (atom, operands))
                                                   : STV_NUMBER_MAYBE;
  case STV_OP_CUSTOM:
    return stv_custom_evaluate (stv_model_custom (model, atom->value), operands, count);
  case STV_OP_LEX:
    return lexicographic (operands, operands + count / 2, count / 2, atom->comparison);
  default:
    return are_summable (operands, count) ? stv_number (schedule_or_graph (atom, operands, count))
                                          : STV_NUMBER_MAYBE;
  }
}
