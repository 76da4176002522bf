#include "propagators/cardinality/listed.h"

void
stv_listed_init (StvStore *store, StvListed *listed, const StvCardinality *cardinality)
{
  guint count = cardinality->count;
  guint value_count = cardinality->value_count;
  StvView *views = stv_new (store, StvView, count + value_count + 1);
  gint64 *values = stv_new (store, gint64, value_count + 1);

  *listed = (StvListed){ views, views + count, values, count, value_count };
  listed->words = (guint) stv_words_for (value_count + 2);
  listed->runs = stv_new (store, StvRange, value_count + 1);
  for (guint i = 0; i < count; i++)
    views[i] = cardinality->views[i];
  for (guint j = 0; j < value_count; j++) {
    if (cardinality->totals != NULL)
      views[count + j] = cardinality->totals[j];
    values[j] = cardinality->values[j];
    if (j == 0 || values[j] > values[j - 1] + 1)
      listed->runs[listed->run_count++].low = values[j];
    listed->runs[listed->run_count - 1].high = values[j];
  }
}

StvPropagator *
stv_listed_post (StvStore *store, const StvListed *listed, const StvPropagatorClass *class, gpointer data,
                 StvEvent events)
{
  StvPropagator *propagator =
      stv_propagator_new (store, class, data, listed->count + listed->value_count + 1);

  for (guint i = 0; i < listed->count + listed->value_count; i++)
    stv_watch (store, propagator, listed->views[i], i < listed->count ? events : STV_EVENT_BOUNDS, i);
  return propagator;
}

void
stv_listed_read (const StvListed *listed, StvView view, guint64 *row)
{
  guint64 size = 0;

  for (guint w = 0; w < listed->words; w++) {
    gint64 left = (gint64) listed->value_count - 64 * (gint64) w;

    row[w] = left <= 0 ? 0 : stv_listed_word (listed, view, w, stv_bits_between (0, MIN (left, 64) - 1));
    size += stv_count_bits (row[w]);
  }
  if (size < stv_size (view))
    row[listed->value_count / 64] |= stv_bit (listed->value_count);
}
