#include "compile/connected-size.h"

#include "propagators/connected/reach.h"

typedef struct {
  StvCompiler *compiler;
  GHashTable *meanings; /* Boolean -> a formula that a statement makes it equal to */
  GHashTable *graphs;   /* the key from tally() -> connectivity atom */
} Matcher;

static int
compare_words (gconstpointer a, gconstpointer b)
{
  return (*(const guint64 *) a > *(const guint64 *) b) - (*(const guint64 *) a < *(const guint64 *) b);
}

/* Returns a key that is equal for equal sets of open Booleans, and counts those that are true already. */
static GBytes *
tally (const Matcher *self, const StvNode *const *formulas, guint count, gint64 *true_count)
{
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (guint64));

  *true_count = 0;
  for (guint i = 0; i < count; i++) {
    const StvNode *meaning = g_hash_table_lookup (self->meanings, formulas[i]);
    StvView view = stv_compile_boolean (self->compiler, meaning != NULL ? meaning : formulas[i]);
    guint64 word = 2 * (guint64) stv_variable_of (view)->index + stv_is_negated (view);

    *true_count += stv_min (view);
    if (!stv_is_fixed (view))
      g_array_append_val (open, word);
  }
  g_array_sort (open, compare_words);
  return g_bytes_new (open->data, open->len * sizeof (guint64));
}

static void
post_reach (const Matcher *self, const StvNode *atom, StvRange open_range)
{
  const StvNode *vertices = atom->children[0], *edges = atom->children[1];
  g_autofree guint *ends = g_new (guint, edges->count + 1);
  StvGraph graph = { stv_compile_terms (self->compiler, vertices), vertices->count, ends, NULL,
                     edges->count / 2 };
  gint64 true_count;

  g_bytes_unref (tally (self, vertices->children, vertices->count, &true_count));
  for (guint i = 0; i < edges->count; i++)
    ends[i] = (guint) edges->children[i]->value;
  stv_connected_reach_post (self->compiler->store, &graph,
                            (StvRange){ open_range.low + true_count, open_range.high + true_count });
}

/* The number of true formulas compares with the term. */
static void
match (const Matcher *self, const GPtrArray *formulas, StvComparison comparison, const StvNode *term)
{
  if (comparison != STV_EQUAL && comparison != STV_LESS_EQUAL && comparison != STV_LESS)
    return;

  StvView bound = stv_compile_term (self->compiler, term);
  gint64 count = formulas->len, true_count;
  gint64 low = comparison == STV_EQUAL ? CLAMP (stv_min (bound), 0, count) : 0;
  gint64 high = CLAMP (stv_max (bound) - (comparison == STV_LESS), 0, count);
  g_autoptr (GBytes) key = tally (self, (const StvNode *const *) formulas->pdata, formulas->len, &true_count);
  const StvNode *atom = g_hash_table_lookup (self->graphs, key);

  if (atom != NULL && high < count && g_bytes_get_size (key) > 0)
    post_reach (self, atom, (StvRange){ low - true_count, high - true_count });
}

static gboolean
is_constant (const StvNode *node, gint64 value)
{
  return node->op == STV_OP_CONSTANT && node->value == value;
}

static void
match_sum (const Matcher *self, const StvNode *sum, StvComparison comparison, const StvNode *bound)
{
  g_autoptr (GPtrArray) formulas = g_ptr_array_new ();

  if (sum->op != STV_OP_ADD || bound->count > 0)
    return;
  for (guint i = 0; i < sum->count; i++) {
    const StvNode *term = sum->children[i];

    if (term->op != STV_OP_IF || !is_constant (term->children[1], 1) || !is_constant (term->children[2], 0))
      return;
    stv_nodes_add (formulas, term->children[0]);
  }
  match (self, formulas, comparison, bound);
}

static void
match_count (const Matcher *self, const StvNode *list, const StvNode *value, StvComparison comparison,
             const StvNode *bound)
{
  g_autoptr (GPtrArray) formulas = g_ptr_array_new ();

  if (list->is_partial || value->op != STV_OP_CONSTANT || bound->count > 0)
    return;
  for (guint i = 0; i < list->count; i++)
    stv_nodes_add (formulas, stv_node_compare (self->compiler->model, list->children[i], STV_EQUAL, value));
  match (self, formulas, comparison, bound);
}

static void
match_statement (const Matcher *self, const StvNode *formula)
{
  const StvNode *const *parts = formula->children;

  if (formula->op == STV_OP_COMPARE) {
    match_sum (self, parts[0], formula->comparison, parts[1]);
    match_sum (self, parts[1], stv_comparison_mirror (formula->comparison), parts[0]);
  } else if (formula->op == STV_OP_COUNT) {
    match_count (self, parts[1], parts[0], formula->comparison, parts[2]);
  } else if (formula->op == STV_OP_CARDINALITY) {
    for (guint i = 0; i < parts[1]->count; i++)
      match_count (self, parts[0], parts[1]->children[i], STV_EQUAL, parts[2]->children[i]);
  }
}

void
stv_compile_connected_sizes (StvCompiler *compiler, const StvModel *model)
{
  g_autoptr (GHashTable) meanings = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) graphs =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  g_autoptr (GPtrArray) atoms = g_ptr_array_new ();
  Matcher self = { compiler, meanings, graphs };
  guint count = model->statements->len;

  for (guint i = 0; i < count; i++)
    if (stv_model_statement (model, i)->formula->op == STV_OP_CONNECTED)
      stv_nodes_add (atoms, stv_model_statement (model, i)->formula);
  if (atoms->len == 0 || compiler->error != NULL || compiler->store->is_interrupted)
    return;
  for (guint i = 0; i < count; i++) {
    const StvNode *formula = stv_model_statement (model, i)->formula;

    if (formula->op == STV_OP_IFF && formula->children[0]->op == STV_OP_BOOLEAN
        && formula->children[1]->op == STV_OP_COMPARE)
      g_hash_table_insert (meanings, (gpointer) formula->children[0], (gpointer) formula->children[1]);
  }
  for (guint i = 0; i < atoms->len; i++) {
    const StvNode *vertices = ((const StvNode *) atoms->pdata[i])->children[0];
    gint64 true_count;

    g_hash_table_insert (graphs, tally (&self, vertices->children, vertices->count, &true_count),
                         atoms->pdata[i]);
  }
  for (guint i = 0; i < count; i++)
    match_statement (&self, stv_model_statement (model, i)->formula);
}
