#include "explain/moves.h"

#include "model/bounds.h"

#define MOST_ORDERINGS 8

static void
gather (StvMoves *self, guint statement, const StvNode *node, guint *last_seen)
{
  StvStatementFacts *facts = &self->facts[statement];

  if (last_seen[node->id] == statement + 1)
    return;
  last_seen[node->id] = statement + 1;
  facts->size += 1 + node->count;
  if (node->op == STV_OP_VARIABLE || node->op == STV_OP_BOOLEAN) {
    guint variable = (guint) node->value;

    if (self->statements[variable] == NULL)
      self->statements[variable] = g_array_new (FALSE, FALSE, sizeof (guint));
    g_array_append_val (self->statements[variable], statement);
    g_array_append_val (facts->variables, variable);
  } else if (node->op == STV_OP_COMPARE && facts->orderings->len < MOST_ORDERINGS) {
    g_ptr_array_add (facts->orderings, (gpointer) stv_node_compare (self->explainer->model, node->children[0],
                                                                    STV_LESS_EQUAL, node->children[1]));
  }
  for (guint i = 0; i < node->count; i++)
    gather (self, statement, node->children[i], last_seen);
}

void
stv_moves_init (StvMoves *self, StvExplainer *explainer)
{
  const StvModel *model = explainer->model;
  g_autofree guint *last_seen = g_new0 (guint, stv_model_node_count (model));

  *self = (StvMoves){ explainer, g_new0 (StvStatementFacts, model->statements->len),
                      g_new0 (GArray *, model->declarations->len + 1), 0 };
  for (guint i = 0; i < model->statements->len; i++) {
    self->facts[i] = (StvStatementFacts){ g_array_new (FALSE, FALSE, sizeof (guint)), g_ptr_array_new (), 0 };
    gather (self, i, stv_model_statement (model, i)->formula, last_seen);
  }
}

void
stv_moves_clear (StvMoves *self)
{
  const StvModel *model = self->explainer->model;

  for (guint i = 0; i < model->statements->len; i++) {
    g_clear_pointer (&self->facts[i].variables, g_array_unref);
    g_clear_pointer (&self->facts[i].orderings, g_ptr_array_unref);
  }
  for (guint i = 0; i < model->declarations->len; i++)
    g_clear_pointer (&self->statements[i], g_array_unref);
  g_free (self->facts);
  g_free (self->statements);
}

gboolean
stv_moves_holds (StvMoves *self, guint statement)
{
  self->work += self->facts[statement].size;
  return stv_explainer_holds (self->explainer,
                              stv_model_statement (self->explainer->model, statement)->formula);
}

typedef struct {
  StvMoves *moves;
  guint statement;
  const StvDeclaration *declaration;
  gint64 *value; /* in the witness */
  GArray *found;
} Listing;

static void
try_value (Listing *listing, StvWide value)
{
  const StvDeclaration *declaration = listing->declaration;
  guint range = stv_declaration_find_range (declaration, value);

  if (range == declaration->range_count || declaration->ranges[range].low > value)
    return;
  for (guint i = 0; i < listing->found->len; i++)
    if (g_array_index (listing->found, gint64, i) == value)
      return;
  *listing->value = (gint64) value;
  if (stv_moves_holds (listing->moves, listing->statement))
    g_array_append_vals (listing->found, listing->value, 1);
}

static gboolean
holds_at (Listing *listing, const StvNode *ordering, gint64 value)
{
  listing->moves->work += listing->moves->facts[listing->statement].size;
  *listing->value = value;
  return stv_explainer_holds (listing->moves->explainer, ordering);
}

/* Bisects for a value at which the two sides of a comparison cross, and tries those around it. */
static void
try_crossing (Listing *listing, const StvNode *ordering, gint64 low, gint64 high)
{
  gboolean holds_below = holds_at (listing, ordering, low);

  if (holds_at (listing, ordering, high) == holds_below)
    return;
  while (low + 1 < high) {
    gint64 middle = (gint64) (((StvWide) low + high) >> 1);

    *(holds_at (listing, ordering, middle) == holds_below ? &low : &high) = middle;
  }
  for (gint64 value = low - 1; value <= high + 1; value++)
    try_value (listing, value);
}

GArray *
stv_moves_list (StvMoves *self, guint statement, guint variable)
{
  const StvDeclaration *declaration = stv_model_declaration (self->explainer->model, variable);
  const GPtrArray *orderings = self->facts[statement].orderings;
  gint64 current = self->explainer->witness[variable];
  gint64 low = declaration->ranges[0].low;
  gint64 high = declaration->ranges[declaration->range_count - 1].high;
  Listing listing = { self, statement, declaration, &self->explainer->witness[variable],
                      g_array_new (FALSE, FALSE, sizeof (gint64)) };

  if (stv_moves_are_exhaustive (declaration)) {
    for (gint64 value = low; value <= high; value++)
      try_value (&listing, value);
  } else {
    const gint64 usual[] = { current - 1, current + 1, low, high };

    for (guint i = 0; i < orderings->len; i++)
      try_crossing (&listing, orderings->pdata[i], low, high);
    for (guint i = 0; i < G_N_ELEMENTS (usual); i++)
      try_value (&listing, usual[i]);
  }
  *listing.value = current;
  return listing.found;
}
