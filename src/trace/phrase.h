/* Terms, formulas and values as parts of a sentence. Each function appends to `out`, and cuts what is long.
 * A variable that the model did not declare is called by what it stands for. */
#pragma once

#include "trace/scene.h"

/* A phrase that takes more is not worth reading, and is cut. */
#define STV_LONGEST_PHRASE 72

#define STV_DECIDED "the search decided that "

#define STV_INTEGER "%" G_GINT64_FORMAT

/* "x + 3" */
void stv_phrase_term (GString *out, const StvScene *scene, const StvNode *term);
/* "x + 3 <= y", or for FALSE "x + 3 > y" */
void stv_phrase_formula (GString *out, const StvScene *scene, const StvNode *formula, gboolean truth);
/* "p is false", "x != 3" */
void stv_phrase_verdict (GString *out, const StvScene *scene, const StvNode *formula, gboolean truth);
/* "x + 1", for any view */
void stv_phrase_view (GString *out, const StvScene *scene, StvView view);
/* "x = 3", "x is in 1..4" */
void stv_phrase_state (GString *out, const StvScene *scene, const StvNode *term, StvView view);
/* "x, y and z", or "x, y, ... and 20 more" */
void stv_phrase_terms (GString *out, const StvScene *scene, const GPtrArray *terms);
/* "3", "1..4", "{1, 3..5}". Where that would be long, it is a set that includes the values. */
void stv_phrase_values (GString *out, const StvValues *values);
/* What comes before this item of a list: nothing, ", " or " and ". */
void stv_phrase_separator (GString *out, guint index, guint count);

/* The name of an atom or an operator, as a model spells it. */
const char *stv_phrase_name (const StvScene *scene, const StvNode *node);
