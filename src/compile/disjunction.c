/* Disjunctions as clauses, with as few new Booleans as will do. */
#include "compile/compiler.h"

gboolean
stv_is_disjunction (const StvNode *formula, gboolean truth)
{
  return truth ? formula->op == STV_OP_OR || formula->op == STV_OP_IMPLIES : formula->op == STV_OP_AND;
}

gboolean
stv_child_truth (const StvNode *formula, guint index, gboolean truth)
{
  return formula->op == STV_OP_IMPLIES && index == 0 ? !truth : truth;
}

static void
collect (StvCompiler *compiler, GArray *disjuncts, const StvNode *formula, gboolean truth)
{
  for (guint i = 0; i < formula->count; i++) {
    StvDisjunct disjunct = { formula->children[i], stv_child_truth (formula, i, truth) };

    for (; disjunct.formula->op == STV_OP_NOT; disjunct.formula = disjunct.formula->children[0])
      disjunct.truth = !disjunct.truth;
    if (stv_is_disjunction (disjunct.formula, disjunct.truth)
        && stv_compiler_memo (compiler, disjunct.formula)->parents == 1
        && stv_compiler_memo (compiler, formula->children[i])->parents == 1)
      collect (compiler, disjuncts, disjunct.formula, disjunct.truth);
    else
      g_array_append_val (disjuncts, disjunct);
  }
}

static gboolean
is_precedence (StvCompiler *compiler, const StvDisjunct *disjunct)
{
  StvView before;
  StvView after;

  return !stv_compiler_memo (compiler, disjunct->formula)->is_compiled
         && stv_compile_as_precedence (compiler, disjunct->formula, disjunct->truth, &before, &after);
}

/* With two branches, one literal can choose between them. */
static gboolean
post_two_way (StvCompiler *compiler, const StvDisjunct *pair)
{
  for (guint i = 0; i < 2; i++)
    if (pair[i].formula->op == STV_OP_BOOLEAN) {
      stv_compile_implication (compiler, stv_compile_literal (compiler, pair[i].formula, !pair[i].truth),
                               pair[1 - i].formula, pair[1 - i].truth);
      return TRUE;
    }
  STV_TRY (is_precedence (compiler, &pair[0]) && is_precedence (compiler, &pair[1]));

  StvLiteral choice = stv_holds (stv_variable_new (compiler->store, 0, 1));

  stv_compile_implication (compiler, choice, pair[0].formula, pair[0].truth);
  stv_compile_implication (compiler, stv_literal_negate (choice), pair[1].formula, pair[1].truth);
  return TRUE;
}

void
stv_compile_disjunction (StvCompiler *compiler, StvLiteral condition, const StvNode *formula, gboolean truth)
{
  g_autoptr (GArray) collected = g_array_sized_new (FALSE, FALSE, sizeof (StvDisjunct), formula->count);
  gboolean is_certain = stv_is_true (condition);

  collect (compiler, collected, formula, truth);

  const StvDisjunct *disjuncts = (const StvDisjunct *) collected->data;
  guint count = collected->len;

  if (count == 1) {
    stv_compile_implication (compiler, condition, disjuncts[0].formula, disjuncts[0].truth);
    return;
  }
  if (count == 2 && is_certain && post_two_way (compiler, disjuncts))
    return;

  g_autofree StvLiteral *literals = g_new (StvLiteral, count + 1);

  for (guint i = 0; i < count; i++) {
    literals[i] = stv_compile_literal (compiler, disjuncts[i].formula, disjuncts[i].truth);
    if (stv_is_true (literals[i]))
      return;
  }
  literals[count] = stv_literal_negate (condition);
  stv_compile_clause (compiler, literals, count + 1);
  if (is_certain && count > 0)
    stv_compile_unions (compiler, disjuncts, literals, count);
}
