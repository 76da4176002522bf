/* What a program's own propagator or branching rule sees of a search: some terms, numbered from 0, and the
 * values that are left for each. A formula has the values 0 and 1.
 *
 * A scope belongs to one thread of one search. An index past its end makes the solver fail with
 * STV_ERROR_EXTENSION. */
#pragma once

#include "stevia/types.h"

G_BEGIN_DECLS

typedef struct StvScope StvScope;

guint stv_scope_get_count (const StvScope *scope);
gint64 stv_scope_get_min (const StvScope *scope, guint index);
gint64 stv_scope_get_max (const StvScope *scope, guint index);
guint64 stv_scope_get_size (const StvScope *scope, guint index);
gboolean stv_scope_is_fixed (const StvScope *scope, guint index);
gboolean stv_scope_contains (const StvScope *scope, guint index, gint64 value);

/* The least value above `value`, or STV_NO_VALUE. */
gint64 stv_scope_get_next (const StvScope *scope, guint index, gint64 value);

/* Each of these returns FALSE if it would leave no value. The propagator has then failed, whatever it
 * returns. Two terms may be of one variable, so narrowing one may narrow another. */
gboolean stv_scope_remove_value (StvScope *scope, guint index, gint64 value);
gboolean stv_scope_remove_range (StvScope *scope, guint index, gint64 low, gint64 high);
gboolean stv_scope_remove_below (StvScope *scope, guint index, gint64 value);
gboolean stv_scope_remove_above (StvScope *scope, guint index, gint64 value);
gboolean stv_scope_fix (StvScope *scope, guint index, gint64 value);

/* Zeroed memory, which is freed with the scope. */
gpointer stv_scope_allocate (const StvScope *scope, gsize size);

/* An assignment that backtracking undoes. The place must lie in memory from stv_scope_allocate(). */
void stv_scope_assign (const StvScope *scope, gint64 *place, gint64 value);

G_END_DECLS
