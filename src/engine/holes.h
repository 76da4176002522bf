/* The holes of a variable that is wider than one word. Every value given here lies within its current bounds.
 */
#pragma once

#include "engine/variable.h"

gboolean stv_holes_contain (const StvVariable *variable, gint64 value);
guint64 stv_holes_count (const StvVariable *variable, gint64 low, gint64 high);

/* The first value from `from` on, upwards or downwards. The bounds are values, so there is one. */
gint64 stv_holes_skip (const StvVariable *variable, gint64 from, gboolean downwards);

/* The same for a bound that moves to `from`. It adds the holes that the bound passes to `passed`. */
gint64 stv_holes_pass (const StvVariable *variable, gint64 from, gboolean downwards, guint64 *passed);

/* The last value of the unbroken run that goes on from the value `from`. */
gint64 stv_holes_run_end (const StvVariable *variable, gint64 from, gboolean downwards);

/* Bit i says that low + i is a value; high - low is below 64. */
guint64 stv_holes_window (const StvVariable *variable, gint64 low, gint64 high);

/* Records the holes, until backtracking. It neither counts them nor wakes anything. */
void stv_holes_add (StvStore *store, StvVariable *variable, gint64 low, gint64 high);
