/* arg_max and arg_min: index, [terms], the constant first index. The index is the position of the first of
 * the greatest terms, or of the least; so it is false without terms. */
#include "propagators/arg-max/arg-max.h"
#include "constraints/shared/decomposition.h"

static StvNumber
check (const StvCheck *check)
{
  const StvNumber *terms = check->operands + 1;
  guint count = check->atom->children[1]->count;
  guint best = 0;

  for (guint i = 1; i < count; i++)
    if (check->atom->op == STV_OP_ARG_MAX ? terms[i].low > terms[best].low : terms[i].low < terms[best].low)
      best = i;
  return stv_number (count > 0 && check->operands[0].low == terms[count].low + best);
}

static void
narrow (StvRanges *ranges, const StvNode *atom)
{
  StvWide first = atom->children[2]->value;

  stv_ranges_narrow (ranges, atom->children[0], first, first + atom->children[1]->count - 1);
}

static const StvNode *
decompose (StvModel *model, const StvNode *atom)
{
  const StvNode *terms = atom->children[1];

  if (terms->count == 0)
    return stv_node_truth (model, FALSE);

  const StvNode *best = stv_node_apply (model, atom->op == STV_OP_ARG_MAX ? STV_OP_MAX : STV_OP_MIN,
                                        terms->children, terms->count);
  const StvNode *position = stv_terms_first_position (model, terms, best);

  return stv_node_compare (model, atom->children[0], STV_EQUAL,
                           stv_node_binary (model, STV_OP_ADD, position, atom->children[2]));
}

/* The position is computed whatever the atom's truth, if it stays within the limit. */
static const StvNode *
expand (StvCompiler *compiler, const StvNode *atom, gboolean is_certain)
{
  g_autoptr (GPtrArray) rest = g_ptr_array_new ();
  StvView *views =
      stv_copy (compiler->store, stv_compile_terms (compiler, atom->children[1]), atom->children[1]->count);
  StvArgMax arg = { .views = views, .count = atom->children[1]->count, .first = atom->children[2]->value };

  if (arg.count == 0 || arg.first + arg.count - 1 > STV_LIMIT)
    return decompose (compiler->model, atom);
  for (guint i = 0; i < arg.count && atom->op == STV_OP_ARG_MIN; i++)
    views[i] = stv_negated (views[i]);
  arg.index = stv_compile_result (compiler, rest, (StvRange){ arg.first, arg.first + arg.count - 1 },
                                  STV_EQUAL, atom->children[0], is_certain);
  stv_compiler_post (compiler, STV_KIND_ARG_MAX, (StvArguments){ .own = &arg });
  return stv_node_gather (compiler->model, STV_OP_AND, rest);
}

static void
compile (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  stv_compile_computation (compiler, condition, atom, truth, expand);
}

const StvGlobal stv_arg_max_global = {
  .name = "arg_max",
  .check = check,
  .needs = STV_OPERANDS_SUMMABLE,
  .results = STV_CHILD (0),
  .narrow = narrow,
  .decompose = decompose,
  .compile = compile,
  .notation = &stv_arg_max_notation,
  .wording = &stv_arg_max_wording,
  .measure = &stv_arg_max_measure,
};

const StvGlobal stv_arg_min_global = {
  .name = "arg_min",
  .check = check,
  .needs = STV_OPERANDS_SUMMABLE,
  .results = STV_CHILD (0),
  .narrow = narrow,
  .decompose = decompose,
  .compile = compile,
  .notation = &stv_arg_min_notation,
  .wording = &stv_arg_min_wording,
  .measure = &stv_arg_max_measure,
};
