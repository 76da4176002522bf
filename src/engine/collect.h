/* Finds the linear inequalities that the store's rules and propagators imply at present. */
#pragma once

#include "engine/system.h"

typedef struct {
  StvRowSink sink;
  StvSystem *system;
  guint *numbers; /* by variable: 1 + its column, or 0 */
  guint64 *seen;  /* a bit for each constraint */
  GArray *terms;  /* StvEntry, in no order */
  /* Whether each variable that turns up becomes a column. Otherwise one that is none is replaced by its
   * bound. */
  gboolean takes_all;
} StvCollector;

void stv_collector_init (StvCollector *collector, StvSystem *system, gboolean takes_all);
void stv_collector_clear (StvCollector *collector);

/* Returns TRUE once for each constraint. */
gboolean stv_collector_is_new (StvCollector *collector, guint32 constraint);

/* Adds the rows of the constraints that watch the column and were not seen before, within the budget. */
void stv_collect (StvCollector *collector, guint column);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StvCollector, stv_collector_clear)
