/* The fast path of the algorithm on domains, while all values lie within one word.
 *
 * By Hall's theorem, a value must leave a view just if it belongs to a tight set without that view: k other
 * views that have k values between them. Only views with few values can be in one, and those are mostly so
 * few that Warshall's closure, which has no branches, is quicker than a search for components. */
#include "propagators/alldifferent/alldifferent.h"
#include "propagators/alldifferent/crowding.h"

#define WORD 64
#define MOST_CANDIDATES 12

typedef struct {
  guint64 open; /* the views that were not fixed at the latest look */
  gint64 base;
  const StvView *views;
  StvDomainViews *plain;
} Word;

/* Values are bits. */
typedef struct {
  guint64 rows[WORD];
  guint64 matches[MOST_CANDIDATES];
  guint64 taken;
  guint8 owners[WORD]; /* of the values that are taken */
  guint count;
} Candidates;

typedef struct {
  guint64 rows[WORD];
  guint8 indices[WORD];
  guint count;
} Rows;

static inline void
read_open_views (StvStore *store, Word *self, Rows *open)
{
  guint64 still_open = 0;
  guint count = 0;

  STV_FOR_EACH_BIT (i, self->open) {
    guint64 row = stv_word_within (self->views[i], self->base);
    guint64 is_open = (row & (row - 1)) != 0;

    open->rows[count] = row;
    open->indices[count] = (guint8) i;
    count += is_open;
    still_open |= is_open << i;
  }
  open->count = count;
  stv_set_word (store, &self->open, still_open);
}

/* No tight set, short of all open views, is larger; 0 if there is none. */
static inline guint
largest_tight_size (const Rows *open)
{
  StvCrowding crowding = STV_NO_CROWDING;

  for (guint k = 0; k < open->count; k++)
    stv_crowding_add (&crowding, stv_count_bits (open->rows[k]), open->count);
  return crowding.shortfall > 0 ? MIN (stv_crowding_largest (crowding), open->count - 1) : 0;
}

static inline void
match (Candidates *self, guint k, guint64 value)
{
  self->matches[k] = value;
  self->owners[stv_lowest_bit (value)] = (guint8) k;
  self->taken |= value;
}

/* Kuhn's search for an augmenting path. */
static gboolean
augment (Candidates *self, guint k, guint64 *seen)
{
  guint64 free = self->rows[k] & ~self->taken;
  guint64 unseen = self->rows[k] & ~*seen;

  if (free != 0) {
    match (self, k, free & -free);
    return TRUE;
  }
  *seen |= unseen;
  STV_FOR_EACH_BIT (value, unseen)
    if (augment (self, self->owners[value], seen)) {
      match (self, k, stv_bit (value));
      return TRUE;
    }
  return FALSE;
}

static inline gboolean
match_all (Candidates *self)
{
  self->taken = 0;
  for (guint k = 0; k < self->count; k++) {
    guint64 free = self->rows[k] & ~self->taken;

    if (G_LIKELY (free != 0))
      match (self, k, free & -free);
    else
      STV_TRY (augment (self, k, &(guint64){ 0 }));
  }
  return TRUE;
}

/* Each row gains the rows that are matched to its values, and so on. If it then has no free value, it holds
 * the values of a tight set. Returns a bit for each such row, unless its set is all open views. */
static inline guint64
close_rows (Candidates *self, guint open_count)
{
  guint64 tight = 0;

  for (guint pivot = 0; pivot < self->count; pivot++) {
    guint64 value = self->matches[pivot];
    guint64 row = self->rows[pivot];

    for (guint k = 0; k < self->count; k++)
      self->rows[k] |= row & -(guint64) ((self->rows[k] & value) != 0);
  }
  for (guint k = 0; k < self->count; k++)
    tight |= (guint64) (((self->rows[k] & ~self->taken) == 0) & (stv_count_bits (self->rows[k]) < open_count))
             << k;
  return tight;
}

/* Takes a tight set's values from the views outside it. */
static inline gboolean
reserve_values (StvStore *store, const Word *self, Rows *open, guint64 values)
{
  guint64 due = 0;

  for (guint k = 0; k < open->count; k++)
    due |= (guint64) (((open->rows[k] & values) != 0) & ((open->rows[k] & ~values) != 0)) << k;
  STV_FOR_EACH_BIT (k, due) {
    open->rows[k] &= ~values;
    STV_TRY (stv_remove_word (store, self->views[open->indices[k]], self->base, values));
  }
  return TRUE;
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  Word *self = data;
  Rows open;
  Candidates candidates;

  read_open_views (store, self, &open);
  /* Two open views are left to the algorithm by value. */
  if (open.count < 3)
    return STV_ENTAILED;
  stv_add_work (store, open.count);

  guint largest = largest_tight_size (&open);
  guint count = 0;

  if (largest == 0)
    return STV_FIXPOINT;
  for (guint k = 0; k < open.count; k++) {
    candidates.rows[count] = open.rows[k];
    count += stv_count_bits (open.rows[k]) <= largest;
  }
  candidates.count = count;
  if (count > MOST_CANDIDATES)
    return stv_alldifferent_narrow_domains (store, self->plain);
  stv_add_work (store, count * (guint64) count / 2);
  STV_TRY (match_all (&candidates));
  STV_FOR_EACH_BIT (k, close_rows (&candidates, open.count))
    STV_TRY (reserve_values (store, self, &open, candidates.rows[k]));
  return self->plain->rest;
}

StvPropagator *
stv_alldifferent_new_if_in_word (StvStore *store, StvDomainViews *plain, guint count)
{
  static const StvPropagatorClass class = { "alldifferent on domains", STV_COST_QUADRATIC, propagate };
  StvRange hull = stv_hull_of (plain->views, count);

  if (count == 0 || count > WORD || (guint64) hull.high - (guint64) hull.low >= WORD)
    return NULL;

  Word *self = stv_new (store, Word, 1);

  *self = (Word){ stv_bits_between (0, count - 1), hull.low, plain->views, plain };
  return stv_propagator_new (store, &class, self, count);
}
