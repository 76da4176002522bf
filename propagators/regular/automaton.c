#include "propagators/regular/automaton.h"

#include <stdlib.h>

#define ORDER_BY(field)                                                                                      \
  if (left->field != right->field)                                                                           \
  return left->field < right->field ? -1 : 1

static int
compare_values (gconstpointer a, gconstpointer b)
{
  return (*(const gint64 *) a > *(const gint64 *) b) - (*(const gint64 *) a < *(const gint64 *) b);
}

guint
stv_automaton_rank (const StvAutomaton *automaton, gint64 state)
{
  const gint64 *found =
      bsearch (&state, automaton->states, automaton->state_count, sizeof state, compare_values);

  return found != NULL ? (guint) (found - automaton->states) : STV_NO_STATE;
}

static void
number_states (StvStore *store, StvAutomaton *self, const StvRegular *regular)
{
  gsize total = 2 * (gsize) regular->transition_count;
  g_autofree gint64 *states = g_new (gint64, total + 1);

  for (gsize i = 0; i < total; i++)
    states[i] = i % 2 == 0 ? regular->transitions[i / 2].state : regular->transitions[i / 2].next;
  qsort (states, total, sizeof *states, compare_values);
  for (gsize i = 0; i < total; i++)
    if (i == 0 || states[i] != states[i - 1])
      states[self->state_count++] = states[i];
  self->states = stv_copy (store, states, self->state_count + 1);
}

static int
compare_symbols (gconstpointer a, gconstpointer b)
{
  return compare_values (&((const StvTransition *) a)->symbol, &((const StvTransition *) b)->symbol);
}

/* Lays out the windows, and makes a bundle of each transition. */
static void
place_transitions (StvStore *store, StvAutomaton *self, const StvRegular *regular, StvBundle *bundles)
{
  guint count = regular->transition_count;
  g_autofree StvTransition *sorted = g_new (StvTransition, count + 1);
  g_autofree StvRange *windows = g_new (StvRange, count + 1);

  for (guint i = 0; i < count; i++)
    sorted[i] = regular->transitions[i];
  qsort (sorted, count, sizeof *sorted, compare_symbols);
  for (guint i = 0; i < count; i++) {
    guint source = stv_automaton_rank (self, sorted[i].state);
    guint target = stv_automaton_rank (self, sorted[i].next);
    gint64 symbol = sorted[i].symbol;

    if (i == 0 || symbol >= windows[self->window_count - 1].low + 64)
      windows[self->window_count++].low = symbol;
    windows[self->window_count - 1].high = symbol;
    bundles[i] = (StvBundle){
      .sources = stv_bit (source),
      .symbols = stv_bit ((guint64) (symbol - windows[self->window_count - 1].low)),
      .source_word = source / 64,
      .target_word = target / 64,
      .window = self->window_count - 1,
      .rotation = (target - source) % 64,
    };
  }
  self->windows = stv_copy (store, windows, self->window_count);
}

static int
compare_courses (const StvBundle *left, const StvBundle *right)
{
  ORDER_BY (source_word);
  ORDER_BY (target_word);
  ORDER_BY (rotation);
  ORDER_BY (window);
  return 0;
}

static int
compare_by_sources (gconstpointer a, gconstpointer b)
{
  const StvBundle *left = a;
  const StvBundle *right = b;

  if (compare_courses (left, right) != 0)
    return compare_courses (left, right);
  ORDER_BY (sources);
  return 0;
}

static int
compare_by_symbols (gconstpointer a, gconstpointer b)
{
  const StvBundle *left = a;
  const StvBundle *right = b;

  if (compare_courses (left, right) != 0)
    return compare_courses (left, right);
  ORDER_BY (symbols);
  return 0;
}

/* Unites the bundles that compare equal, and returns how many are left. */
static guint
merge (StvBundle *bundles, guint count, GCompareFunc compare)
{
  guint kept = 0;

  qsort (bundles, count, sizeof *bundles, compare);
  for (guint i = 0; i < count; i++) {
    if (kept == 0 || compare (&bundles[kept - 1], &bundles[i]) != 0)
      bundles[kept++] = bundles[i];
    bundles[kept - 1].sources |= bundles[i].sources;
    bundles[kept - 1].symbols |= bundles[i].symbols;
  }
  return kept;
}

static StvAutomaton *
build (StvStore *store, const StvRegular *regular)
{
  StvAutomaton *self = stv_new (store, StvAutomaton, 1);
  g_autofree StvBundle *bundles = g_new (StvBundle, regular->transition_count + 1);

  number_states (store, self, regular);
  place_transitions (store, self, regular, bundles);
  self->bundle_count = merge (bundles, regular->transition_count, compare_by_sources);
  self->bundle_count = merge (bundles, self->bundle_count, compare_by_symbols);
  self->bundles = stv_copy (store, bundles, self->bundle_count);
  return self;
}

const StvAutomaton *
stv_automaton_get (StvStore *store, const StvRegular *regular)
{
  /* The tag sets the key apart from those of other constraints. */
  static const char tag[] = "automaton";
  g_autoptr (GByteArray) key = g_byte_array_new ();

  g_byte_array_append (key, (const guint8 *) tag, sizeof tag);
  g_byte_array_append (key, (const guint8 *) regular->transitions,
                       regular->transition_count * sizeof *regular->transitions);

  gpointer *slot = stv_store_share (store, key->data, key->len);

  if (*slot == NULL)
    *slot = build (store, regular);
  return *slot;
}
