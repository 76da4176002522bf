/* Tuples: rows of `arity` values, one after another. */
#pragma once

#include <glib.h>

/* Sorts the rows in place and drops the repeats. Returns how many are left. */
guint stv_tuples_sort (gint64 *tuples, guint count, guint arity);
