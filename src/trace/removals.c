/* Tells what one call or move has removed. A call may remove values in a chain, each because of those before
 * it, so the removals are told in whatever order their reasons check out. */
#include "trace/reason.h"
#include "trace/tracer.h"

/* A longer chain gets the general reason for its rest. */
#define MOST_ROUNDS 32

/* A specific reason takes a look at each operand. One call gets so many looks, which keeps a sum over a
 * hundred thousand variables from taking quadratic time. */
#define MOST_LOOKS 1000000

typedef struct {
  const StvVariable *variable;
  StvValues *values; /* not told yet */
} Loss;

/* The compiler's variable through which other statements act on this origin, or NULL. */
static const StvVariable *
find_handle (const StvScene *scene, const StvOrigin *origin)
{
  const StvVariable *variable = origin->result.side != NULL ? stv_variable_of (origin->result)
                                                            : stv_literal_variable (origin->condition);

  return stv_scene_user (scene, variable) == STV_NO_VARIABLE ? variable : NULL;
}

/* A shared subterm is compiled for the first statement that has it, but prunes for the one that narrowed it.
 */
static const StvOrigin *
find_blame (StvTracer *self, const StvOrigin *origin)
{
  const StvVariable *handle = origin != NULL ? find_handle (self->scene, origin) : NULL;
  const StvOrigin *blame = handle != NULL ? stv_scene_fact (self->scene, handle)->blame : NULL;

  return stv_witness_find_source (&self->witness, blame).statement != STV_NO_STATEMENT ? blame : origin;
}

static StvTraceEvent
describe (StvTracer *self, StvTraceType type, StvGround ground, const char *text)
{
  const StvWitness *witness = &self->witness;
  StvSource source = stv_witness_find_source (&self->witness, find_blame (self, ground.origin));
  StvTraceEvent event = { type, text, .cause = ground.cause, source.statement, source.is_restated };

  if (ground.origin != NULL && source.statement == STV_NO_STATEMENT)
    event.cause = witness->goal != witness->model && ground.origin->statement != STV_NO_STATEMENT
                      ? STV_CAUSE_BOUND
                      : STV_CAUSE_PRESOLVE;
  return event;
}

static void
emit_removal (StvTracer *self, StvTraceEvent event, guint variable, const StvValues *removed,
              const StvValues *left)
{
  event.variable = variable;
  event.removed = (const StvRange *) removed->data;
  event.removed_count = removed->len;
  event.left = (const StvRange *) left->data;
  event.left_count = left->len;
  stv_tracer_emit (self, event);
}

static void
tell_users (StvTracer *self, guint first, StvTraceEvent event, const StvValues *removed,
            const StvValues *left)
{
  const StvScene *scene = self->scene;
  g_autoptr (GString) alias = g_string_new (NULL);

  for (guint user = first; user != STV_NO_VARIABLE; user = scene->next_users[user]) {
    StvView view = scene->origins->views[user];
    g_autoptr (StvValues) own_removed = stv_values_to_view (removed, view);
    g_autoptr (StvValues) own_left = stv_values_to_view (left, view);

    if (user != first) {
      stv_phrase_view (g_string_assign (alias, "it equals "), scene, view);
      event = (StvTraceEvent){ STV_TRACE_REMOVAL, alias->str, .cause = STV_CAUSE_PRESOLVE, STV_NO_STATEMENT };
    }
    emit_removal (self, event, user, own_removed, own_left);
  }
}

/* `text` may be NULL for a variable of the compiler's. */
static void
apply (StvTracer *self, Loss *loss, const StvValues *removed, StvGround ground, const char *text)
{
  const StvFact *before = stv_scene_fact (self->scene, loss->variable);
  guint user = stv_scene_user (self->scene, loss->variable);
  StvFact fact = { stv_values_subtract (before->values, removed), .blame = before->blame };
  StvValues *rest = stv_values_subtract (loss->values, removed);

  if (user != STV_NO_VARIABLE) {
    tell_users (self, user, describe (self, STV_TRACE_REMOVAL, ground, text), removed, fact.values);
  } else {
    fact.because = g_strdup (text);
    if (ground.origin != NULL && find_handle (self->scene, ground.origin) != loss->variable)
      fact.blame = find_blame (self, ground.origin);
  }
  stv_scene_set (self->scene, loss->variable, fact);
  g_array_unref (loss->values);
  loss->values = rest;
}

static gboolean
explain (StvTracer *self, Loss *loss, StvGround ground, gboolean is_specific)
{
  g_autoptr (GString) text = g_string_new (NULL);
  StvQuestion question = { self->scene,    ground.origin, ground.is_clause,
                           loss->variable, loss->values,  .text = text };

  STV_TRY (loss->values->len > 0 && !self->is_cut);
  self->looks += ground.origin->operand_count;
  question.is_hurried = self->looks > MOST_LOOKS;
  STV_TRY (stv_reason_find (&question, is_specific));
  apply (self, loss, question.explained, ground, text->str);
  g_array_unref (question.explained);
  return TRUE;
}

static gboolean
is_told (const StvTracer *self, const Loss *loss)
{
  return stv_scene_user (self->scene, loss->variable) != STV_NO_VARIABLE;
}

static void
explain_specifically (StvTracer *self, Loss *losses, guint count, StvGround ground)
{
  gboolean has_progressed = TRUE;

  for (guint round = 0; round < MOST_ROUNDS && has_progressed; round++) {
    has_progressed = FALSE;
    for (Loss *loss = losses; loss < losses + count; loss++)
      while (is_told (self, loss) && explain (self, loss, ground, TRUE))
        has_progressed = TRUE;
  }
}

static void
explain_all (StvTracer *self, Loss *losses, guint count, StvGround ground)
{
  gboolean has_hidden = FALSE;

  self->looks = 0;
  explain_specifically (self, losses, count, ground);
  /* Of the compiler's variables, only a Boolean's reason is ever quoted. */
  for (Loss *loss = losses; loss < losses + count; loss++) {
    if (is_told (self, loss))
      continue;
    has_hidden = TRUE;
    if (stv_scene_fact (self->scene, loss->variable)->size > 2 || !explain (self, loss, ground, FALSE))
      apply (self, loss, loss->values, ground, NULL);
  }
  if (has_hidden)
    explain_specifically (self, losses, count, ground);
  for (Loss *loss = losses; loss < losses + count; loss++)
    while (explain (self, loss, ground, FALSE))
      continue;
}

static int
compare_losses (gconstpointer a, gconstpointer b)
{
  guint left = ((const Loss *) a)->variable->index;
  guint right = ((const Loss *) b)->variable->index;

  return (left > right) - (left < right);
}

static void
clear_loss (gpointer data)
{
  g_array_unref (((Loss *) data)->values);
}

void
stv_tracer_tell_removals (StvTracer *self, const GPtrArray *variables, StvGround ground)
{
  g_autoptr (GArray) losses = g_array_sized_new (FALSE, FALSE, sizeof (Loss), 1);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  g_array_set_clear_func (losses, clear_loss);
  stv_scene_extend (self->scene);
  for (guint i = 0; i < variables->len; i++) {
    StvVariable *variable = variables->pdata[i];
    const StvFact *fact = stv_scene_fact (self->scene, variable);

    if (stv_variable_size (variable) < fact->size && g_hash_table_add (seen, variable)) {
      g_autoptr (StvValues) now = stv_values_of_view (stv_view_of (variable));
      Loss loss = { variable, stv_values_subtract (fact->values, now) };

      g_array_append_val (losses, loss);
    }
  }
  g_array_sort (losses, compare_losses);
  if (ground.origin != NULL)
    explain_all (self, (Loss *) losses->data, losses->len, ground);
  for (Loss *loss = (Loss *) losses->data;
       ground.origin == NULL && loss < (Loss *) losses->data + losses->len; loss++)
    apply (self, loss, loss->values, ground, ground.text);
}

void
stv_tracer_tell_failure (StvTracer *self, StvGround ground)
{
  g_autoptr (GString) text = g_string_new (ground.text);
  StvQuestion question = { self->scene, ground.origin, ground.is_clause, .text = text };

  if (self->is_cut || stv_tracer_node (self)->has_failed)
    return;
  stv_tracer_node (self)->has_failed = TRUE;
  if (ground.origin != NULL)
    stv_reason_find (&question, FALSE);

  StvTraceEvent event = describe (self, STV_TRACE_FAILURE, ground, text->str);

  if (event.cause == STV_CAUSE_PRESOLVE && ground.origin != NULL && ground.origin->node->op == STV_OP_TRUTH)
    event.text = "presolve proves that there is no solution";
  stv_tracer_emit (self, event);
}

static gboolean
is_settled_objective (const StvWitness *witness, guint variable)
{
  for (guint i = 0; i < witness->objective; i++)
    if (g_array_index (witness->goal->objectives, StvObjective, i).variable == variable)
      return TRUE;
  return FALSE;
}

void
stv_tracer_tell_start (StvTracer *self)
{
  const StvModel *model = self->witness.model;
  StvGround presolve = { STV_CAUSE_PRESOLVE, "presolve can do without that" };
  StvGround settled = { STV_CAUSE_BOUND, "its best value is settled" };

  for (guint i = 0; i < model->declarations->len; i++)
    if (stv_model_declaration (model, i)->range_count == 0) {
      g_autofree char *text =
          g_strdup_printf ("%s is declared with no values", stv_model_get_variable_name (model, i));

      stv_tracer_tell_failure (self, (StvGround){ STV_CAUSE_SEARCH, text });
    }
  if (self->witness.origins->store->is_refuted)
    stv_tracer_tell_failure (self,
                             (StvGround){ STV_CAUSE_PRESOLVE, "presolve proves that there is no solution" });
  for (guint i = 0; i < model->declarations->len && !stv_tracer_node (self)->has_failed && !self->is_cut;
       i++) {
    const StvDeclaration *declaration = stv_model_declaration (model, i);
    g_autoptr (StvValues) declared = stv_values_of_ranges (declaration->ranges, declaration->range_count);
    g_autoptr (StvValues) left = stv_scene_values (self->scene, self->witness.origins->views[i]);
    g_autoptr (StvValues) removed = stv_values_subtract (declared, left);
    StvGround ground = is_settled_objective (&self->witness, i) ? settled : presolve;

    if (removed->len > 0)
      emit_removal (self, describe (self, STV_TRACE_REMOVAL, ground, ground.text), i, removed, left);
  }
}
