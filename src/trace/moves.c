/* Tells the search's own moves: decisions, probes, neighbourhoods and the demand for a better solution. */
#include "trace/phrase.h"
#include "trace/tracer.h"

/* For a Boolean of the compiler's, which switches on a part of a formula. FALSE for any other variable. */
static gboolean
label_part (GString *out, const StvScene *scene, StvLiteral literal)
{
  const StvVariable *variable = stv_literal_variable (literal);
  const StvOrigin *maker = stv_origin_of_variable (scene->origins, variable);
  const StvValues *values = stv_scene_fact (scene, variable)->values;
  StvLiteral is_one = stv_at_least (stv_view_of ((StvVariable *) variable), 1);

  STV_TRY (stv_scene_user (scene, variable) == STV_NO_VARIABLE && maker != NULL && variable->base == 0
           && stv_values_max (values) <= 1);

  gboolean is_defined = stv_variable_of (maker->result) == variable;
  gboolean value = stv_literal_kind (literal) == STV_LITERAL_AT_LEAST
                       ? stv_side_index (stv_literal_side (literal)) == 0
                       : (literal.value == 1) == (stv_literal_kind (literal) == STV_LITERAL_EQUAL);
  const gint64 *side = stv_literal_side (value ? is_one : stv_literal_negate (is_one));
  const StvOrigin *demanded = g_hash_table_lookup (scene->origins->conditions, side);
  const StvOrigin *waived = g_hash_table_lookup (scene->origins->conditions, stv_side_opposite (side));

  STV_TRY (!is_defined || (!stv_node_is_term (maker->node) && !maker->is_computation));
  if (is_defined) {
    stv_phrase_formula (out, scene, maker->node, value != stv_is_negated (maker->result));
  } else if (demanded != NULL) {
    stv_phrase_formula (out, scene, demanded->node, demanded->truth);
  } else {
    STV_TRY (waived != NULL);
    stv_phrase_formula (g_string_append (out, "do not rely on "), scene, waived->node, waived->truth);
  }
  return TRUE;
}

/* The search narrows by bounds where it can, but "x = 1" and "x != 1" say it better. */
static void
label (GString *out, const StvScene *scene, StvLiteral literal, gboolean prefers_unequal, gboolean is_bound)
{
  StvVariable *variable = stv_literal_variable (literal);
  guint user = stv_scene_user (scene, variable);
  StvView view = user != STV_NO_VARIABLE ? scene->origins->views[user] : stv_view_of (variable);
  StvView side = { stv_literal_side (literal), 0 };
  StvLiteralKind kind = stv_literal_kind (literal);
  g_autoptr (StvValues) named =
      stv_values_between (literal.value, kind == STV_LITERAL_AT_LEAST ? STV_LIMIT : literal.value);
  g_autoptr (StvValues) of_variable = stv_values_to_variable (named, side);
  g_autoptr (StvValues) of_view = stv_values_to_view (of_variable, view);
  g_autoptr (StvValues) all = stv_scene_values (scene, view);
  g_autoptr (StvValues) kept =
      (kind == STV_LITERAL_UNEQUAL ? stv_values_subtract : stv_values_intersect) (all, of_view);
  g_autoptr (StvValues) removed = stv_values_subtract (all, kept);
  gboolean keeps_one = !is_bound && stv_values_count (kept) == 1;

  if (label_part (out, scene, literal))
    return;
  stv_phrase_view (out, scene, view);
  if (keeps_one && user != STV_NO_VARIABLE && stv_model_is_boolean (scene->witness->model, user))
    g_string_append (out, stv_values_min (kept) == 1 ? " = true" : " = false");
  else if (!is_bound && stv_values_count (removed) == 1 && (prefers_unequal || !keeps_one))
    g_string_append_printf (out, " != " STV_INTEGER, stv_values_min (removed));
  else if (keeps_one)
    g_string_append_printf (out, " = " STV_INTEGER, stv_values_min (kept));
  else
    g_string_append_printf (
        out, " %s " STV_INTEGER,
        kind == STV_LITERAL_EQUAL     ? "="
        : kind == STV_LITERAL_UNEQUAL ? "!="
        : side.side == view.side      ? ">="
                                      : "<=",
        stv_saturate ((StvWide) view.offset + (side.side == view.side ? literal.value : -literal.value)));
}

static void
tell_obstacle (GString *out, const StvScene *scene, StvVariable *variable)
{
  guint user = stv_scene_user (scene, variable);
  StvView view = user != STV_NO_VARIABLE ? scene->origins->views[user] : stv_view_of (variable);
  g_autoptr (StvValues) values = stv_scene_values (scene, view);

  if (user == STV_NO_VARIABLE && !stv_scene_is_cost (scene, variable)) {
    g_string_append (out, ", which is ruled out here");
    return;
  }
  g_string_append (out, stv_scene_is_fixed (scene, view) ? ", but it is " : ", but it is in ");
  stv_phrase_values (out, values);
}

/* A move that opens no node has the type of a removal. Its label stands between the two texts. */
static const struct {
  StvTraceType type;
  StvCause cause;
  const char *before;
  const char *after;
} moves[] = {
  [STV_MOVE_BRANCH] = { STV_TRACE_BRANCH, STV_CAUSE_DECISION, STV_DECIDED, "" },
  [STV_MOVE_REFUTATION] = { STV_TRACE_REFUTATION, STV_CAUSE_DECISION, STV_DECIDED, "" },
  [STV_MOVE_PROBE] = { STV_TRACE_PROBE, STV_CAUSE_DECISION, "the probe supposes that ", "" },
  [STV_MOVE_FAILED_PROBE] = { STV_TRACE_REMOVAL, STV_CAUSE_SEARCH, "the probe failed, so ", "" },
  [STV_MOVE_NEIGHBOURHOOD] = { STV_TRACE_NEIGHBOURHOOD, STV_CAUSE_DECISION, "the neighbourhood aims at ",
                               "" },
  [STV_MOVE_KEEP] = { STV_TRACE_REMOVAL, STV_CAUSE_SEARCH, "the neighbourhood keeps ",
                      " from the best solution" },
  [STV_MOVE_HINT] = { STV_TRACE_PROBE, STV_CAUSE_DECISION, "the hint is ", "" },
  [STV_MOVE_SETTLE] = { STV_TRACE_REMOVAL, STV_CAUSE_SEARCH,
                        "an independent part of the model is solved with ", "" },
  [STV_MOVE_IMPROVEMENT] = { STV_TRACE_REMOVAL, STV_CAUSE_BOUND, "a better solution needs ", "" },
};

void
stv_tracer_tell_move (StvTracer *self, StvMove move, StvLiteral literal, gboolean has_failed)
{
  if (move == STV_MOVE_RESTART) {
    stv_tracer_emit (self, (StvTraceEvent){ STV_TRACE_RESTART, "restart" });
    return;
  }
  stv_scene_extend (self->scene);
  if (moves[move].type == STV_TRACE_REMOVAL
      && (stv_tracer_node (self)->has_failed || stv_scene_is_true (self->scene, literal)))
    return;

  g_autoptr (GString) name = g_string_new (NULL);
  g_autoptr (GPtrArray) variables = g_ptr_array_new ();
  StvVariable *variable = stv_literal_variable (literal);

  label (name, self->scene, literal, move == STV_MOVE_REFUTATION || move == STV_MOVE_FAILED_PROBE,
         move == STV_MOVE_IMPROVEMENT || move == STV_MOVE_NEIGHBOURHOOD);

  g_autoptr (GString) text = g_string_new (moves[move].before);

  if (move == STV_MOVE_BRANCH && self->witness.observer.rule != NULL)
    g_string_printf (text, "the rule %s decided that ", self->witness.observer.rule);
  g_string_append_printf (text, "%s%s", name->str, moves[move].after);
  if (moves[move].type != STV_TRACE_REMOVAL)
    stv_tracer_open_node (self, moves[move].type,
                          move == STV_MOVE_NEIGHBOURHOOD ? "near the best solution" : name->str);
  g_ptr_array_add (variables, variable);
  stv_tracer_tell_removals (self, variables, (StvGround){ moves[move].cause, text->str });
  if (has_failed) {
    tell_obstacle (text, self->scene, variable);
    stv_tracer_tell_failure (self, (StvGround){ moves[move].cause, text->str });
  }
}
