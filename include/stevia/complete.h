/* Filling in a partial assignment. */
#pragma once

#include "stevia/model.h"

G_BEGIN_DECLS

/* Searches for values of the variables that are not given. They make a solution if any do, at the least cost
 * in soft statements. Otherwise they violate few statements, and stv_model_check() names one. */
gboolean stv_model_complete (StvModel *model, gint64 *values, const gboolean *is_given, StvSoftness softness,
                             GError **error);

G_END_DECLS
