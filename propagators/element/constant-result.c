/* items[index] = c, domain consistent: the index loses a position when its item loses c, and a fixed index
 * fixes its item.
 *
 * Models post many of these on one list, to say where each value stands. They share a channel, which watches
 * each item once and tells only the indices of the values that it lost. A channel serves 64 values. */
#include "propagators/element/element.h"

#include "engine/observer.h"

typedef struct Channel Channel;
typedef struct Seeker Seeker;

/* One element constraint. */
struct Seeker {
  StvView index;
  /* If the index is in word form, and not negated: its values among the first 64 positions, and
   * how far they move to its word. Otherwise 0. */
  guint64 near_positions;
  gint64 distance;
  guint32 constraint;
  Seeker *next; /* of those that seek the same value */
  gint64 value;
  Channel *channel;
};

struct Channel {
  const StvView *items;
  guint64 *seen; /* for each item, the values that it had at the latest look */
  gint64 base;
  guint64 sought; /* the values with an open seeker */
  StvPropagator *propagator;
  Seeker *seekers[64];
  gint64 open_counts[64]; /* of the seekers that have not fixed their item */
  guint64 losers[64];     /* during a run: for each value, the items that lost it */
};

/* Removes the positions first + i, for each set bit i. */
STV_ALWAYS_INLINE gboolean
rule_out (StvStore *store, const Seeker *seeker, gint64 first, guint64 positions)
{
  StvVariable *variable = stv_variable_of (seeker->index);

  if (G_UNLIKELY (seeker->near_positions == 0 || first > 0)) {
    stv_blame (store, seeker->constraint);
    return stv_remove_word (store, seeker->index, first, positions);
  }

  guint64 gone = variable->word & stv_rotate_bits (positions & seeker->near_positions, seeker->distance);

  if (gone == 0)
    return TRUE;
  stv_blame (store, seeker->constraint);
  return stv_change_word (store, variable, variable->word ^ gone);
}

/* For the items from `first` on that have a bit in `changed`. Each index is narrowed once for all of them. */
static gboolean
pass_on_word (StvStore *store, Channel *self, gsize first, guint64 changed)
{
  guint64 values = 0;
  guint64 work = 0;
  gboolean holds = TRUE;

  STV_FOR_EACH_BIT (i, changed) {
    guint64 now = stv_word (self->items[first + i], self->base);
    guint64 lost = self->seen[first + i] & ~now & self->sought;

    stv_set_word (store, &self->seen[first + i], now);
    values |= lost;
    work += 3;
    STV_FOR_EACH_BIT (value, lost)
      self->losers[value] |= stv_bit (i);
  }
  stv_add_work (store, work + 3 * stv_count_bits (values));
  /* Even after a failure, `losers` is left empty. */
  STV_FOR_EACH_BIT (value, values) {
    guint64 positions = stv_take_word (&self->losers[value]);

    for (const Seeker *seeker = self->seekers[value]; seeker != NULL && holds; seeker = seeker->next)
      holds = rule_out (store, seeker, (gint64) first, positions);
  }
  return holds;
}

static StvStatus
pass_on_losses (StvStore *store, gpointer data)
{
  Channel *self = data;
  StvPropagator *propagator = self->propagator;

  for (guint word = stv_next_changed_word (propagator, 0); word < stv_words_for (propagator->index_count);
       word = stv_next_changed_word (propagator, word + 1))
    STV_TRY (pass_on_word (store, self, 64 * (gsize) word, stv_take_word (&propagator->changed[word])));
  return STV_UNSETTLED;
}

static StvStatus
fix_item (StvStore *store, gpointer data)
{
  const Seeker *self = data;
  Channel *channel = self->channel;
  gint64 place = self->value - channel->base;

  if (!stv_is_fixed (self->index))
    return STV_FIXPOINT;
  STV_TRY (stv_fix (store, channel->items[stv_min (self->index)], self->value));
  stv_set (store, &channel->open_counts[place], channel->open_counts[place] - 1);
  stv_set_word (store, &channel->sought,
                channel->sought & ~((guint64) (channel->open_counts[place] == 0) << place));
  return STV_ENTAILED;
}

static const StvPropagatorClass channel_class = { "element channel", STV_COST_LINEAR, pass_on_losses };
static const StvPropagatorClass seeker_class = { "element", STV_COST_CONSTANT, fix_item };

static Channel *
channel_new (StvStore *store, const StvElement *element, gint64 base)
{
  Channel *self = stv_new (store, Channel, 1);

  self->items = stv_copy (store, element->items, element->count);
  self->seen = memset (stv_new (store, guint64, element->count), 0xff, element->count * sizeof (guint64));
  self->base = base;
  self->propagator = stv_propagator_new (store, &channel_class, self, element->count);
  self->propagator->work = 6;
  self->propagator->is_optional = FALSE; /* later constraints may depend on it */
  stv_watch_all (store, self->propagator, self->items, element->count, STV_EVENT_DOMAIN);
  return self;
}

void
stv_element_post_constant_result (StvStore *store, const StvElement *element)
{
  gint64 value = stv_min (element->result);
  gint64 base = value & ~(gint64) 63;
  g_autofree StvView *key = g_new (StvView, element->count + 1);

  memcpy (key, element->items, element->count * sizeof *key);
  key[element->count] = (StvView){ (gint64 *) &channel_class, base };

  gpointer *slot = stv_store_share (store, key, (element->count + 1) * sizeof *key);

  if (*slot == NULL)
    *slot = channel_new (store, element, base);

  Channel *channel = *slot;
  Seeker *seeker = stv_new (store, Seeker, 1);
  StvPropagator *propagator = stv_propagator_new (store, &seeker_class, seeker, 1);

  *seeker = (Seeker){ .index = element->index,
                      .constraint = propagator->constraint,
                      .next = channel->seekers[value - base],
                      .value = value,
                      .channel = channel };
  if (stv_variable_of (element->index)->form == STV_FORM_WORD && !stv_is_negated (element->index)) {
    seeker->near_positions = stv_word (element->index, 0);
    seeker->distance = -stv_from_variable (element->index, stv_variable_of (element->index)->base);
  }
  channel->seekers[value - base] = seeker;
  channel->open_counts[value - base]++;
  channel->sought |= stv_bit (value - base);
  stv_watch (store, propagator, element->index, STV_EVENT_FIXED, 0);
  STV_FOR_EACH_VALUE (i, element->index)
    if (stv_contains (element->items[i], value))
      stv_store_add_member (store, propagator->constraint, element->items[i]);
}
