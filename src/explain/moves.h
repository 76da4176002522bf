/* The changes to a witness that might mend a statement, and the statements that each can break. */
#pragma once

#include "explain/explainer.h"

typedef struct {
  GArray *variables;    /* guint */
  GPtrArray *orderings; /* `left <= right` for a few of its comparisons */
  guint size;           /* in nodes */
} StvStatementFacts;

struct StvMoves {
  StvExplainer *explainer;
  StvStatementFacts *facts; /* by statement */
  GArray **statements;      /* by variable: guint, or NULL */
  guint64 work;             /* nodes evaluated so far */
};

/* It recurses to the model's depth. */
void stv_moves_init (StvMoves *self, StvExplainer *explainer);
void stv_moves_clear (StvMoves *self);

gboolean stv_moves_holds (StvMoves *self, guint statement);

/* Other values of the variable with which the statement holds: a GArray of gint64. */
GArray *stv_moves_list (StvMoves *self, guint statement, guint variable);

/* Whether that tries every value, and not just the likely ones of a wide domain. */
static inline gboolean
stv_moves_are_exhaustive (const StvDeclaration *declaration)
{
  return (StvWide) declaration->ranges[declaration->range_count - 1].high - declaration->ranges[0].low < 32;
}
