/* Some of a model's statements as a model of their own, which costs only its own size to solve. */
#pragma once

#include "model/model.h"

/* `statements` holds indices. Appends to `variables` the index in `whole` of each variable of the result,
 * which must not outlive `whole`. It recurses to the model's depth. */
StvModel *stv_model_subset (const StvModel *whole, const GArray *statements, GArray *variables);
