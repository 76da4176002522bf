/* The search for a minimal conflict. It starts from all statements, which have no solution, and drops those
 * that the rest conflict without. A statement is proved to be needed by a witness: values that satisfy all
 * the others that are left. */
#pragma once

#include "solver/solver.h"

typedef enum { STV_UNDECIDED, STV_NEEDED, STV_DROPPED } StvStanding;

typedef struct StvRotation StvRotation;

typedef struct {
  StvSolver *host; /* has the limits, the listener and the statistics */
  StvModel *model; /* with the assumptions; without objectives and soft statements */
  StvEvaluator *evaluator;
  guint8 *standings; /* StvStanding, by statement */
  guint left;        /* statements that are not dropped */
  guint needed;
  gint64 *witness;           /* by variable: the latest values that were found */
  guint64 fail_budget;       /* of one check */
  gboolean has_spent_budget; /* a check of this round might have ended with a larger one */
  StvRotation *rotation;
} StvExplainer;

static inline gboolean
stv_explainer_holds (StvExplainer *self, const StvNode *formula)
{
  stv_evaluator_assign (self->evaluator, self->witness);
  return stv_evaluator_holds (self->evaluator, formula) == STV_VERDICT_TRUE;
}

static inline void
stv_explainer_mark_needed (StvExplainer *self, guint statement)
{
  self->needed += self->standings[statement] == STV_UNDECIDED;
  self->standings[statement] = STV_NEEDED;
}

/* check.c. Both put a solution into the witness. */
gboolean stv_explainer_should_stop (StvExplainer *self);
StvOutcome stv_explainer_check_all (StvExplainer *self);
/* Solves what is left, less the undecided statements from `first` up to `end`, within the budget. */
StvOutcome stv_explainer_check_without (StvExplainer *self, guint first, guint end);

/* shrink.c */
void stv_explainer_shrink (StvExplainer *self);

/* rotate.c: from a witness for this statement, looks for those of others. */
void stv_explainer_rotate (StvExplainer *self, guint statement);
void stv_rotation_free (StvRotation *rotation);
