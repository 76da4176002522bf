/* count: value, [terms], bound. It holds if the number of terms with that value `comparison` bound. */
#include "constraints/shared/descriptor.h"
#include "constraints/shared/reasons.h"

static StvNumber
count_equal (StvNumber value, const StvNumber *terms, gsize count)
{
  StvNumber total = stv_number (0);

  for (gsize i = 0; i < count; i++) {
    if (terms[i].high < value.low || terms[i].low > value.high)
      continue;

    StvNumber is_equal = stv_number_compare (terms[i], STV_EQUAL, value);

    total.low += is_equal.low;
    total.high += is_equal.high;
  }
  return total;
}

static StvNumber
check (const StvCheck *check)
{
  return stv_number_compare (count_equal (check->operands[0], check->operands + 1, check->count - 2),
                             check->atom->comparison, *stv_check_child (check, 2));
}

static void
narrow (StvRanges *ranges, const StvNode *atom)
{
  if (atom->comparison == STV_EQUAL)
    stv_ranges_narrow (ranges, atom->children[2], 0, atom->children[1]->count);
}

static const StvNode *
expand (StvCompiler *compiler, const StvNode *atom, gboolean is_certain)
{
  g_autoptr (GPtrArray) rest = g_ptr_array_new ();
  StvCount count = { stv_compile_term (compiler, atom->children[0]),
                     stv_compile_terms (compiler, atom->children[1]), atom->children[1]->count };

  count.total = stv_compile_result (compiler, rest, (StvRange){ 0, count.count }, atom->comparison,
                                    atom->children[2], is_certain);
  stv_compiler_post (compiler, STV_KIND_COUNT, (StvArguments){ .count = count });
  return stv_node_gather (compiler->model, STV_OP_AND, rest);
}

static void
compile (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  stv_compile_computation (compiler, condition, atom, truth, expand);
}

static gboolean
explain (StvQuestion *question)
{
  const StvNode *atom = question->origin->node;
  g_autofree StvView *views = stv_question_views (question, atom->children[1]);
  StvView value, total;

  return views != NULL && stv_question_view (question, atom->children[0], &value)
         && stv_scene_is_fixed (question->scene, value)
         && stv_reason_find_total (question, atom->children[2], &total)
         && stv_reason_occurrences (question, atom->children[1], views,
                                    stv_scene_min (question->scene, value), total);
}

const StvWording stv_count_wording = { .explain = explain, .result = "the count" };

const StvGlobal stv_count_global = {
  .name = "count",
  .check = check,
  .results = STV_CHILD (2),
  .narrow = narrow,
  .fold = stv_count_fold,
  .compile = compile,
  .notation = &stv_count_notation,
  .wording = &stv_count_wording,
  .measure = &stv_count_measure,
};
