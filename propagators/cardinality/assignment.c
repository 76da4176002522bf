#include "propagators/cardinality/assignment.h"

static void
join (StvAssignment *assignment, guint index, guint column)
{
  guint first = assignment->first_in[column];

  assignment->column_of[index] = column;
  assignment->loads[column]++;
  assignment->previous[index] = STV_NO_VIEW;
  assignment->next[index] = first;
  assignment->first_in[column] = index;
  if (first != STV_NO_VIEW)
    assignment->previous[first] = index;
}

void
stv_assignment_init (StvStore *store, StvAssignment *assignment, const StvCardinality *cardinality)
{
  guint count = cardinality->count;
  guint columns = cardinality->value_count + 1;

  stv_listed_init (store, &assignment->listed, cardinality);
  assignment->sink = columns;
  assignment->rows = stv_new (store, guint64, (gsize) count * assignment->listed.words);
  assignment->limits = stv_new (store, StvRange, columns);
  assignment->loads = stv_new (store, gint64, columns);
  assignment->column_of = stv_new (store, guint, count);
  assignment->first_in = stv_new (store, guint, columns);
  assignment->next = stv_new (store, guint, count);
  assignment->previous = stv_new (store, guint, count);
  assignment->limits[columns - 1] = (StvRange){ 0, count };
  for (guint column = 0; column < columns; column++)
    assignment->first_in[column] = STV_NO_VIEW;
  for (guint i = 0; i < count; i++)
    join (assignment, i, columns - 1);
}

void
stv_assignment_read (StvStore *store, StvAssignment *assignment)
{
  const StvListed *listed = &assignment->listed;

  for (guint i = 0; i < listed->count; i++)
    stv_listed_read (listed, listed->views[i], assignment->rows + (gsize) i * listed->words);
  for (guint j = 0; j < listed->value_count; j++)
    assignment->limits[j] = (StvRange){ stv_min (listed->totals[j]), stv_max (listed->totals[j]) };
  stv_add_work (store, 2 * (guint64) listed->count * (listed->words + listed->run_count));
}

void
stv_assignment_move (StvAssignment *assignment, guint index, guint column)
{
  guint old = assignment->column_of[index];
  guint next = assignment->next[index];
  guint previous = assignment->previous[index];

  assignment->loads[old]--;
  *(previous == STV_NO_VIEW ? &assignment->first_in[old] : &assignment->next[previous]) = next;
  if (next != STV_NO_VIEW)
    assignment->previous[next] = previous;
  join (assignment, index, column);
}
