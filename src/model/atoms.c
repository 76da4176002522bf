#include "model/atoms.h"

#include <stdlib.h>

/* Below this, no sum over the tasks of a schedule can overflow. */
#define SUMMABLE ((StvWide) 1 << 90)

typedef struct {
  StvWide key;
  StvWide value;
} Pair;

static int
compare_pairs (gconstpointer a, gconstpointer b)
{
  const Pair *left = a;
  const Pair *right = b;

  if (left->key != right->key)
    return left->key < right->key ? -1 : 1;
  return (left->value > right->value) - (left->value < right->value);
}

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

/* Two tasks clash when each starts before the other ends. A negative duration is allowed: such a task clashes
 * only with an ordinary one that reaches beyond it on both sides. */
static gboolean
disjunctive (const StvNumber *origins, const StvNumber *durations, gsize count)
{
  g_autofree Pair *spans = g_new (Pair, count + 1);
  gsize span_count = 0;
  StvWide last_end = -STV_NUMBER_INFINITY;

  /* Each span is keyed by its earlier end. A backward one sorts first among equals, and so is tested against
   * exactly the tasks that start before its end. */
  for (gsize i = 0; i < count; i++)
    if (durations[i].low != 0)
      spans[span_count++] = (Pair){ origins[i].low + MIN (durations[i].low, 0), durations[i].low };
  qsort (spans, span_count, sizeof *spans, compare_pairs);
  for (gsize i = 0; i < span_count; i++) {
    if (spans[i].key - MIN (spans[i].value, 0) < last_end)
      return FALSE;
    if (spans[i].value > 0)
      last_end = spans[i].key + spans[i].value;
  }
  return TRUE;
}

static gboolean
cumulative (const StvNumber *origins, gsize count)
{
  const StvNumber *durations = origins + count;
  const StvNumber *ends = durations + count;
  const StvNumber *heights = ends + count;
  StvWide limit = heights[count].low;
  g_autofree Pair *changes = g_new (Pair, 2 * count + 1);
  gsize change_count = 0;
  StvWide load = 0;

  for (gsize i = 0; i < count; i++) {
    if (origins[i].low + durations[i].low != ends[i].low)
      return FALSE;
    if (durations[i].low > 0) {
      changes[change_count++] = (Pair){ origins[i].low, heights[i].low };
      changes[change_count++] = (Pair){ ends[i].low, -heights[i].low };
    }
  }

  /* At one time the falls come first, so the load never overshoots on the way. */
  qsort (changes, change_count, sizeof *changes, compare_pairs);
  for (gsize i = 0; i < change_count && load <= limit; i++)
    load += changes[i].value;
  return load <= limit;
}

/* A union-find forest in which a root holds its component's size, negated. */
static gssize *
separate_vertices (gsize count)
{
  gssize *forest = g_new (gssize, count + 1);

  for (gsize i = 0; i <= count; i++)
    forest[i] = -1;
  return forest;
}

static gssize
find_root (const gssize *forest, StvWide vertex)
{
  gssize root = (gssize) vertex;

  while (forest[root] >= 0)
    root = forest[root];
  return root;
}

/* Returns whether the edge joined two components. */
static gboolean
join (gssize *forest, const StvNumber *edge)
{
  gssize a = find_root (forest, edge[0].low);
  gssize b = find_root (forest, edge[1].low);
  gssize larger = forest[a] < forest[b] ? a : b;
  gssize smaller = a + b - larger;

  if (a == b)
    return FALSE;
  forest[larger] += forest[smaller];
  forest[smaller] = larger;
  return TRUE;
}

static gboolean
connected (const StvNumber *active, gsize vertex_count, gsize edge_count)
{
  const StvNumber *edge = active + vertex_count;
  g_autofree gssize *forest = separate_vertices (vertex_count);
  gsize components = 0;

  for (gsize i = 0; i < vertex_count; i++)
    components += active[i].low != 0;
  for (gsize i = 0; i < edge_count; i++, edge += 2)
    if (active[(gsize) edge[0].low].low != 0 && active[(gsize) edge[1].low].low != 0)
      components -= join (forest, edge);
  return components <= 1;
}

static gboolean
division (const StvNode *atom, const StvNumber *sizes, gsize operand_count)
{
  const StvNode *vertices = atom->children[0];
  gsize edge_count = atom->children[2]->count;
  const StvNumber *borders = sizes + operand_count - edge_count;
  const StvNumber *edges = borders - 2 * edge_count;
  g_autofree gssize *forest = separate_vertices (vertices->count);

  for (gsize i = 0; i < edge_count; i++)
    if (borders[i].low == 0)
      join (forest, &edges[2 * i]);
  for (gsize i = 0; i < edge_count; i++)
    if (borders[i].low != 0
        && find_root (forest, edges[2 * i].low) == find_root (forest, edges[2 * i + 1].low))
      return FALSE;
  for (guint i = 0; i < vertices->count; i++)
    if (vertices->children[i]->op != STV_OP_LIST && (sizes++)->low != -forest[find_root (forest, i)])
      return FALSE;
  return TRUE;
}

static gboolean
schedule_or_graph (const StvNode *atom, const StvNumber *operands, gsize count)
{
  gsize first_count = atom->children[0]->count;

  switch (atom->op) {
  case STV_OP_DISJUNCTIVE:
    return disjunctive (operands, operands + first_count, first_count);
  case STV_OP_CUMULATIVE:
    return cumulative (operands, first_count);
  case STV_OP_CONNECTED:
    return connected (operands, first_count, atom->children[1]->count / 2);
  default:
    return division (atom, operands, count);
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
  case STV_OP_LEX:
    return lexicographic (operands, operands + count / 2, count / 2, atom->comparison);
  default:
    return are_summable (operands, count) ? stv_number (schedule_or_graph (atom, operands, count))
                                          : STV_NUMBER_MAYBE;
  }
}
