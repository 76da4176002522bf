#include "parallel/briefing.h"

#include "base/random.h"
#include "model/soften.h"

void
stv_draft_add_model (GArray *draft, const StvSolver *solver)
{
  GBytes *source = solver->model->source;

  stv_draft_add_text (draft, solver->model->source_name);
  stv_draft_add_data (draft, g_bytes_get_data (source, NULL), g_bytes_get_size (source));
  for (char **entry = solver->options->history; entry != NULL && *entry != NULL; entry++)
    stv_draft_add_text (draft, *entry);
}

StvSolver *
stv_message_take_model (StvMessage *message, GError **error)
{
  const char *name = stv_message_take_text (message);
  gsize size = 0;
  gconstpointer source = stv_message_take_data (message, &size);
  g_autoptr (StvModel) model = stv_model_read_data (name, source, size, error);
  g_autoptr (StvOptions) options = stv_options_new ();

  while (model != NULL && stv_message_has_more (message)) {
    g_auto (GStrv) parts = g_strsplit (stv_message_take_text (message), "=", 2);

    STV_TRY (stv_options_set (options, parts[0], parts[1], error));
  }

  g_autoptr (StvSolver) solver = model != NULL ? stv_solver_new (model, options, error) : NULL;

  STV_TRY (solver != NULL);
  solver->hard = options->softness == STV_SOFT_NONE ? stv_model_ref (model)
                                                    : stv_soften (model, options->softness, error);
  return solver->hard != NULL ? g_steal_pointer (&solver) : NULL;
}

StvSolver *
stv_twin_new (const StvSolver *solver)
{
  StvSolver *twin = stv_solver_new (solver->model, solver->options, NULL);

  twin->hard = stv_model_ref (solver->hard);
  twin->prepared = stv_model_ref (solver->prepared);
  twin->residue = solver->residue;
  g_free (twin->misuse);
  twin->misuse = solver->misuse;
  return twin;
}

void
stv_twin_free (StvSolver *twin)
{
  twin->residue = NULL;
  twin->misuse = NULL;
  stv_solver_free (twin);
}

static void
add_values (GArray *draft, const gint64 *values, guint count)
{
  stv_draft_add (draft, values != NULL);
  if (values != NULL)
    stv_draft_add_data (draft, values, count * sizeof *values);
}

/* Returns NULL if there were none. */
static const gint64 *
take_values (StvMessage *message)
{
  return stv_message_take (message) ? stv_message_take_data (message, NULL) : NULL;
}

void
stv_draft_add_briefing (GArray *draft, const StvSolver *solver)
{
  stv_draft_add (draft, solver->objective);
  add_values (draft, solver->objectives, solver->hard->objectives->len);
  add_values (draft, solver->solution.values, solver->model->declarations->len);
  add_values (draft, solver->hints, solver->model->declarations->len);
}

void
stv_message_take_briefing (StvMessage *message, StvSolver *solver)
{
  solver->objective = (guint) stv_message_take (message);

  const gint64 *objectives = take_values (message);
  const gint64 *solution = take_values (message);
  const gint64 *hints = take_values (message);

  for (guint i = 0; objectives != NULL && i < solver->hard->objectives->len; i++)
    solver->objectives[i] = objectives[i];
  for (guint i = 0; solution != NULL && i < solver->model->declarations->len; i++)
    solver->values[i] = solution[i];
  solver->solution.values = solution != NULL ? solver->values : NULL;
  for (guint i = 0; hints != NULL && i < solver->model->declarations->len; i++)
    stv_solver_set_hint (solver, i, hints[i]);
}

/* A saved proof goes on only under the same fingerprint. Raise this with any change to what the search may
 * skip, such as a symmetry, that the presolved model does not show. */
#define PROOF_REVISION 1

static guint64
stir (guint64 hash, guint64 word)
{
  return stv_mix (hash + 0x9e3779b97f4a7c15) ^ word;
}

guint64
stv_engine_fingerprint (const StvSolver *solver)
{
  const StvModel *model = solver->prepared;
  const StvStore *store = solver->problem->store;
  guint64 hash = stir (g_str_hash (STV_VERSION) + PROOF_REVISION, store->constraint_count);

  for (guint i = 0; i < model->statements->len; i++)
    hash = stir (stir (hash, stv_model_statement (model, i)->formula->id),
                 stv_model_statement (model, i)->formula->hash);
  for (guint i = 0; i < model->interchangeable->len; i++)
    hash = stir (hash, g_array_index (model->interchangeable, StvInterchangeable, i).count);
  for (guint i = 0; i < solver->problem->view_count; i++)
    hash = stir (stir (hash, stv_variable_of (solver->problem->views[i])->index),
                 (guint64) solver->problem->views[i].offset);
  /* The engine's own domains would not do: they hold a bound from the best solution, which moves. */
  for (guint i = 0; i < model->declarations->len; i++) {
    const StvDeclaration *declaration = stv_model_declaration (model, i);

    for (guint j = 0; j < declaration->range_count; j++)
      hash = stir (stir (hash, (guint64) declaration->ranges[j].low), (guint64) declaration->ranges[j].high);
  }
  for (guint i = 0; i < store->variables->len; i++) {
    const StvVariable *variable = stv_store_variable (store, i);

    /* A wider variable's base moves when it becomes a word. */
    hash =
        stir (hash, variable->first_form == STV_FORM_WORD ? (guint64) variable->base : variable->first_form);
  }
  for (guint kind = 0; kind < STV_KIND_TOTAL; kind++)
    hash = stir (hash, solver->options->levels[kind]);
  return hash;
}
