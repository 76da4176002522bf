/* Global constraints, under a condition and in either polarity. */
#include "compile/compiler.h"

#include "engine/condition.h"

/* Up to this many terms, "some two are equal" is written out pair by pair. */
#define MOST_PAIRED_TERMS 24

/* Up to this many values, membership of a set is written out value by value. */
#define MOST_SPELLED_VALUES 64

void
stv_compile_posted (StvCompiler *compiler, StvLiteral condition, StvKind kind, StvArguments arguments,
                    gboolean truth)
{
  if (truth)
    stv_condition_begin (compiler->store, condition);
  else
    stv_condition_begin_negated (compiler->store, condition);
  stv_compiler_post (compiler, kind, arguments);
  stv_condition_end (compiler->store);
}

static void
post_if (StvCompiler *compiler, StvLiteral condition, StvKind kind, StvArguments arguments)
{
  stv_compile_posted (compiler, condition, kind, arguments, TRUE);
}

/* The terms as variables, which need no guard however they are used. */
static const StvNode *
name_terms (StvCompiler *compiler, const StvNode *list)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < list->count; i++)
    stv_nodes_add (names, stv_compiler_name_view (compiler, stv_compile_term (compiler, list->children[i])));
  return stv_node_gather (compiler->model, STV_OP_LIST, names);
}

static void
compile_repetition (StvCompiler *compiler, StvLiteral condition, const StvNode *atom)
{
  StvModel *model = compiler->model;
  const StvNode *terms = name_terms (compiler, atom);
  g_autoptr (GPtrArray) pairs = g_ptr_array_new ();

  if (terms->count > MOST_PAIRED_TERMS) {
    stv_compile_implication (
        compiler, condition,
        stv_node_binary (model, STV_OP_NVALUE, stv_node_constant (model, terms->count), terms), FALSE);
    return;
  }
  for (guint i = 0; i < terms->count; i++)
    for (guint j = 0; j < i; j++)
      stv_nodes_add (pairs, stv_node_compare (model, terms->children[j], STV_EQUAL, terms->children[i]));
  stv_compile_disjunction (compiler, condition, stv_node_gather (model, STV_OP_OR, pairs), TRUE);
}

static void
compile_alldifferent (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  if (!truth)
    compile_repetition (compiler, condition, atom);
  else if (atom->count > 1)
    post_if (compiler, condition, STV_KIND_ALLDIFFERENT,
             (StvArguments){ .alldifferent = { stv_compile_terms (compiler, atom), atom->count } });
}

/* Under a condition, a table on one variable would be tried out after each change. Clauses just wait. */
static void
compile_membership (StvCompiler *compiler, StvLiteral condition, const StvTable *table)
{
  StvLiteral ways[MOST_SPELLED_VALUES + 1] = { stv_literal_negate (condition) };
  StvView view = table->views[0];
  guint count = 1;
  guint next = 0;

  STV_FOR_EACH_VALUE (value, view) {
    while (next < table->tuple_count && table->tuples[next] < value)
      next++;

    StvLiteral is_taken = stv_equals (view, value);

    if ((next < table->tuple_count && table->tuples[next] == value) == table->lists_supports)
      ways[count++] = is_taken;
    else
      stv_compile_clause (compiler, (StvLiteral[]){ ways[0], stv_literal_negate (is_taken) }, 2);
  }
  stv_compile_clause (compiler, ways, count);
}

static void
compile_relation (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  const StvRelation *relation = stv_model_relation (compiler->model, atom->value);
  StvTable table = { NULL, atom->count, relation->tuples, relation->tuple_count,
                     relation->lists_supports == truth };

  if (table.arity == 0 || table.tuple_count == 0) {
    stv_compile_implication (compiler, condition, stv_node_truth (compiler->model, table.tuple_count > 0),
                             table.lists_supports);
    return;
  }
  table.views = stv_compile_terms (compiler, atom);
  if (table.arity == 1 && !stv_is_true (condition) && stv_size (table.views[0]) <= MOST_SPELLED_VALUES)
    compile_membership (compiler, condition, &table);
  else
    post_if (compiler, condition, STV_KIND_RELATION, (StvArguments){ .table = table });
}

/* Not a < b is b <= a. */
static void
compile_lex (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  const StvView *left = stv_compile_terms (compiler, atom->children[!truth]);
  const StvView *right = stv_compile_terms (compiler, atom->children[truth]);

  post_if (compiler, condition, STV_KIND_LEX,
           (StvArguments){
               .lex = { left, right, atom->children[0]->count, (atom->comparison == STV_LESS) == truth } });
}

static void
compile_graph (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  const StvNode *edges = atom->children[1];
  g_autofree guint *ends = g_new (guint, edges->count + 1);
  StvKind kind = atom->op == STV_OP_CONNECTED ? STV_KIND_CONNECTED : STV_KIND_DIVISION;
  StvGraph graph = { stv_compile_terms (compiler, atom->children[0]), atom->children[0]->count, ends, NULL,
                     edges->count / 2 };

  for (guint i = 0; i < edges->count; i++)
    ends[i] = (guint) edges->children[i]->value;
  if (kind == STV_KIND_DIVISION)
    graph.borders = stv_compile_terms (compiler, atom->children[2]);
  stv_compile_posted (compiler, condition, kind, (StvArguments){ .graph = graph }, truth);
}

/* An atom that computes something does so whatever its truth value, and only comparisons depend on that. */
static void
compile_computation (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth,
                     const StvNode *(*expand) (StvCompiler *, const StvNode *, gboolean))
{
  const StvNode *rest = g_hash_table_lookup (compiler->expansions, atom);

  if (rest == NULL) {
    stv_origins_enter (compiler->settings->origins, atom);
    rest = expand (compiler, atom, truth && stv_is_true (condition));
    stv_origins_leave (compiler->settings->origins);
    g_hash_table_insert (compiler->expansions, (gpointer) atom, (gpointer) rest);
  }
  stv_compile_implication (compiler, condition, rest, truth);
}

void
stv_compile_global (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  switch (atom->op) {
  case STV_OP_ALLDIFFERENT:
    compile_alldifferent (compiler, condition, atom, truth);
    break;
  case STV_OP_RELATION:
    compile_relation (compiler, condition, atom, truth);
    break;
  case STV_OP_LEX:
    compile_lex (compiler, condition, atom, truth);
    break;
  case STV_OP_DISJUNCTIVE:
    stv_compile_disjunctive (compiler, condition, atom, truth);
    break;
  case STV_OP_CUMULATIVE:
    stv_compile_cumulative (compiler, condition, atom, truth);
    break;
  case STV_OP_CIRCUIT:
  case STV_OP_SUBCIRCUIT:
    stv_compile_circuit (compiler, condition, atom, truth);
    break;
  case STV_OP_INVERSE:
    stv_compile_inverse (compiler, condition, atom, truth);
    break;
  case STV_OP_REGULAR:
    stv_compile_regular (compiler, condition, atom, truth);
    break;
  case STV_OP_ELEMENT:
    compile_computation (compiler, condition, atom, truth, stv_compile_element);
    break;
  case STV_OP_COUNT:
    compile_computation (compiler, condition, atom, truth, stv_compile_count);
    break;
  case STV_OP_NVALUE:
    compile_computation (compiler, condition, atom, truth, stv_compile_nvalue);
    break;
  case STV_OP_CARDINALITY:
  case STV_OP_CARDINALITY_COSTS:
    compile_computation (compiler, condition, atom, truth, stv_compile_cardinality);
    break;
  case STV_OP_CUSTOM:
    stv_compile_custom (compiler, condition, atom, truth);
    break;
  default:
    compile_graph (compiler, condition, atom, truth);
  }
}
