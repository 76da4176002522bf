/* Circuit, inverse and regular. Negated, each is tested once its terms are fixed. */
#include "compile/compiler.h"

static gint64 *
constants_of (const StvNode *list)
{
  gint64 *values = g_new (gint64, list->count + 1);

  for (guint i = 0; i < list->count; i++)
    values[i] = list->children[i]->value;
  return values;
}

void
stv_compile_circuit (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  StvCircuit circuit = { stv_compile_terms (compiler, atom->children[0]), atom->children[0]->count,
                         atom->children[1]->value, atom->op == STV_OP_CIRCUIT };

  stv_compile_posted (compiler, condition, STV_KIND_CIRCUIT, (StvArguments){ .circuit = circuit }, truth);
}

void
stv_compile_inverse (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  const StvNode *const *children = atom->children;
  StvInverse inverse = { .count = children[0]->count, .firsts = { children[1]->value, children[3]->value } };

  if (children[2]->count != inverse.count) {
    stv_compile_implication (compiler, condition, stv_node_truth (compiler->model, FALSE), truth);
    return;
  }
  inverse.lists[0] = stv_compile_terms (compiler, children[0]);
  inverse.lists[1] = stv_compile_terms (compiler, children[2]);
  stv_compile_posted (compiler, condition, STV_KIND_INVERSE, (StvArguments){ .inverse = inverse }, truth);
}

void
stv_compile_regular (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  const StvNode *triples = atom->children[1];
  g_autofree StvTransition *transitions = g_new (StvTransition, triples->count / 3 + 1);
  g_autofree gint64 *accepting = constants_of (atom->children[3]);
  StvRegular regular = {
    .views = stv_compile_terms (compiler, atom->children[0]),
    .count = atom->children[0]->count,
    .transitions = transitions,
    .transition_count = triples->count / 3,
    .start = atom->children[2]->value,
    .accepting = accepting,
    .accepting_count = atom->children[3]->count,
  };

  for (guint i = 0; i < regular.transition_count; i++) {
    const StvNode *const *triple = &triples->children[3 * (gsize) i];

    transitions[i] = (StvTransition){ triple[0]->value, triple[1]->value, triple[2]->value };
  }
  stv_compile_posted (compiler, condition, STV_KIND_REGULAR, (StvArguments){ .regular = regular }, truth);
}
