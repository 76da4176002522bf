/* Atoms that compute a result and compare it with a term: element, and the constraints that count. */
#include <stdlib.h>

#include "compile/compiler.h"

/* The largest weight that the propagator for costs takes. */
#define HEAVIEST ((gint64) 1 << 40)

/* The view for a result within low..high. If it is certain to equal the term, that is the term's own view.
 * Otherwise it is new, and its comparison with the term joins `rest`. */
static StvView
result_for (StvCompiler *compiler, GPtrArray *rest, StvRange range, StvComparison comparison,
            const StvNode *term, gboolean is_certain)
{
  if (is_certain && comparison == STV_EQUAL)
    return stv_compile_term (compiler, term);

  StvView result = stv_variable_new (compiler->store, range.low, range.high);
  const StvNode *name = stv_compiler_name_view (compiler, result);

  stv_origins_set_computed (compiler->settings->origins, name, result);
  stv_nodes_add (rest, stv_node_compare (compiler->model, name, comparison, term));
  return result;
}

const StvNode *
stv_compile_element (StvCompiler *compiler, const StvNode *atom, gboolean is_certain)
{
  StvModel *model = compiler->model;
  g_autoptr (GPtrArray) rest = g_ptr_array_new ();
  StvElement element = { stv_compile_term (compiler, atom->children[0]),
                         stv_compile_terms (compiler, atom->children[1]), atom->children[1]->count };
  StvRange range = { STV_LIMIT, -STV_LIMIT };

  if (element.count == 0 || stv_max (element.index) < 1 || stv_min (element.index) > element.count)
    return stv_node_truth (model, FALSE);
  if (is_certain) {
    stv_store_require (compiler->store,
                       stv_remove_outside (compiler->store, element.index, 1, element.count));
  } else if (stv_min (element.index) < 1 || stv_max (element.index) > element.count) {
    /* An index out of range makes the atom false, and must not make the propagator fail. */
    const StvNode *index = stv_compiler_name_view (compiler, element.index);
    const StvNode *capped =
        stv_node_binary (model, STV_OP_MIN, index, stv_node_constant (model, element.count));
    const StvNode *clamped = stv_node_binary (model, STV_OP_MAX, capped, stv_node_constant (model, 1));

    element.index = stv_compile_term (compiler, clamped);
    stv_nodes_add (rest, stv_node_compare (model, index, STV_GREATER_EQUAL, stv_node_constant (model, 1)));
    stv_nodes_add (rest,
                   stv_node_compare (model, index, STV_LESS_EQUAL, stv_node_constant (model, element.count)));
  }
  for (guint i = 0; i < element.count; i++)
    range = (StvRange){ MIN (range.low, stv_min (element.items[i])),
                        MAX (range.high, stv_max (element.items[i])) };
  element.index = stv_plus (element.index, -1);
  element.result = result_for (compiler, rest, range, atom->comparison, atom->children[2], is_certain);
  stv_compiler_post (compiler, STV_KIND_ELEMENT, (StvArguments){ .element = element });
  return stv_node_gather (model, STV_OP_AND, rest);
}

/* 1 if the terms are equal, and 0 if not, times the weight. */
static const StvNode *
weighted_match (StvModel *model, const StvNode *a, const StvNode *b, gint64 weight)
{
  const StvNode *match = stv_node_if (model, stv_node_compare (model, a, STV_EQUAL, b),
                                      stv_node_constant (model, 1), stv_node_constant (model, 0));

  return weight == 1 ? match
                     : stv_node_binary (model, STV_OP_MULTIPLY, stv_node_constant (model, weight), match);
}

const StvNode *
stv_compile_count (StvCompiler *compiler, const StvNode *atom, gboolean is_certain)
{
  g_autoptr (GPtrArray) rest = g_ptr_array_new ();
  StvCount count = { stv_compile_term (compiler, atom->children[0]),
                     stv_compile_terms (compiler, atom->children[1]), atom->children[1]->count };

  count.total = result_for (compiler, rest, (StvRange){ 0, count.count }, atom->comparison, atom->children[2],
                            is_certain);
  stv_compiler_post (compiler, STV_KIND_COUNT, (StvArguments){ .count = count });
  return stv_node_gather (compiler->model, STV_OP_AND, rest);
}

const StvNode *
stv_compile_nvalue (StvCompiler *compiler, const StvNode *atom, gboolean is_certain)
{
  g_autoptr (GPtrArray) rest = g_ptr_array_new ();
  StvNvalue nvalue = { stv_compile_terms (compiler, atom->children[1]), atom->children[1]->count };

  nvalue.total =
      result_for (compiler, rest, (StvRange){ 0, nvalue.count }, STV_EQUAL, atom->children[0], is_certain);
  stv_compiler_post (compiler, STV_KIND_NVALUE, (StvArguments){ .nvalue = nvalue });
  return stv_node_gather (compiler->model, STV_OP_AND, rest);
}

static int
compare_values (gconstpointer a, gconstpointer b)
{
  return (*(const gint64 *) a > *(const gint64 *) b) - (*(const gint64 *) a < *(const gint64 *) b);
}

static guint
sort_values (const StvNode *list, gint64 *values)
{
  guint count = 0;

  for (guint i = 0; i < list->count; i++)
    values[i] = list->children[i]->value;
  qsort (values, list->count, sizeof *values, compare_values);
  for (guint i = 0; i < list->count; i++)
    if (count == 0 || values[count - 1] != values[i])
      values[count++] = values[i];
  return count;
}

static gsize
position_of (const StvCardinality *cardinality, const StvNode *value)
{
  return (gsize) ((const gint64 *) bsearch (&value->value, cardinality->values, cardinality->value_count,
                                            sizeof (gint64), compare_values)
                  - cardinality->values);
}

/* Fills the matrix, and encloses the cost. FALSE if a weight is too heavy for the propagator. */
static gboolean
fill_weights (const StvNode *atom, const StvCardinality *cardinality, gint64 *weights, StvRange *cost)
{
  const StvNode *triples = atom->children[3];

  for (guint i = 0; i < triples->count; i += 3) {
    const StvNode *value = atom->children[1]->children[triples->children[i + 1]->value];
    gint64 *weight = &weights[(gsize) triples->children[i]->value * cardinality->value_count
                              + position_of (cardinality, value)];
    gint64 added = triples->children[i + 2]->value;

    *weight += added;
    STV_TRY (ABS (*weight) <= HEAVIEST && cost->low > -STV_MODEST && cost->high < STV_MODEST);
    *(added < 0 ? &cost->low : &cost->high) += added;
  }
  return TRUE;
}

static const StvNode *
cost_as_sum (StvModel *model, const StvNode *atom)
{
  const StvNode *triples = atom->children[3];
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  for (guint i = 0; i < triples->count; i += 3)
    stv_nodes_add (terms, weighted_match (model, atom->children[0]->children[triples->children[i]->value],
                                          atom->children[1]->children[triples->children[i + 1]->value],
                                          triples->children[i + 2]->value));
  return stv_node_compare (model, stv_node_gather (model, STV_OP_ADD, terms), STV_EQUAL, atom->children[4]);
}

const StvNode *
stv_compile_cardinality (StvCompiler *compiler, const StvNode *atom, gboolean is_certain)
{
  StvModel *model = compiler->model;
  const StvNode *listed = atom->children[1];
  g_autoptr (GPtrArray) rest = g_ptr_array_new ();
  g_autofree gint64 *values = g_new (gint64, listed->count + 1);
  g_autofree StvView *totals = g_new0 (StvView, listed->count + 1);
  g_autofree gint64 *weights = NULL;
  StvCardinality cardinality = { stv_compile_terms (compiler, atom->children[0]), atom->children[0]->count,
                                 values, totals, sort_values (listed, values) };
  StvRange cost = { 0, 0 };

  for (guint i = 0; i < listed->count; i++) {
    StvView *total = &totals[position_of (&cardinality, listed->children[i])];
    const StvNode *written = atom->children[2]->children[i];

    if (total->side == NULL)
      *total =
          result_for (compiler, rest, (StvRange){ 0, cardinality.count }, STV_EQUAL, written, is_certain);
    else
      stv_nodes_add (rest,
                     stv_node_compare (model, stv_compiler_name_view (compiler, *total), STV_EQUAL, written));
  }
  if (atom->op == STV_OP_CARDINALITY_COSTS) {
    weights = g_new0 (gint64, (gsize) cardinality.count * cardinality.value_count + 1);
    if (fill_weights (atom, &cardinality, weights, &cost)) {
      cardinality.weights = weights;
      cardinality.cost = result_for (compiler, rest, cost, STV_EQUAL, atom->children[4], is_certain);
    } else {
      stv_nodes_add (rest, cost_as_sum (model, atom));
    }
  }
  stv_compiler_post (compiler,
                     cardinality.weights != NULL ? STV_KIND_CARDINALITY_COSTS : STV_KIND_CARDINALITY,
                     (StvArguments){ .cardinality = cardinality });
  return stv_node_gather (model, STV_OP_AND, rest);
}
