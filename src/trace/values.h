/* Sets of values, as arrays of StvRange that ascend with gaps between them. */
#pragma once

#include "engine/view.h"

typedef GArray StvValues;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvValues, g_array_unref)

#define STV_FOR_EACH_RUN(run, values)                                                                        \
  for (const StvRange *(run) = (const StvRange *) (values)->data;                                            \
       (run) < (const StvRange *) (values)->data + (values)->len; (run)++)

StvValues *stv_values_new (void);
/* The ends may lie beyond every domain. */
StvValues *stv_values_between (StvWide low, StvWide high);
/* As the engine has them now. */
StvValues *stv_values_of_view (StvView view);
StvValues *stv_values_of_ranges (const StvRange *ranges, guint count);

/* Adds a range that begins no earlier than the last. An empty one is ignored. */
void stv_values_append (StvValues *values, gint64 low, gint64 high);

StvValues *stv_values_intersect (const StvValues *a, const StvValues *b);
StvValues *stv_values_subtract (const StvValues *a, const StvValues *b);
/* Replaces the set with its union with the other. */
void stv_values_add (StvValues **values, const StvValues *b);

/* From values of the view's variable to those of the view, and back. */
StvValues *stv_values_to_view (const StvValues *values, StvView view);
StvValues *stv_values_to_variable (const StvValues *values, StvView view);

guint64 stv_values_count (const StvValues *values);
gboolean stv_values_contain (const StvValues *values, gint64 value);

/* For these two, the set must not be empty. */
static inline gint64
stv_values_min (const StvValues *values)
{
  return g_array_index (values, StvRange, 0).low;
}

static inline gint64
stv_values_max (const StvValues *values)
{
  return g_array_index (values, StvRange, values->len - 1).high;
}
