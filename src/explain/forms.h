/* The top-level forms of Sugar text, and the definitions that each depends on. */
#pragma once

#include <glib.h>

typedef struct {
  guint32 start;
  guint32 end;
  gboolean is_statement; /* for the caller to set */
  gboolean is_kept;
} StvForm;

/* A GArray of StvForm, in order. A `#` line is none. */
GArray *stv_forms_split (const char *text);

/* The form that holds this position. */
StvForm *stv_forms_find (GArray *forms, guint32 offset);

/* Also keeps each variable, domain, relation and predicate that a kept form or one of the `formulas` names,
 * directly or not. The text has been read without an error. */
void stv_forms_keep_definitions (GArray *forms, const char *text, const GPtrArray *formulas);
