/* Compact-Table for conflicts, without building the complement: Verhaeghe, Lecoutre and Schaus, "Extending
 * Compact-Table to negative and short tables", AAAI 2017.
 *
 * A value goes when it has as many live conflicts as the other views have combinations of values. While there
 * are more combinations than conflicts, a run does not even update the live tuples. */
#include "propagators/relation/live.h"

typedef struct {
  StvLiveTuples live;
  guint64 most_live; /* the count of live tuples at the latest update */
} Conflicts;

static guint64
capped_product (guint64 a, guint64 b)
{
  guint64 product;

  return __builtin_mul_overflow (a, b, &product) ? G_MAXUINT64 : product;
}

static guint64
count_live (StvStore *store, const StvLiveTuples *live, const guint64 *mask)
{
  guint64 count = 0;

  stv_add_work (store, 1 + live->nonzero_count / 4);
  for (gint64 i = 0; i < live->nonzero_count; i++)
    count += stv_count_bits (live->words[live->order[i]] & mask[live->order[i]]);
  return count;
}

/* The mirror is left to lag, so that the next update drops the tuples of the values that go. */
static gboolean
filter (StvStore *store, const StvLiveTuples *live, const StvColumn *column, guint64 combinations)
{
  const StvMirror *mirror = &column->mirror;

  if (column->masks == NULL)
    stv_live_tally (store, live, column);
  for (guint word = 0; word < mirror->dictionary->word_count; word++)
    STV_FOR_EACH_BIT (bit, mirror->live[word]) {
      gsize rank = 64 * word + bit;
      guint64 conflicts = column->masks == NULL
                              ? column->notes[rank]
                              : count_live (store, live, stv_live_mask (live, column, rank));

      if (conflicts == combinations)
        STV_TRY (stv_remove_value (store, mirror->view, mirror->dictionary->values[rank]));
    }
  return TRUE;
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  Conflicts *self = data;
  StvLiveTuples *live = &self->live;
  StvColumn *end = live->columns + live->arity;
  const StvColumn *largest = live->columns;
  guint64 largest_size = 1;
  guint64 fewest = 1; /* the combinations of all views but the largest */

  for (const StvColumn *column = live->columns; column < end; column++) {
    guint64 size = stv_size (column->mirror.view);

    fewest = capped_product (fewest, MIN (size, largest_size));
    largest = size > largest_size ? column : largest;
    largest_size = MAX (size, largest_size);
  }
  if (fewest > self->most_live)
    return STV_FIXPOINT;
  for (StvColumn *column = live->columns; column < end; column++)
    if (stv_mirror_lags (&column->mirror))
      stv_live_update (store, live, column);
  if (live->nonzero_count == 0)
    return STV_ENTAILED;
  stv_set_word (store, &self->most_live, count_live (store, live, live->words));
  /* The mirrors keep the sizes that the counts belong to. A fixed view fails only if the largest does. */
  for (const StvColumn *column = live->columns; column < end; column++) {
    guint64 size = column->mirror.size;
    guint64 combinations = column == largest ? fewest : capped_product (fewest / size, largest_size);

    if (combinations <= self->most_live && (size > 1 || column == largest))
      STV_TRY (filter (store, live, column, combinations));
  }
  return fewest == 1 ? STV_ENTAILED : STV_FIXPOINT;
}

static const StvPropagatorClass class = { "relation", STV_COST_LINEAR, propagate };

void
stv_table_post_conflicts (StvStore *store, const StvTable *table)
{
  Conflicts *self = stv_new (store, Conflicts, 1);

  stv_live_init (store, &self->live, table);
  self->most_live = table->tuple_count;
  stv_watch_all (store, stv_propagator_new (store, &class, self, table->arity), table->views, table->arity,
                 STV_EVENT_DOMAIN);
}
