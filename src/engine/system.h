/* A system of linear inequalities over some of the store's variables, in exact arithmetic. Every row is
 * implied by the store under its present domains. */
#pragma once

#include "engine/propagator.h"

typedef struct {
  StvWide coefficient;
  guint column;
} StvEntry;

/* The sum is at most the limit. There are two or more entries, by ascending column, and their coefficients
 * have no common factor and lie within +-STV_LIMIT. The magnitudes of the terms add up to less than 2^126. */
typedef struct {
  StvWide limit;
  guint count;
  const StvEntry *entries;
} StvRow;

typedef struct {
  StvStore *store;
  GArray *columns;    /* StvView, each a plain variable */
  GPtrArray *rows;    /* StvRow */
  GHashTable *shapes; /* the same rows, by their entries */
  GArray *draft;      /* StvEntry: the next row */
  StvArena arena;
  gint64 budget; /* the work that is left */
  gboolean is_refuted;
} StvSystem;

/* The columns are shared, not copied. */
void stv_system_init (StvSystem *system, StvStore *store, GArray *columns, gint64 budget);
void stv_system_clear (StvSystem *system);

static inline StvView
stv_system_view (const StvSystem *system, guint column)
{
  return g_array_index (system->columns, StvView, column);
}

static inline gboolean
stv_system_may_go_on (const StvSystem *system)
{
  return system->budget > 0 && !system->is_refuted;
}

/* The entry's variable, negated if the coefficient is negative. */
static inline StvView
stv_system_term (const StvSystem *system, const StvEntry *entry)
{
  StvView view = stv_system_view (system, entry->column);

  return entry->coefficient < 0 ? stv_negated (view) : view;
}

/* Columns must be drafted in ascending order. */
static inline void
stv_system_draft (StvSystem *system, guint column, StvWide coefficient)
{
  StvEntry entry = { coefficient, column };

  if (coefficient != 0)
    g_array_append_val (system->draft, entry);
}

/* Makes a row of the draft, divided by its common factor with the limit rounded down. Returns NULL if that
 * adds no row: when it only narrows a bound or an earlier row, says nothing, is too large, or refutes the
 * system. */
const StvRow *stv_system_commit (StvSystem *system, StvWide limit);

/* The row that bounds the same sum from below, or NULL. */
const StvRow *stv_system_find_opposite (StvSystem *system, const StvRow *row);

/* The limit less the least value of the sum. */
StvWide stv_system_slack (const StvSystem *system, const StvRow *row);

/* Narrows one variable of a row that has this slack. Returns whether its bound moved. */
gboolean stv_system_narrow (StvSystem *system, const StvEntry *entry, StvWide slack);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StvSystem, stv_system_clear)
