/* Global cardinality by counting.
 *
 * Each total lies between the number of views that are fixed to its value and the number that contain it, and
 * when it must be one of those, the undecided views follow. A changed view is compared with its last known
 * values a word at a time. A linear constraint adds that the totals share the views between them. */
#include "propagators/cardinality/listed.h"
#include "propagators/linear/sum.h"

typedef struct {
  gint64 sure;
  gint64 possible;
} Tally;

typedef struct {
  StvListed listed;
  StvPropagator *propagator;
  Tally *tallies;
  guint64 *undecided; /* for each view, the listed columns that it may yet take or lose */
  guint64 *touched;   /* the columns to look at in this run */
} Counting;

static void
take_in_view (StvStore *store, Counting *self, guint index)
{
  StvView view = self->listed.views[index];
  guint64 *row = self->undecided + (gsize) index * self->listed.words;
  gboolean is_fixed = stv_is_fixed (view);

  for (guint w = 0; w < self->listed.words; w++) {
    guint64 present = stv_listed_word (&self->listed, view, w, row[w]);
    guint64 decided = is_fixed ? row[w] : row[w] ^ present;

    if (decided == 0)
      continue;
    STV_FOR_EACH_BIT (bit, decided) {
      Tally *tally = &self->tallies[64 * w + bit];

      if ((present & stv_bit (bit)) != 0)
        stv_set (store, &tally->sure, tally->sure + 1);
      else
        stv_set (store, &tally->possible, tally->possible - 1);
    }
    self->touched[w] |= decided;
    stv_set_word (store, &row[w], row[w] ^ decided);
    stv_add_work (store, 2 * (guint64) stv_count_bits (decided));
  }
  stv_add_work (store, 2 * (guint64) self->listed.words);
}

static gboolean
prune_column (StvStore *store, const Counting *self, guint column)
{
  const StvListed *listed = &self->listed;
  Tally tally = self->tallies[column];
  StvView total = listed->totals[column];
  gint64 value = listed->values[column];

  STV_TRY (stv_remove_outside (store, total, tally.sure, tally.possible));

  gboolean is_full = stv_max (total) == tally.sure;

  if (tally.sure == tally.possible || (!is_full && stv_min (total) < tally.possible))
    return TRUE;
  stv_add_work (store, listed->count);
  for (guint i = 0; i < listed->count; i++)
    if ((self->undecided[(gsize) i * listed->words + column / 64] & stv_bit (column)) != 0)
      STV_TRY (is_full ? stv_remove_value (store, listed->views[i], value)
                       : stv_fix (store, listed->views[i], value));
  return TRUE;
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  Counting *self = data;
  guint count = self->listed.count;

  STV_FOR_EACH_CHANGED (index, self->propagator) {
    if (index < count)
      take_in_view (store, self, (guint) index);
    else if (index - count < self->listed.value_count)
      self->touched[(index - count) / 64] |= stv_bit (index - count);
  }
  for (guint w = 0; w < self->listed.words; w++)
    STV_FOR_EACH_BIT (bit, stv_take_word (&self->touched[w]))
      STV_TRY (prune_column (store, self, 64 * w + (guint) bit));
  return STV_UNSETTLED;
}

static void
post_sum_of_totals (StvStore *store, const StvListed *listed, StvComparison comparison, guint limit)
{
  g_auto (StvSum) sum;

  stv_sum_init (&sum);
  for (guint j = 0; j < listed->value_count; j++)
    stv_sum_add (&sum, 1, listed->totals[j]);
  stv_sum_add (&sum, -1, stv_constant (store, limit));
  stv_sum_post (store, &sum, comparison, stv_truth (store, TRUE), STV_LEVEL_BOUNDS);
}

void
stv_cardinality_post_counting (StvStore *store, const StvArguments *arguments)
{
  static const StvPropagatorClass class = { "cardinality by counting", STV_COST_LINEAR, propagate };
  Counting *self = stv_new (store, Counting, 1);
  const StvListed *listed = &self->listed;
  guint unlisted = arguments->cardinality.value_count;
  guint confined = arguments->cardinality.count; /* views with listed values only */

  stv_listed_init (store, &self->listed, &arguments->cardinality);
  self->tallies = stv_new (store, Tally, listed->value_count + 1);
  self->undecided = stv_new (store, guint64, (gsize) listed->count * listed->words + 1);
  self->touched = stv_new (store, guint64, listed->words);
  for (guint i = 0; i < listed->count; i++) {
    guint64 *row = self->undecided + (gsize) i * listed->words;

    stv_listed_read (listed, listed->views[i], row);
    confined -= (row[unlisted / 64] & stv_bit (unlisted)) != 0;
    row[unlisted / 64] &= ~stv_bit (unlisted);
    for (guint w = 0; w < listed->words; w++)
      STV_FOR_EACH_BIT (bit, row[w])
        self->tallies[64 * w + bit].possible++;
  }
  for (guint j = 0; j < listed->value_count; j++)
    stv_store_require (store, stv_remove_outside (store, listed->totals[j], 0, listed->count));
  self->propagator = stv_listed_post (store, listed, &class, self, STV_EVENT_DOMAIN);
  /* A run counts its own work, which goes by the changes. */
  self->propagator->work = 8 + listed->words;
  post_sum_of_totals (store, listed, confined == listed->count ? STV_EQUAL : STV_LESS_EQUAL, listed->count);
  if (confined > 0 && confined < listed->count)
    post_sum_of_totals (store, listed, STV_GREATER_EQUAL, confined);
}

const StvAlgorithm stv_cardinality_counting = {
  STV_KIND_CARDINALITY,          STV_LEVEL_VALUE, STV_LEVEL_DOMAIN, "counting", "O(1) a removed value", NULL,
  stv_cardinality_post_counting,
};
