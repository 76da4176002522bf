/* Binary tables as bit matrices over the ranks of the values, with residues: Lecoutre and Vion, "Enforcing
 * arc consistency using bitwise operations", Constraint Programming Letters 2, 2008.
 *
 * A view has one propagator, its hub, for all of its tables. When the view changes, the hub updates one
 * mirror and revises each neighbour. Tables with equal tuples on equal domains share their matrices. */
#include "propagators/relation/mirror.h"

#include "engine/observer.h"

#define MOST_VALUES 16384

/* A matrix may have this many bits for each tuple, beyond those that are always affordable. */
#define BITS_PER_TUPLE 512
#define AFFORDABLE_BITS 65536

/* For each value of one view, a row with the values of the other that go with it. */
typedef struct {
  guint64 *rows;
  guint8 *residues; /* for each row, the word in which it last met the other's domain */
  guint most_conflicts;
} Matrix;

typedef struct {
  guint32 harmless_above; /* while the source has more values, every value of the target has a support */
  guint32 constraint;
  StvMirror *target;
  const guint64 *source_rows;
  const Matrix *target_matrix;
} Arc;

typedef struct {
  StvMirror mirror;
  Arc *arcs;
  guint arc_count;
} Hub;

/* The source's values at one run of its hub. */
typedef struct {
  const guint64 *live;
  gsize first, last; /* ranks */
  guint word_count;
  guint size;
} Source;

static inline gboolean
has_support (const Matrix *matrix, gsize rank, const Source *source)
{
  const guint64 *row = matrix->rows + rank * source->word_count;
  guint residue = matrix->residues[rank];

  if ((row[residue] & source->live[residue]) != 0)
    return TRUE;
  for (gsize word = source->first / 64; word <= source->last / 64; word++)
    if ((row[word] & source->live[word]) != 0) {
      matrix->residues[rank] = (guint8) word;
      return TRUE;
    }
  return FALSE;
}

static inline gboolean
revise (StvStore *store, const Arc *arc, const Source *source)
{
  StvMirror *target = arc->target;
  guint word_count = target->dictionary->word_count;
  const guint64 *first_row = arc->source_rows + source->first * word_count;
  const guint64 *last_row = arc->source_rows + source->last * word_count;

  for (guint word = 0; word < word_count; word++) {
    /* The source's two bounds often support nearly everything. */
    guint64 doubted = target->live[word] & ~(first_row[word] | last_row[word]);

    if (doubted != 0 && source->size > 2) {
      stv_add_work (store, stv_count_bits (doubted));
      STV_FOR_EACH_BIT (bit, doubted)
        doubted ^= (guint64) has_support (arc->target_matrix, 64 * word + bit, source) << bit;
    }
    if (doubted != 0) {
      stv_blame (store, arc->constraint);
      STV_TRY (stv_mirror_remove (store, target, word, doubted));
    }
  }
  return TRUE;
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  Hub *self = data;
  StvMirror *mirror = &self->mirror;

  if (stv_mirror_lags (mirror))
    stv_mirror_update (store, mirror, NULL);

  const Source source = {
    .live = mirror->live,
    .first = stv_dictionary_rank (mirror->dictionary, stv_min (mirror->view)),
    .last = stv_dictionary_rank (mirror->dictionary, stv_max (mirror->view)),
    .word_count = mirror->dictionary->word_count,
    .size = (guint) mirror->size,
  };

  stv_add_work (store, 2 * self->arc_count);
  for (const Arc *arc = self->arcs; arc < self->arcs + self->arc_count; arc++)
    if (source.size <= arc->harmless_above)
      STV_TRY (revise (store, arc, &source));
  return STV_UNSETTLED;
}

static const StvPropagatorClass class = { "binary relations", STV_COST_LINEAR, propagate };

static gpointer *
hub_slot (StvStore *store, StvView view)
{
  const guint64 key[] = { (guintptr) & class, (guintptr) view.side, (guint64) view.offset };

  return stv_store_share (store, key, sizeof key);
}

static Hub *
hub_new (StvStore *store, StvView view)
{
  Hub *self = stv_new (store, Hub, 1);
  StvPropagator *propagator = stv_propagator_new (store, &class, self, 1);

  self->mirror = stv_mirror_new (store, view, stv_dictionary_of_domain (store, view));
  self->mirror.size = stv_size (view);
  propagator->is_optional = FALSE; /* later constraints may depend on it */
  stv_watch (store, propagator, view, STV_EVENT_DOMAIN, 0);
  return self;
}

static void
add_arc (StvStore *store, Hub *hub, Arc arc)
{
  guint count = hub->arc_count++;

  /* The array is full at each power of two. */
  if ((count & (count - 1)) == 0) {
    Arc *arcs = stv_new (store, Arc, MAX (2 * count, 1));

    for (guint i = 0; i < count; i++)
      arcs[i] = hub->arcs[i];
    hub->arcs = arcs;
  }
  hub->arcs[count] = arc;
}

/* Turns rows of listed values into rows of allowed ones. Bits past the last value meet no live one. */
static void
finish_matrix (Matrix *matrix, const StvDictionary *own, const StvDictionary *other, gboolean lists_supports)
{
  for (gsize rank = 0; rank < own->count; rank++) {
    guint64 *row = matrix->rows + rank * other->word_count;
    guint listed = 0;

    for (guint word = 0; word < other->word_count; word++) {
      listed += stv_count_bits (row[word]);
      row[word] = lists_supports ? row[word] : ~row[word];
    }
    matrix->most_conflicts = MAX (matrix->most_conflicts, lists_supports ? other->count - listed : listed);
  }
}

static Matrix *
matrices_new (StvStore *store, const StvTable *table, const StvDictionary *x, const StvDictionary *y)
{
  Matrix *matrices = stv_new (store, Matrix, 2);
  guint64 *x_rows = stv_new (store, guint64, (gsize) x->count * y->word_count);
  guint64 *y_rows = stv_new (store, guint64, (gsize) y->count * x->word_count);
  const StvDictionary columns = *y; /* a copy, which the writes below cannot alias */
  const gint64 *end = stv_tuple (table, table->tuple_count);

  for (const gint64 *tuple = table->tuples; tuple < end;) {
    gint64 value = tuple[0];
    gsize i = stv_dictionary_rank (x, value);

    for (; tuple < end && tuple[0] == value; tuple += 2) {
      gsize j = stv_dictionary_rank (&columns, tuple[1]);

      if (i != STV_NO_RANK && j != STV_NO_RANK) {
        x_rows[i * columns.word_count + j / 64] |= stv_bit (j);
        y_rows[j * x->word_count + i / 64] |= stv_bit (i);
      }
    }
  }
  matrices[0] = (Matrix){ x_rows, stv_new (store, guint8, x->count) };
  matrices[1] = (Matrix){ y_rows, stv_new (store, guint8, y->count) };
  finish_matrix (&matrices[0], x, y, table->lists_supports);
  finish_matrix (&matrices[1], y, x, table->lists_supports);
  return matrices;
}

/* How many values a column has in the matrix. A domain that is far wider than its supports is cut down first.
 */
static guint64
count_values (StvStore *store, const StvTable *table, guint column, const Hub *hub)
{
  StvView view = table->views[column];

  if (hub != NULL)
    return hub->mirror.dictionary->count;
  if (table->lists_supports && stv_size (view) > table->tuple_count)
    stv_store_require (store,
                       stv_dictionary_confine (store, stv_dictionary_of_column (store, table, column), view));
  return stv_size (view);
}

gboolean
stv_table_post_matrix (StvStore *store, const StvTable *table)
{
  gpointer *slots[] = { hub_slot (store, table->views[0]), hub_slot (store, table->views[1]) };
  guint64 height = count_values (store, table, 0, *slots[0]);
  guint64 width = count_values (store, table, 1, *slots[1]);

  STV_TRY (MAX (height, width) <= MOST_VALUES
           && height * width <= AFFORDABLE_BITS + BITS_PER_TUPLE * (guint64) table->tuple_count);
  for (guint i = 0; i < 2; i++)
    if (*slots[i] == NULL)
      *slots[i] = hub_new (store, table->views[i]);

  Hub *hubs[] = { *slots[0], *slots[1] };
  const StvDictionary *x = hubs[0]->mirror.dictionary;
  const StvDictionary *y = hubs[1]->mirror.dictionary;
  gpointer *slot = stv_table_share (store, &class, table, (gint64[4]){ (gintptr) x, (gintptr) y });
  guint32 constraint = stv_store_add_constraint (store);

  if (*slot == NULL)
    *slot = matrices_new (store, table, x, y);
  for (guint i = 0; i < 2; i++) {
    const Matrix *own = (const Matrix *) *slot + i;
    const Matrix *other = (const Matrix *) *slot + (1 - i);

    stv_store_add_member (store, constraint, table->views[i]);
    add_arc (store, hubs[i],
             (Arc){ other->most_conflicts, constraint, &hubs[1 - i]->mirror, own->rows, other });
  }
  return TRUE;
}
