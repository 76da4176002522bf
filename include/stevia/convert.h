/* Writing a model in another solver's language. */
#pragma once

#include "stevia/model.h"
#include "stevia/options.h"

G_BEGIN_DECLS

typedef enum {
  STV_LANGUAGE_SUGAR,
  STV_LANGUAGE_MINIZINC,
} StvLanguage;

/* Returns the text of a model with the same solutions; free it with g_free(). Any variable that it adds is
 * hidden, and is determined by the others.
 *
 * Of the options, which may be NULL, "soft" makes the cost of violated statements the first objective. For
 * MiniZinc, "var", "val" and "consistency" become annotations. */
char *stv_model_convert (StvModel *model, StvLanguage language, const StvOptions *options, GError **error);

G_END_DECLS
