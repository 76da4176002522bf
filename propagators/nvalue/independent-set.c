/* At most so many values, by an independent set.
 *
 * Views with no value in common, chosen greedily from the smallest, each need a value of their own. If the
 * total allows no more, every view equals one of the chosen, and a view that meets only one of them equals
 * that one. Bessière, Hebrard, Hnich, Kiziltan and Walsh, "Filtering algorithms for the NValue constraint",
 * Constraints 2006; Fages and Lapègue, "Filtering AtMostNValue with difference constraints", CP 2013. */
#include "propagators/nvalue/nvalue.h"

typedef struct {
  StvNvalue nvalue;
  StvMoment *by_size;
  StvValueGraph graph;
  guint *chosen_row; /* for each of the columns that a chosen view has */
  guint64 *covered;
  guint64 *unwanted;
} IndependentSet;

static guint
choose (IndependentSet *self)
{
  guint words = self->graph.words;
  guint count = 0;

  stv_bits_fill (self->covered, 0, words);
  for (guint row = 0; row < self->graph.count; row++) {
    const guint64 *bits = self->graph.rows + (gsize) row * words;

    if (stv_bits_meet (bits, self->covered, words))
      continue;
    count++;
    stv_bits_unite (self->covered, bits, words);
    STV_FOR_EACH_MEMBER (column, bits, words)
      self->chosen_row[column] = row;
  }
  return count;
}

static gboolean
keep_columns (StvStore *store, IndependentSet *self, guint row, const guint64 *kept)
{
  const StvValueGraph *graph = &self->graph;

  for (guint w = 0; w < graph->words; w++)
    self->unwanted[w] = graph->rows[(gsize) row * graph->words + w] & ~kept[w];
  return stv_value_graph_remove (store, graph, self->nvalue.views[graph->members[row]], self->unwanted,
                                 graph->words);
}

static gboolean
prune_row (StvStore *store, IndependentSet *self, guint row)
{
  guint words = self->graph.words;
  const guint64 *bits = self->graph.rows + (gsize) row * words;
  guint partner = self->chosen_row[stv_bits_first_common (bits, self->covered, words)];
  guint64 elsewhere = 0;

  for (guint w = 0; w < words; w++)
    elsewhere |= bits[w] & self->covered[w] & ~self->graph.rows[(gsize) partner * words + w];
  return keep_columns (store, self, row, self->covered)
         && (elsewhere != 0 || keep_columns (store, self, partner, bits));
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  IndependentSet *self = data;

  if (!stv_nvalue_load_by_size (store, &self->nvalue, self->by_size, &self->graph))
    return STV_FIXPOINT;

  guint count = choose (self);

  STV_TRY (stv_remove_below (store, self->nvalue.total, count));
  for (guint row = 0; row < self->graph.count && stv_max (self->nvalue.total) == count; row++)
    STV_TRY (prune_row (store, self, row));
  return STV_UNSETTLED;
}

static void
post (StvStore *store, const StvArguments *arguments)
{
  static const StvPropagatorClass class = { "nvalue by an independent set", STV_COST_SORTING, propagate };
  const StvNvalue *nvalue = &arguments->nvalue;

  if (nvalue->count < 2)
    return;

  IndependentSet *self = stv_new (store, IndependentSet, 1);

  stv_value_graph_init (store, &self->graph, nvalue->views, nvalue->count, STV_NVALUE_LARGEST_SIZE);
  self->by_size = stv_moments_new (store, nvalue->count);
  self->chosen_row = stv_new (store, guint, 64 * (gsize) self->graph.most_words);
  self->covered = stv_new (store, guint64, self->graph.most_words);
  self->unwanted = stv_new (store, guint64, self->graph.most_words);
  stv_nvalue_post (store, &class, self, &self->nvalue, nvalue, STV_EVENT_DOMAIN, STV_EVENT_MAX);
}

const StvAlgorithm stv_nvalue_independent_set = {
  STV_KIND_NVALUE,
  STV_LEVEL_DOMAIN,
  STV_LEVEL_DOMAIN,
  "at most, by an independent set",
  "O(n d / 64)",
  "Bessière, Hebrard, Hnich, Kiziltan and Walsh, Constraints 2006",
  post,
  stv_nvalue_use_optionally,
};
