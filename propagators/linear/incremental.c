/* An inequality on bounds: no term may rise above its minimum by more than the slack.
 *
 * A meter keeps the slack up to date, and wakes the propagator only when the slack is less than the widest
 * term. The terms are sorted by their first width, so a run stops at the first that is too narrow to matter.
 */
#include <stdlib.h>

#include <assert.h>

#include "engine/rule.h"
#include "propagators/linear/linear.h"

typedef struct {
  StvMeter meter;
  gint64 first_open; /* the terms before it are fixed */
  StvLiteral condition;
  gint64 limit;
  guint count;
  const StvTerm *terms;
  gint64 first_widths[]; /* with a 0 after the last */
} Inequality;

static gint64
width (const StvTerm *term)
{
  return term->coefficient * (gint64) stv_span (term->view);
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  Inequality *self = data;
  gint64 slack = self->meter.slack;
  gint64 widest = 0;
  gint64 first_open = self->first_open;
  gint64 i = first_open;

  if (slack < 0)
    return stv_linear_refute (store, self->condition);
  if (!stv_is_true (self->condition))
    return stv_is_false (self->condition) ? STV_ENTAILED : STV_FIXPOINT;
  for (; self->first_widths[i] > slack; i++) {
    const StvTerm *term = &self->terms[i];

    assert (width (term) <= self->first_widths[i] && self->first_widths[i + 1] <= self->first_widths[i]);
    if (width (term) > slack) {
      gint64 room = term->coefficient == 1      ? slack
                    : term->coefficient > slack ? 0
                                                : slack / term->coefficient;

      STV_TRY (stv_remove_above (store, term->view, stv_min (term->view) + room));
    }
    widest = MAX (widest, width (term));
    first_open += widest == 0;
  }
  stv_add_work (store, (guint64) (i - self->first_open));
  stv_set (store, &self->first_open, first_open);
  stv_set (store, &self->meter.threshold, MAX (widest, self->first_widths[i]));
  return STV_FIXPOINT;
}

static void
describe (gconstpointer data, StvRowSink *sink)
{
  const Inequality *self = data;

  if (stv_is_true (self->condition))
    sink->add (sink, self->terms, self->count, self->limit);
}

static const StvPropagatorClass inequality_class = { "linear bounds", STV_COST_CONSTANT, propagate,
                                                     describe };

/* With its key beside each term, sorting a long sum does not miss the cache. */
typedef struct {
  gint64 width;
  guint32 variable;
  guint32 position;
} Key;

static int
compare_widest_first (gconstpointer a, gconstpointer b)
{
  const Key *left = a;
  const Key *right = b;

  if (left->width != right->width)
    return left->width > right->width ? -1 : 1;
  return left->variable < right->variable ? -1 : 1;
}

void
stv_linear_post_incremental (StvStore *store, const StvLinear *inequality)
{
  guint count = inequality->count;
  Inequality *self =
      stv_arena_allocate (&store->arena, sizeof *self + (count + 1) * sizeof (gint64), _Alignof(Inequality));
  StvPropagator *propagator = stv_propagator_new (store, &inequality_class, self, 1);
  StvTerm *terms = stv_new (store, StvTerm, count);
  g_autofree Key *keys = g_new (Key, count);

  for (guint i = 0; i < count; i++)
    keys[i] = (Key){ width (&inequality->terms[i]), stv_variable_of (inequality->terms[i].view)->index, i };
  qsort (keys, count, sizeof *keys, compare_widest_first);
  for (guint i = 0; i < count; i++) {
    terms[i] = inequality->terms[keys[i].position];
    self->first_widths[i] = keys[i].width;
  }
  self->terms = terms;
  self->count = count;
  self->limit = (gint64) inequality->constant;
  self->condition = inequality->condition;
  self->meter.floor = stv_is_true (self->condition) ? 0 : G_MININT64;
  stv_meter_init (store, &self->meter, propagator, terms, count, self->limit);
  stv_watch_literal (store, propagator, self->condition, 0);
}
