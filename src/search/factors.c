#include "search/factors.h"

#include "search/parts.h"
#include "search/scored.h"

/* A part that takes more work stays in the main search, which can report progress. */
#define MOST_WORK 50000000

/* FALSE if it was not finished. One of the solutions is left as the knowledge's best. */
static gboolean
count_part (StvKnowledge *knowledge, StvPart part, guint64 until, guint64 *count)
{
  g_autoptr (StvBrancher) brancher =
      stv_scored_new (knowledge, part, (StvScoredStyle){ STV_SCORE_WEIGHT, STV_FOCUS_ALL });
  StvTreeResult result;

  /* On a level of its own, the exhausted tree leaves the root as it was. */
  stv_store_push (knowledge->store);
  *count = 0;
  while ((result = stv_tree_explore (knowledge->tree, brancher, (StvBudget){ G_MAXUINT64, until }))
             == STV_TREE_SOLUTION
         && knowledge->store->work < until)
    if ((*count)++ == 0)
      stv_knowledge_note_solution (knowledge, part);
  stv_tree_return_to_root (knowledge->tree);
  return result == STV_TREE_EXHAUSTED;
}

static gboolean
is_unconstrained (const StvKnowledge *knowledge, StvPart part)
{
  return part.count == 1 && stv_list_length (&knowledge->incidence->constraints, part.variables[0]) == 0;
}

static guint64
count_values (StvFacts *facts)
{
  facts->best = stv_variable_min (facts->variable);
  return facts->is_projected ? stv_variable_size (facts->variable) : 1;
}

guint64
stv_factor_out_parts (StvKnowledge *knowledge)
{
  StvStore *store = knowledge->store;
  g_auto (StvParts) parts;
  guint64 until = store->work + MOST_WORK;
  guint64 product = 1;

  stv_parts_find (&parts, knowledge, 1);
  for (guint i = 0; i < parts.list->len && !store->is_refuted; i++) {
    StvPart part = g_array_index (parts.list, StvPart, i);
    gboolean is_last = i + 1 == parts.list->len;
    guint64 count = 0;

    if (is_last && knowledge->settings->pinned != NULL)
      continue;
    if (is_unconstrained (knowledge, part))
      count = count_values (&knowledge->facts[part.variables[0]]);
    else if (is_last || store->work >= until || !count_part (knowledge, part, until, &count))
      continue;
    stv_store_require (store, count > 0 && stv_parts_settle (knowledge, part));
    if (__builtin_mul_overflow (product, count, &product))
      product = G_MAXUINT64;
  }
  return product;
}
