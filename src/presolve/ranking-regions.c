/* Ranks that make chosen edges a spanning forest, whose trees are the regions of a division. Either each
 * value of some terms has one tree, or each tree is labelled by its root and may count its vertices. */
#include "presolve/ranking.h"

typedef struct {
  StvRanking *ranking;
  GHashTable *vertices;  /* root -> 1 + vertex */
  const StvNode **terms; /* by vertex: its region, or the size of that */
} Regions;

/* The side of an equation that is a constant, or NULL. */
static const StvNode *
read_equation (const StvNode *formula, const StvNode **other)
{
  for (guint i = 0; i < 2 && formula->op == STV_OP_COMPARE && formula->comparison == STV_EQUAL; i++) {
    if (formula->children[i]->op == STV_OP_CONSTANT) {
      *other = formula->children[!i];
      return formula->children[i];
    }
  }
  return NULL;
}

/* If the sum counts the roots whose terms have some value, notes the terms that were unknown, and gives it.
 */
static const StvNode *
read_root_count (Regions *self, const StvNode *sum)
{
  const StvNode *value = NULL;

  if (sum->op != STV_OP_ADD || sum->count != self->ranking->graph.vertex_count)
    return NULL;
  for (guint i = 0; i < sum->count; i++) {
    const StvNode *both = stv_flag_read (sum->children[i]), *term;

    if (both == NULL || both->op != STV_OP_AND || both->count != 2)
      return NULL;

    guint side = both->children[0]->op != STV_OP_BOOLEAN;
    guint number = GPOINTER_TO_UINT (g_hash_table_lookup (self->vertices, both->children[side]));

    if (number == 0 || (value = read_equation (both->children[!side], &term)) == NULL || term->is_partial)
      return NULL;
    if (self->terms[number - 1] == NULL)
      self->terms[number - 1] = term;
  }
  return value;
}

static gboolean
claim_value (Regions *self, const StvNode *value)
{
  StvRanking *ranking = self->ranking;
  guint count = ranking->graph.vertex_count;
  g_autofree const StvNode **members = g_new (const StvNode *, count);
  g_autofree const StvNode **roots = g_new (const StvNode *, count);
  g_autoptr (GPtrArray) seeds = g_ptr_array_new ();

  for (guint i = 0; i < count; i++) {
    if (self->terms[i] == NULL)
      return FALSE;
    members[i] = stv_node_compare (ranking->model, self->terms[i], STV_EQUAL, value);
    roots[i] = stv_node_binary (ranking->model, STV_OP_AND, ranking->graph.roots[i], members[i]);
    if (ranking->graph.is_seed[i])
      stv_nodes_add (seeds, members[i]);
  }

  const StvNode *root_count = stv_ranking_count (ranking, roots, count);
  const StvNode *seed_count = stv_ranking_count (ranking, (const StvNode *const *) seeds->pdata, seeds->len);

  if (stv_ranking_claim (ranking, stv_ranking_compare (ranking, root_count, STV_EQUAL, 1)))
    stv_nodes_add (ranking->conclusions, stv_node_apply (ranking->model, STV_OP_OR, members, count));
  else if (!stv_ranking_claim (ranking, stv_ranking_compare (ranking, root_count, STV_LESS_EQUAL, 1)))
    return FALSE;
  if (seeds->len > 1)
    stv_nodes_add (ranking->conclusions, stv_ranking_compare (ranking, seed_count, STV_LESS_EQUAL, 1));
  stv_nodes_add (ranking->conclusions, stv_ranking_write_connected (ranking, members));
  return TRUE;
}

static gboolean
claim_valued_regions (Regions *self)
{
  StvRanking *ranking = self->ranking;
  StvSpanning *graph = &ranking->graph;

  for (guint i = 0; i < graph->vertex_count; i++)
    graph->is_seed[i] = stv_ranking_claim (ranking, graph->roots[i]);
  for (guint i = 0; i < ranking->statements->len; i++) {
    const StvNode *formula = ranking->statements->pdata[i];

    for (guint side = 0; side < 2 && formula->op == STV_OP_COMPARE; side++) {
      const StvNode *value = read_root_count (self, formula->children[side]);

      if (value != NULL && !claim_value (self, value))
        return FALSE;
    }
  }
  for (guint i = 0; i < graph->edge_count && ranking->conclusions->len > 0; i++) {
    const StvNode *differ = stv_ranking_across (ranking, graph->ranks, i, STV_UNEQUAL);

    graph->joins[i] = stv_ranking_across (ranking, self->terms, i, STV_EQUAL);
    if (!stv_ranking_claim_if (ranking, graph->branches[i],
                               stv_node_binary (ranking->model, STV_OP_AND, graph->joins[i], differ))
        && !(stv_ranking_claim_if (ranking, graph->branches[i], graph->joins[i])
             && stv_ranking_claim_if (ranking, graph->branches[i], differ)))
      return FALSE;
  }
  return ranking->conclusions->len > 0;
}

/* At a root, the label is the root's name, and the weight is the size. */
static void
read_root_equations (Regions *self)
{
  StvRanking *ranking = self->ranking;

  for (guint i = 0; i < ranking->statements->len; i++) {
    const StvNode *formula = ranking->statements->pdata[i], *label;
    guint number = formula->op == STV_OP_IMPLIES
                       ? GPOINTER_TO_UINT (g_hash_table_lookup (self->vertices, formula->children[0]))
                       : 0;
    const StvNode *equation = number > 0 ? formula->children[1] : NULL;

    if (equation == NULL || equation->op != STV_OP_COMPARE || equation->comparison != STV_EQUAL)
      continue;

    const StvNode *name = read_equation (equation, &label), *const *sides = equation->children;

    if (name != NULL && label->op == STV_OP_VARIABLE) {
      ranking->graph.names[number - 1] = name;
      ranking->graph.labels[number - 1] = label;
    } else if (sides[0]->op == STV_OP_VARIABLE && sides[1]->op == STV_OP_VARIABLE) {
      guint size = stv_ranking_is_stated (
          ranking, stv_node_compare (ranking->model, sides[0], STV_LESS_EQUAL, sides[1]));

      ranking->graph.weights[number - 1] = sides[!size];
      self->terms[number - 1] = sides[size];
    }
  }
}

/* Whether statements make all the sizes equal to one term. */
static gboolean
have_one_size (Regions *self)
{
  StvRanking *ranking = self->ranking;

  for (guint i = 0; i < ranking->statements->len; i++) {
    const StvNode *formula = ranking->statements->pdata[i];
    guint vertex = 0;

    if (formula->op != STV_OP_COMPARE
        || (formula->children[0] != self->terms[0] && formula->children[1] != self->terms[0]))
      continue;

    const StvNode *size = formula->children[formula->children[0] == self->terms[0]];

    while (vertex < ranking->graph.vertex_count
           && stv_ranking_is_stated (ranking,
                                     stv_node_compare (ranking->model, self->terms[vertex], STV_EQUAL, size)))
      vertex++;
    if (vertex == ranking->graph.vertex_count)
      return TRUE;
  }
  return FALSE;
}

/* A vertex weighs one more than its children together. */
static gboolean
claim_weight (Regions *self, guint vertex)
{
  StvRanking *ranking = self->ranking;
  StvModel *model = ranking->model;
  const StvSpanning *graph = &ranking->graph;
  const StvNode *weight = graph->weights[vertex];
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  stv_nodes_add (parts, stv_node_constant (model, 1));
  for (guint i = 0; i < ranking->arcs[vertex]->len; i++) {
    guint arc = g_array_index (ranking->arcs[vertex], guint, i), child = graph->ends[arc ^ 1];
    const StvNode *is_child =
        stv_node_binary (model, STV_OP_AND, graph->branches[arc / 2],
                         stv_node_compare (model, graph->ranks[vertex], STV_LESS, graph->ranks[child]));

    stv_nodes_add (parts, stv_node_if (model, is_child, graph->weights[child], stv_node_constant (model, 0)));
  }
  return stv_ranking_claim (ranking,
                            stv_node_compare (model, weight, STV_EQUAL,
                                              stv_presolver_gather (ranking->presolver, STV_OP_ADD, parts)))
         && stv_ranking_claim (ranking, stv_node_compare (model, weight, STV_LESS_EQUAL, self->terms[vertex]))
         && stv_ranking_claim_if (ranking, graph->roots[vertex],
                                  stv_node_compare (model, weight, STV_EQUAL, self->terms[vertex]));
}

static gboolean
claim_sizes (Regions *self)
{
  StvRanking *ranking = self->ranking;
  const StvSpanning *graph = &ranking->graph;
  gboolean are_shared = TRUE;

  for (guint i = 0; i < graph->vertex_count; i++)
    if (!claim_weight (self, i))
      return FALSE;
  for (guint i = 0; i < graph->edge_count; i++)
    are_shared &= stv_ranking_claim_if (ranking, graph->branches[i],
                                        stv_ranking_across (ranking, self->terms, i, STV_EQUAL));
  return are_shared || have_one_size (self);
}

static gboolean
claim_labels (Regions *self)
{
  StvRanking *ranking = self->ranking;
  const StvSpanning *graph = &ranking->graph;
  g_autoptr (GHashTable) names = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < graph->vertex_count; i++) {
    if (graph->names[i] == NULL || !g_hash_table_add (names, (gpointer) graph->names[i])
        || (graph->weights[i] == NULL) != (graph->weights[0] == NULL)
        || !stv_ranking_claim_if (
            ranking, graph->roots[i],
            stv_node_compare (ranking->model, graph->labels[i], STV_EQUAL, graph->names[i])))
      return FALSE;
    stv_ranking_claim (ranking, stv_node_binary (ranking->model, STV_OP_IFF, graph->roots[i],
                                                 stv_ranking_compare (ranking, graph->ranks[i], STV_EQUAL,
                                                                      graph->first_rank)));
  }
  for (guint i = 0; i < graph->edge_count; i++)
    if (!stv_ranking_claim_if (ranking, graph->branches[i],
                               stv_ranking_across (ranking, graph->ranks, i, STV_UNEQUAL))
        || !stv_ranking_claim_if (ranking, graph->branches[i],
                                  stv_ranking_across (ranking, graph->labels, i, STV_EQUAL)))
      return FALSE;
  return TRUE;
}

/* Where the labels go, the Boolean of an edge stays, and comes to mean that its ends share a region. */
static gboolean
claim_labelled_regions (Regions *self)
{
  StvRanking *ranking = self->ranking;
  StvModel *model = ranking->model;
  StvSpanning *graph = &ranking->graph;
  g_autoptr (GPtrArray) sizes = g_ptr_array_new ();
  g_autoptr (GPtrArray) borders = g_ptr_array_new ();

  if (!claim_labels (self) || (graph->weights[0] != NULL && !claim_sizes (self)))
    return FALSE;
  graph->ranks_each_tree = TRUE;
  for (guint i = 0; i < graph->vertex_count; i++)
    stv_nodes_add (sizes,
                   self->terms[i] != NULL ? self->terms[i] : stv_node_apply (model, STV_OP_LIST, NULL, 0));
  for (guint i = 0; i < graph->edge_count; i++) {
    const StvNode *same = stv_ranking_across (ranking, graph->labels, i, STV_EQUAL);

    /* Parallel edges share the first one's Boolean. */
    if (!g_hash_table_contains (ranking->replacements, same))
      g_hash_table_insert (ranking->replacements, (gpointer) same, (gpointer) graph->branches[i]);
    graph->joins[i] = g_hash_table_lookup (ranking->replacements, same);
    stv_nodes_add (borders, stv_ranking_across (ranking, graph->labels, i, STV_UNEQUAL));
    g_hash_table_insert (ranking->replacements, borders->pdata[i],
                         (gpointer) stv_node_unary (model, STV_OP_NOT, graph->joins[i]));
  }

  const StvNode *parts[] = { stv_presolver_gather (ranking->presolver, STV_OP_LIST, sizes),
                             stv_ranking_write_ends (ranking, graph->ends, graph->edge_count),
                             stv_presolver_gather (ranking->presolver, STV_OP_LIST, borders) };

  stv_nodes_add (ranking->conclusions, stv_node_apply (model, STV_OP_DIVISION, parts, G_N_ELEMENTS (parts)));
  return TRUE;
}

/* A root has no chosen edge that leads down, and any other vertex has one. */
gboolean
stv_ranking_is_regions (StvRanking *ranking)
{
  StvSpanning *graph = &ranking->graph;
  g_autoptr (GHashTable) vertices = g_hash_table_new (NULL, NULL);
  g_autofree const StvNode **terms = g_new0 (const StvNode *, graph->vertex_count);
  Regions self = { ranking, vertices, terms };

  for (guint i = 0; i < graph->vertex_count; i++) {
    graph->roots[i] = ranking->rows[i]->root;
    if (graph->roots[i] == NULL
        || !g_hash_table_insert (vertices, (gpointer) graph->roots[i], GUINT_TO_POINTER (i + 1))
        || !stv_ranking_claim (
            ranking,
            stv_node_compare (ranking->model, stv_ranking_count_neighbours (ranking, i, STV_LESS, FALSE),
                              STV_EQUAL, stv_ranking_choice (ranking, graph->roots[i], 0, 1))))
      return FALSE;
  }
  for (guint i = 0; i < graph->edge_count; i++)
    graph->branches[i] = ranking->guards[i];
  for (guint i = 0; i < ranking->statements->len; i++) {
    const StvNode *formula = ranking->statements->pdata[i];

    if (formula->op == STV_OP_COMPARE
        && (read_root_count (&self, formula->children[0]) != NULL
            || read_root_count (&self, formula->children[1]) != NULL))
      return claim_valued_regions (&self);
  }
  memset (terms, 0, graph->vertex_count * sizeof (gpointer));
  read_root_equations (&self);
  return claim_labelled_regions (&self);
}
