/* The general reason: what a constraint knew of its operands. Since propagation is sound, they leave no
 * support for what it removed. */
#include "trace/reason.h"

#define MOST_FACTS 6

static gboolean
has_literals (const StvOrigin *origin)
{
  for (const StvOperand *operand = origin->operands; operand != NULL; operand = operand->next)
    if (operand->view.side == NULL)
      return TRUE;
  return FALSE;
}

static gboolean
is_decided (const StvScene *scene, StvLiteral literal)
{
  return stv_scene_is_true (scene, literal) || stv_scene_is_true (scene, stv_literal_negate (literal));
}

static gboolean
is_telling (const StvQuestion *question, const StvOperand *operand, gboolean shows_terms)
{
  if (operand->node->op == STV_OP_TRUTH)
    return FALSE;
  if (operand->view.side == NULL)
    return is_decided (question->scene, operand->literal);
  if (!stv_node_is_term (operand->node))
    return stv_scene_is_fixed (question->scene, operand->view);
  return shows_terms && !stv_question_is_about (question, operand->view);
}

static void
tell (GString *out, const StvScene *scene, const StvOperand *operand)
{
  if (operand->view.side == NULL)
    stv_phrase_verdict (out, scene, operand->node,
                        operand->truth == stv_scene_is_true (scene, operand->literal));
  else if (!stv_node_is_term (operand->node))
    stv_phrase_verdict (out, scene, operand->node, stv_scene_min (scene, operand->view) == 1);
  else
    stv_phrase_state (out, scene, operand->node, operand->view);
}

gboolean
stv_reason_list_facts (const StvQuestion *question, GString *out)
{
  gboolean shows_terms = !question->is_clause || !has_literals (question->origin);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  const StvOperand *facts[MOST_FACTS + 1];
  guint count = 0;

  for (const StvOperand *operand = question->origin->operands; operand != NULL; operand = operand->next)
    if (is_telling (question, operand, shows_terms) && g_hash_table_add (seen, (gpointer) operand->node)) {
      facts[MIN (count, MOST_FACTS)] = operand;
      count++;
    }

  guint shown = count > MOST_FACTS ? MOST_FACTS - 2 : count;

  for (guint i = 0; i < shown; i++) {
    stv_phrase_separator (out, i, count);
    tell (out, question->scene, facts[i]);
  }
  if (shown < count)
    g_string_append_printf (
        out, shows_terms ? " and %u more terms are as they stand" : " and %u more parts are decided",
        count - shown);
  return count > 0;
}
