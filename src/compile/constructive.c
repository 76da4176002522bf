/* Finds the variables that every branch of a disjunction restricts, so that values which no branch allows go
 * at once, before a branch is chosen. */
#include "compile/compiler.h"

#include "propagators/logic/union.h"

/* Only so many of a branch's conjuncts are looked at, which keeps this linear. */
#define MOST_CONJUNCTS 32

typedef struct {
  StvCompiler *compiler;
  GArray *restrictions; /* Restriction */
  guint first;          /* of the current branch */
  StvLiteral selected;
  guint looked_at;
} Collector;

typedef struct {
  StvVariable *variable;
  StvBranch branch;
} Restriction;

static Restriction *
find (const GArray *restrictions, guint first, guint end, const StvVariable *variable)
{
  for (guint i = first; i < end; i++)
    if (g_array_index (restrictions, Restriction, i).variable == variable)
      return &g_array_index (restrictions, Restriction, i);
  return NULL;
}

static StvBranch *
branch_for (Collector *collector, StvVariable *variable)
{
  GArray *restrictions = collector->restrictions;

  if (find (restrictions, collector->first, restrictions->len, variable) == NULL) {
    Restriction fresh = {
      variable, { collector->selected, stv_view_of (variable), -STV_LIMIT, STV_LIMIT, STV_NO_VALUE }
    };

    g_array_append_val (restrictions, fresh);
  }
  return &find (restrictions, collector->first, restrictions->len, variable)->branch;
}

static void
restrict_by_literal (Collector *collector, StvLiteral literal)
{
  StvBranch *branch = branch_for (collector, stv_literal_variable (literal));
  StvLiteralKind kind = stv_literal_kind (literal);
  gboolean is_upper = stv_side_index (stv_literal_side (literal)) == 1;

  if (kind == STV_LITERAL_UNEQUAL)
    branch->excluded = literal.value;
  else if (!is_upper)
    branch->low = MAX (branch->low, literal.value);
  if (kind == STV_LITERAL_EQUAL || is_upper)
    branch->high = MIN (branch->high, is_upper ? -literal.value : literal.value);
}

/* The sum says a + b + constant = 0. */
static void
restrict_by_equality (Collector *collector, const StvSum *sum)
{
  for (guint i = 0; i < 2; i++) {
    StvView own = sum->terms[i].view;
    StvView other = stv_plus (sum->terms[1 - i].view, (gint64) sum->constant);

    branch_for (collector, stv_variable_of (own))->source =
        stv_is_negated (own) ? other : stv_negated (other);
  }
}

static void
collect_comparison (Collector *collector, const StvNode *node, gboolean truth)
{
  StvComparison comparison = truth ? node->comparison : stv_comparison_negate (node->comparison);
  StvLiteral literal;
  g_auto (StvSum) sum;

  stv_sum_init (&sum);
  if (stv_compile_guard (collector->compiler, node) != node
      || !stv_compile_difference (collector->compiler, &sum, node))
    return;
  if (stv_sum_as_literal (collector->compiler->store, &sum, comparison, &literal))
    restrict_by_literal (collector, literal);
  else if (comparison == STV_EQUAL && sum.count == 2 && sum.terms[0].coefficient == 1
           && sum.terms[1].coefficient == 1 && stv_is_modest (sum.terms[0].view)
           && stv_is_modest (sum.terms[1].view) && ABS (sum.constant) < STV_MODEST)
    restrict_by_equality (collector, &sum);
}

static void
collect (Collector *collector, const StvNode *formula, gboolean truth)
{
  if (collector->looked_at++ > MOST_CONJUNCTS)
    return;
  if (formula->op == STV_OP_NOT)
    collect (collector, formula->children[0], !truth);
  else if (formula->op == STV_OP_COMPARE)
    collect_comparison (collector, formula, truth);
  else if (stv_is_disjunction (formula, !truth))
    for (guint i = 0; i < formula->count; i++)
      collect (collector, formula->children[i], stv_child_truth (formula, i, truth));
}

void
stv_compile_unions (StvCompiler *compiler, const StvDisjunct *disjuncts, const StvLiteral *literals,
                    guint count)
{
  g_autoptr (GArray) restrictions = g_array_new (FALSE, FALSE, sizeof (Restriction));
  g_autofree guint *starts = g_new0 (guint, count + 1);
  g_autofree StvBranch *branches = g_new (StvBranch, count);
  guint alive = 0;

  for (guint i = 0; i < count; i++) {
    if (stv_is_false (literals[i]))
      continue;
    collect (&(Collector){ compiler, restrictions, restrictions->len, literals[i] }, disjuncts[i].formula,
             disjuncts[i].truth);
    starts[++alive] = restrictions->len;
    if (starts[alive] == starts[alive - 1])
      return;
  }
  for (guint candidate = 0; alive > 1 && candidate < starts[1]; candidate++) {
    StvVariable *variable = g_array_index (restrictions, Restriction, candidate).variable;
    guint found = 0;

    for (const Restriction *match;
         found < alive && (match = find (restrictions, starts[found], starts[found + 1], variable)) != NULL;)
      branches[found++] = match->branch;
    if (found == alive && !stv_variable_is_fixed (variable))
      stv_union_post (compiler->store, stv_view_of (variable), branches, alive);
  }
}
