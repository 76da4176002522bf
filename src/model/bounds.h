/* Bounds of terms that follow from the declared domains alone. Each is worked out once, when first asked for.
 */
#pragma once

#include "base/interval.h"
#include "model/model.h"

#define STV_EMPTY_INTERVAL ((StvInterval){ 1, 0 })

/* Set `model` and zero the rest. The model may gain nodes meanwhile. */
typedef struct {
  const StvModel *model;
  StvInterval *intervals; /* by node id */
  guint8 *is_known;
  guint capacity;
} StvBounds;

void stv_bounds_clear (StvBounds *bounds);

/* Call it after a domain has changed. */
void stv_bounds_forget (StvBounds *bounds);

/* Works the term's bounds out afresh from those of its children, and keeps what is tighter than before. */
StvInterval stv_bounds_refresh (StvBounds *bounds, const StvNode *term);

/* Encloses every value that the term, or a Boolean as 0 or 1, can have. Empty if it can have none. */
static inline StvInterval
stv_bounds_get (StvBounds *bounds, const StvNode *term)
{
  if (term->id < bounds->capacity && bounds->is_known[term->id])
    return bounds->intervals[term->id];
  return stv_bounds_refresh (bounds, term);
}

/* Records that the term lies within the limits. Returns whether that is news. */
gboolean stv_bounds_narrow (StvBounds *bounds, const StvNode *term, StvInterval limits);

/* The index of the first of the declaration's ranges that ends at or above the value; their count if none
 * does. */
guint stv_declaration_find_range (const StvDeclaration *declaration, StvWide value);

static inline gboolean
stv_bounds_are_empty (StvInterval bounds)
{
  return bounds.low > bounds.high;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StvBounds, stv_bounds_clear)
