#include "trace/witness.h"

StvOrigins *
stv_witness_begin_stage (StvWitness *witness, const StvModel *model, const StvModel *goal, guint objective)
{
  if (witness == NULL)
    return NULL;
  witness->model = model;
  witness->goal = goal;
  witness->objective = objective;
  witness->origins = stv_origins_new (&witness->observer);
  if (witness->begin_stage != NULL)
    witness->begin_stage (witness);
  return witness->origins;
}

void
stv_witness_end_stage (StvWitness *witness)
{
  if (witness == NULL || witness->origins == NULL)
    return;
  if (witness->end_stage != NULL)
    witness->end_stage (witness);
  stv_observer_clear (&witness->observer);
  g_clear_pointer (&witness->origins, stv_origins_free);
}

void
stv_witness_free (StvWitness *witness)
{
  if (witness == NULL)
    return;
  g_clear_pointer (&witness->by_formula, g_hash_table_unref);
  g_clear_pointer (&witness->by_start, g_hash_table_unref);
  witness->free (witness);
}

static void
index_statements (StvWitness *witness)
{
  witness->by_formula = g_hash_table_new (NULL, NULL);
  witness->by_start = g_hash_table_new (NULL, NULL);
  for (guint i = witness->model->statements->len; i-- > 0;) {
    const StvStatement *statement = stv_model_statement (witness->model, i);

    g_hash_table_insert (witness->by_formula, (gpointer) statement->formula, GUINT_TO_POINTER (i + 1));
    if (statement->end > statement->start)
      g_hash_table_insert (witness->by_start, GUINT_TO_POINTER (statement->start), GUINT_TO_POINTER (i + 1));
  }
}

/* A missing key gives STV_NO_STATEMENT. */
static guint
look_up (GHashTable *index, gconstpointer key)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (index, key)) - 1;
}

static gboolean
is_same (const StvModel *model, guint index, const StvStatement *statement)
{
  return index < model->statements->len && stv_model_statement (model, index)->formula == statement->formula
         && stv_model_statement (model, index)->start == statement->start;
}

StvSource
stv_witness_find_source (StvWitness *witness, const StvOrigin *origin)
{
  if (origin == NULL || origin->statement == STV_NO_STATEMENT)
    return (StvSource){ STV_NO_STATEMENT };

  const StvStatement *compiled = stv_model_statement (witness->origins->model, origin->statement);

  if (is_same (witness->model, origin->statement, compiled))
    return (StvSource){ origin->statement };
  if (witness->by_formula == NULL)
    index_statements (witness);

  guint found = look_up (witness->by_formula, compiled->formula);

  if (is_same (witness->model, found, compiled))
    return (StvSource){ found };
  /* What presolve writes keeps the place of a statement that it came from. */
  if (compiled->end > compiled->start) {
    found = look_up (witness->by_start, GUINT_TO_POINTER (compiled->start));
    return (StvSource){ found, found != STV_NO_STATEMENT && !is_same (witness->model, found, compiled) };
  }
  /* Soft statements are parts of one sum, which has no place. */
  for (found = STV_NO_STATEMENT; origin != NULL; origin = origin->parent)
    if (look_up (witness->by_formula, origin->node) != STV_NO_STATEMENT)
      found = look_up (witness->by_formula, origin->node);
  return (StvSource){ found };
}
