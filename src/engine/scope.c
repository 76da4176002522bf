#include "engine/scope.h"

#include <stddef.h>

#include "engine/narrow.h"
#include "stevia/error.h"

/* More than the engine ever does without asking whether to stop. */
#define WORK_THAT_FORCES_A_POLL 2000000

void
stv_scope_refuse (const StvScope *scope, const char *format, ...)
{
  va_list arguments;

  scope->store->is_interrupted = TRUE;
  if (scope->misuse == NULL)
    return;
  va_start (arguments, format);
  g_autofree char *deed = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  GError *error =
      g_error_new (STV_ERROR, STV_ERROR_EXTENSION, "the %s '%s' %s", scope->role, scope->name, deed);

  if (!g_atomic_pointer_compare_and_exchange (&scope->misuse->error, NULL, error))
    g_error_free (error);
  g_atomic_int_set (scope->misuse->cancelled, TRUE);
}

void
stv_scope_heed_cancel (const StvScope *scope)
{
  if (scope->misuse != NULL && g_atomic_int_get (scope->misuse->cancelled))
    scope->store->work += WORK_THAT_FORCES_A_POLL;
}

static inline StvView
view_at (const StvScope *scope, guint index)
{
  if (G_LIKELY (index < scope->count))
    return scope->views[index];
  stv_scope_refuse (scope, "used the index %u in a scope of %u", index, scope->count);
  return stv_constant (scope->store, 0);
}

guint
stv_scope_get_count (const StvScope *scope)
{
  return scope->count;
}

gint64
stv_scope_get_min (const StvScope *scope, guint index)
{
  return stv_min (view_at (scope, index));
}

gint64
stv_scope_get_max (const StvScope *scope, guint index)
{
  return stv_max (view_at (scope, index));
}

guint64
stv_scope_get_size (const StvScope *scope, guint index)
{
  return stv_size (view_at (scope, index));
}

gboolean
stv_scope_is_fixed (const StvScope *scope, guint index)
{
  return stv_is_fixed (view_at (scope, index));
}

gboolean
stv_scope_contains (const StvScope *scope, guint index, gint64 value)
{
  return stv_contains (view_at (scope, index), stv_saturate (value));
}

gint64
stv_scope_get_next (const StvScope *scope, guint index, gint64 value)
{
  return stv_value_from (view_at (scope, index), stv_saturate (value) + 1);
}

static gboolean
note (StvScope *scope, gboolean survives)
{
  scope->has_failed |= !survives;
  return survives;
}

gboolean
stv_scope_remove_value (StvScope *scope, guint index, gint64 value)
{
  return !scope->has_failed
         && note (scope, stv_remove_value (scope->store, view_at (scope, index), stv_saturate (value)));
}

gboolean
stv_scope_remove_range (StvScope *scope, guint index, gint64 low, gint64 high)
{
  return !scope->has_failed
         && note (scope, stv_remove_range (scope->store, view_at (scope, index), low, high));
}

gboolean
stv_scope_remove_below (StvScope *scope, guint index, gint64 value)
{
  return !scope->has_failed && note (scope, stv_remove_below (scope->store, view_at (scope, index), value));
}

gboolean
stv_scope_remove_above (StvScope *scope, guint index, gint64 value)
{
  return !scope->has_failed && note (scope, stv_remove_above (scope->store, view_at (scope, index), value));
}

gboolean
stv_scope_fix (StvScope *scope, guint index, gint64 value)
{
  return !scope->has_failed
         && note (scope, stv_fix (scope->store, view_at (scope, index), stv_saturate (value)));
}

gpointer
stv_scope_allocate (const StvScope *scope, gsize size)
{
  return stv_arena_allocate (&scope->store->arena, size, _Alignof(max_align_t));
}

void
stv_scope_assign (const StvScope *scope, gint64 *place, gint64 value)
{
  stv_set (scope->store, place, value);
}
