/* A program's own constraint, with its own propagator. See stv_builder_add_constraint_class(). */
#pragma once

#include "stevia/scope.h"

G_BEGIN_DECLS

#define STV_ANY_ARITY G_MAXUINT

/* Which changes to its terms make a propagator run. Each includes those after it. */
typedef enum {
  STV_WAKE_ON_DOMAIN, /* a value is removed */
  STV_WAKE_ON_BOUNDS, /* the least or the greatest is */
  STV_WAKE_ON_FIXED,  /* one value is left */
} StvWake;

/* Several threads may call these at once with the same `data`, but never with the same scope. */
typedef struct {
  const char *name; /* in models, traces and profiles */
  guint arity;      /* the number of terms, or STV_ANY_ARITY */

  /* Whether the constraint holds for these values of its terms. This defines the constraint. */
  gboolean (*check) (const gint64 *values, guint count, gpointer data);

  /* May be NULL. Removes values that are in no solution of the constraint, or returns FALSE if there is no
   * solution. It may overlook either. It runs at the start, and again after changes, its own included; but
   * once all terms are fixed, `check` runs in its place. */
  gboolean (*propagate) (StvScope *scope, gpointer state);
  StvWake wake;

  /* May be NULL, and then `state` is `data`. Returns the state for one scope. */
  gpointer (*setup) (const StvScope *scope, gpointer data);
} StvConstraintClass;

G_END_DECLS
