/* The meaning of a model, stated directly. It shares no code with the propagators, so it can check them. */
#pragma once

#include "model/model.h"

/* Reusable scratch space. Shared subterms are evaluated once, and depth costs no stack. */
typedef struct StvEvaluator StvEvaluator;

typedef enum {
  STV_VERDICT_FALSE,
  STV_VERDICT_TRUE,
  STV_VERDICT_TOO_LARGE, /* it depends on a number beyond 127 bits */
} StvVerdict;

StvEvaluator *stv_evaluator_new (const StvModel *model);
void stv_evaluator_free (StvEvaluator *evaluator);

/* Takes one value a declaration, Booleans as 0 or 1, in constant time. The array is borrowed: call this again
 * after changing it. */
void stv_evaluator_assign (StvEvaluator *evaluator, const gint64 *values);

/* The formula may have been added to the model after the evaluator was made. */
StvVerdict stv_evaluator_holds (StvEvaluator *evaluator, const StvNode *formula);

/* Returns NULL if the assignment is a solution. Otherwise says which domain or statement it violates, and
 * where that stands. `cost`, if not NULL, receives the weight of the violated soft statements. */
char *stv_evaluator_find_fault (StvEvaluator *evaluator, StvSoftness softness, gint64 *cost);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvEvaluator, stv_evaluator_free)
