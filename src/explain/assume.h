/* Adds formulas, given as text, to a model. */
#pragma once

#include "model/source.h"

/* Returns a model with the same variables and statements, and then one more statement for each formula. In a
 * model that was read as Sugar, the formulas may call its predicates and relations. */
StvModel *stv_model_assume (StvModel *model, const char *const *formulas, GError **error);
