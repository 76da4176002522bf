/* Reasons. Propagators give none, so that they stay fast. A reason is worked out afresh, from the
 * constraint's node and the domains just before the removal, and is stated only if it checks out there. Where
 * none of the specific ones does, the general one lists the domains under which the constraint leaves no
 * support. */
#pragma once

#include "trace/phrase.h"

typedef struct {
  const StvScene *scene;
  const StvOrigin *origin;
  gboolean is_clause;        /* the constraint saw only literals, and no domain of a term */
  const StvVariable *target; /* NULL to ask why the constraint cannot hold */
  const StvValues *pending;  /* the target's values that have gone, and have no reason yet */
  StvValues *explained;      /* the answer: those of them that the text accounts for */
  GString *text;
  gboolean is_hurried;   /* there is no time for a specific reason */
  gboolean stands_alone; /* the specific reason needs no word on what the statement demands */
} StvQuestion;

/* Writes a whole sentence. With `is_specific` it may find none, and returns FALSE. */
gboolean stv_reason_find (StvQuestion *question, gboolean is_specific);

/* The specific reasons, for a node that must be true. Each appends to the text only if it returns TRUE. */
gboolean stv_reason_comparison (StvQuestion *question);
/* `limits` says how often each of some values may occur. With NULL, every value may occur once. */
gboolean stv_reason_hall_set (StvQuestion *question, const StvNode *list, GHashTable *limits);
gboolean stv_reason_resource (StvQuestion *question);
gboolean stv_reason_element (StvQuestion *question);
gboolean stv_reason_count (StvQuestion *question);
gboolean stv_reason_cardinality (StvQuestion *question);
gboolean stv_reason_nvalue (StvQuestion *question);
gboolean stv_reason_lex (StvQuestion *question);
gboolean stv_reason_circuit (StvQuestion *question);
gboolean stv_reason_inverse (StvQuestion *question);

/* general.c: "y = 2 and z is in 1..4". Returns FALSE if there is nothing to tell. */
gboolean stv_reason_list_facts (const StvQuestion *question, GString *out);

/* If the view is of the target and any of these values of it are pending, they become the answer. */
gboolean stv_question_take (StvQuestion *question, StvView view, const StvValues *values);
gboolean stv_question_take_range (StvQuestion *question, StvView view, StvWide low, StvWide high);
/* The same for all of its values but these. */
gboolean stv_question_keep (StvQuestion *question, StvView view, const StvValues *values);

static inline gboolean
stv_question_is_about (const StvQuestion *question, StvView view)
{
  return stv_variable_of (view) == question->target;
}

static inline gboolean
stv_question_view (const StvQuestion *question, const StvNode *term, StvView *view)
{
  return stv_origins_find_view (question->scene->origins, term, view);
}

/* The views of a node's children, to be freed; NULL if one has none. */
StvView *stv_question_views (const StvQuestion *question, const StvNode *list);

/* Appends to the text. Besides plain text, the format has %t for a term, %l for a GPtrArray of terms, %v for
 * StvValues, %n for a gint64 and %s for a string. */
void stv_question_say (const StvQuestion *question, const char *format, ...);
