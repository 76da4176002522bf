#include "engine/collect.h"

#include "engine/flags.h"
#include "engine/rule.h"
#include "engine/watch.h"

static int
compare_columns (gconstpointer a, gconstpointer b)
{
  const StvEntry *left = a;
  const StvEntry *right = b;

  return (left->column > right->column) - (left->column < right->column);
}

static void
commit_terms (StvCollector *self, StvWide limit)
{
  g_array_sort (self->terms, compare_columns);
  for (guint i = 0; i < self->terms->len;) {
    StvEntry sum = g_array_index (self->terms, StvEntry, i++);

    while (i < self->terms->len && g_array_index (self->terms, StvEntry, i).column == sum.column)
      sum.coefficient += g_array_index (self->terms, StvEntry, i++).coefficient;
    stv_system_draft (self->system, sum.column, sum.coefficient);
  }
  stv_system_commit (self->system, limit);
}

static void
add_row (StvRowSink *sink, const StvTerm *terms, guint count, StvWide limit)
{
  StvCollector *self = (StvCollector *) sink;

  self->system->budget -= count;
  g_array_set_size (self->terms, 0);
  for (guint i = 0; i < count; i++) {
    StvView view = terms[i].view;
    StvVariable *variable = stv_variable_of (view);
    StvWide coefficient = terms[i].coefficient;
    guint *number = &self->numbers[variable->index];
    gint64 constant = coefficient > 0 ? stv_min (view) : stv_max (view);

    if (*number == 0 && self->takes_all && !stv_is_fixed (view))
      *number = g_array_append_vals (self->system->columns, (StvView[]){ stv_view_of (variable) }, 1)->len;
    if (*number != 0 && !stv_is_fixed (view)) {
      StvEntry entry = { stv_is_negated (view) ? -coefficient : coefficient, *number - 1 };

      g_array_append_val (self->terms, entry);
      constant = view.offset;
    }
    if (__builtin_sub_overflow (limit, coefficient * constant, &limit))
      return;
  }
  commit_terms (self, limit);
}

void
stv_collector_init (StvCollector *collector, StvSystem *system, gboolean takes_all)
{
  stv_backlog_deliver (system->store);
  *collector = (StvCollector){
    .sink = { add_row },
    .system = system,
    .numbers = g_new0 (guint, system->store->variables->len),
    .seen = g_new0 (guint64, stv_words_for (system->store->constraint_count)),
    .terms = g_array_new (FALSE, FALSE, sizeof (StvEntry)),
    .takes_all = takes_all,
  };
  for (guint i = 0; i < system->columns->len; i++)
    collector->numbers[stv_variable_of (stv_system_view (system, i))->index] = i + 1;
}

void
stv_collector_clear (StvCollector *collector)
{
  g_free (collector->numbers);
  g_free (collector->seen);
  g_array_unref (collector->terms);
}

gboolean
stv_collector_is_new (StvCollector *collector, guint32 constraint)
{
  guint64 *word = &collector->seen[constraint / 64];

  STV_TRY ((*word & stv_bit (constraint)) == 0);
  *word |= stv_bit (constraint);
  return TRUE;
}

static void
add_propagator (StvCollector *self, const StvPropagator *propagator)
{
  if (propagator->class->describe != NULL && !propagator->state.is_dormant
      && stv_collector_is_new (self, propagator->constraint))
    propagator->class->describe (propagator->data, &self->sink);
}

static void
add_sum (StvCollector *self, StvTerm own, const StvWatch *watch)
{
  guint count = (guint) stv_watch_count_other_terms (watch);
  StvTerm terms[STV_MOST_SUM_TERMS];

  for (gint64 sign = -1; sign <= 1; sign += 2) {
    terms[0] = (StvTerm){ sign, own.view };
    for (guint i = 0; i < count; i++)
      terms[i + 1] = (StvTerm){ sign, { stv_watch_other_terms (watch)[i], 0 } };
    add_row (&self->sink, terms, count + 1, (StvWide) sign * watch->sum.total);
  }
}

static void
add_watch (StvCollector *self, StvVariable *variable, StvEvent event, const StvWatch *watch)
{
  StvTerm own = { 1, { &variable->sides[event == STV_EVENT_MAX], 0 } };

  switch (watch->kind) {
  case STV_WATCH_PUSH:
  case STV_WATCH_PUSH_IF:
    if ((watch->kind == STV_WATCH_PUSH || *watch->push.condition >= watch->threshold)
        && stv_collector_is_new (self, watch->constraint))
      add_row (&self->sink, (StvTerm[]){ own, { -1, { watch->push.target, 0 } } }, 2, -watch->push.offset);
    break;
  case STV_WATCH_TRIPLE:
    if (stv_collector_is_new (self, watch->constraint))
      add_row (&self->sink,
               (StvTerm[]){ own, { 1, { watch->triple.second, 0 } }, { 1, { watch->triple.third, 0 } } }, 3,
               watch->triple.limit);
    break;
  case STV_WATCH_SUM:
  case STV_WATCH_LONGER_SUM:
    if (stv_collector_is_new (self, watch->constraint))
      add_sum (self, own, watch);
    break;
  case STV_WATCH_METER:
    add_propagator (self, watch->meter.meter->propagator);
    break;
  case STV_WATCH_FLAG:
    add_propagator (self, watch->flag.sum->propagator);
    break;
  case STV_WATCH_WAKE:
  case STV_WATCH_WAKE_ON_BOUNDS:
    add_propagator (self, watch->wake.propagator);
    break;
  default:
    break;
  }
}

void
stv_collect (StvCollector *collector, guint column)
{
  StvVariable *variable = stv_variable_of (stv_system_view (collector->system, column));

  for (guint position = 0; position < STV_EVENT_COUNT; position++) {
    const StvWatchList *list = &variable->watches[position];

    collector->system->budget -= list->count;
    for (guint i = 0; i < list->count && stv_system_may_go_on (collector->system); i++)
      add_watch (collector, variable, 1U << position, &list->items[i]);
  }
}
