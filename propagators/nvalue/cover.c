/* At most so many values, by a short search for a cover: a set of values that meets every domain.
 *
 * Search on the views wastes its time on those that can take a value in use. This search branches only on
 * the smallest view that no chosen value covers yet, so it is no deeper than the values left to choose. It
 * runs when those are few, gives up after a fixed number of steps, and fails if it finds that no cover
 * exists.
 */
#include "propagators/nvalue/nvalue.h"

#define DEEPEST 6
#define MOST_STEPS 200000

typedef struct {
  StvNvalue nvalue;
  StvMoment *by_size;
  StvValueGraph graph;
  guint row_words;    /* of a set of rows */
  guint64 *covers;    /* for each column, its rows */
  guint64 *uncovered; /* for each depth, a set of rows */
  guint64 *untried;   /* for each depth, the columns that no branch before this one has ruled out */
  guint branch_rows[DEEPEST];
} Cover;

static void
transpose (StvStore *store, Cover *self)
{
  const StvValueGraph *graph = &self->graph;

  self->row_words = (guint) stv_words_for (graph->count);
  stv_bits_fill (self->covers, 0, 64 * graph->words * self->row_words);
  stv_bits_fill (self->uncovered, 0, self->row_words);
  for (guint row = 0; row < graph->count; row++) {
    stv_bits_add (self->uncovered, row);
    stv_add_work (store, (guint64) self->by_size[row].time);
    STV_FOR_EACH_MEMBER (column, graph->rows + (gsize) row * graph->words, graph->words)
      stv_bits_add (self->covers + column * self->row_words, row);
  }
}

/* Takes the column's rows out of a set, and returns the first row that is left, or STV_NO_BIT. */
static inline guint
cover_with (const Cover *self, guint column, const guint64 *before, guint64 *after)
{
  for (guint w = 0; w < self->row_words; w++)
    after[w] = before[w] & ~self->covers[(gsize) column * self->row_words + w];
  return stv_bits_first_common (after, after, self->row_words);
}

/* Whether `allowed` more columns may cover the rows that are left, the first of which is given. */
static gboolean
may_cover (StvStore *store, Cover *self, guint first, guint allowed)
{
  guint words = self->graph.words;
  guint64 steps = 0;
  guint depth = 0;

  self->branch_rows[0] = first;
  stv_bits_fill (self->untried, STV_ALL_BITS, words);
  for (; steps < MOST_STEPS; steps += self->row_words) {
    guint64 *untried = self->untried + (gsize) depth * words;
    guint64 *uncovered = self->uncovered + (gsize) depth * self->row_words;
    guint column =
        stv_bits_first_common (self->graph.rows + (gsize) self->branch_rows[depth] * words, untried, words);

    stv_add_work (store, self->row_words);
    if (column == STV_NO_BIT) {
      STV_TRY (depth-- > 0);
      continue;
    }
    stv_bits_drop (untried, column);

    guint next = cover_with (self, column, uncovered, uncovered + self->row_words);

    if (next == STV_NO_BIT)
      break;
    if (depth + 1 < allowed) {
      self->branch_rows[++depth] = next;
      stv_bits_copy (untried + words, untried, words);
    }
  }
  return TRUE;
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  Cover *self = data;
  const StvValueGraph *graph = &self->graph;
  gint64 allowed = stv_max (self->nvalue.total);
  guint first = 0;

  if (allowed >= self->nvalue.count
      || !stv_nvalue_load_by_size (store, &self->nvalue, self->by_size, &self->graph))
    return STV_FIXPOINT;
  transpose (store, self);
  for (; first != STV_NO_BIT && self->by_size[first].time == 1; allowed--) {
    const guint64 *bits = graph->rows + (gsize) first * graph->words;

    first =
        cover_with (self, stv_bits_first_common (bits, bits, graph->words), self->uncovered, self->uncovered);
  }
  if (first == STV_NO_BIT || allowed > DEEPEST)
    return STV_FIXPOINT;
  return allowed > 0 && may_cover (store, self, first, (guint) allowed) ? STV_FIXPOINT : STV_FAILED;
}

static void
post (StvStore *store, const StvArguments *arguments)
{
  static const StvPropagatorClass class = { "nvalue by a cover", STV_COST_HIGHEST, propagate };
  const StvNvalue *nvalue = &arguments->nvalue;

  if (nvalue->count < 3)
    return;

  Cover *self = stv_new (store, Cover, 1);

  stv_value_graph_init (store, &self->graph, nvalue->views, nvalue->count, STV_NVALUE_LARGEST_SIZE);

  gsize row_words = stv_words_for (self->graph.most_rows);

  self->by_size = stv_moments_new (store, nvalue->count);
  self->covers = stv_new (store, guint64, 64 * row_words * self->graph.most_words);
  self->uncovered = stv_new (store, guint64, (DEEPEST + 1) * row_words);
  self->untried = stv_new (store, guint64, DEEPEST * (gsize) self->graph.most_words);
  stv_nvalue_post (store, &class, self, &self->nvalue, nvalue, STV_EVENT_DOMAIN, STV_EVENT_MAX);
}

const StvAlgorithm stv_nvalue_cover = {
  STV_KIND_NVALUE,
  STV_LEVEL_DOMAIN,
  STV_LEVEL_DOMAIN,
  "at most, by a short search for a cover",
  "O(n d) and a budget",
  NULL,
  post,
  stv_nvalue_use_optionally,
};
