/* A literal in a form that can travel. Workers compile the same model in the same way, so they number their
 * engines' variables alike. */
#pragma once

#include "engine/literal.h"

typedef enum { STV_FACT_AT_LEAST, STV_FACT_AT_MOST, STV_FACT_EQUAL, STV_FACT_UNEQUAL } StvFactKind;

typedef struct {
  guint32 variable;
  guint32 kind; /* StvFactKind */
  gint64 value;
} StvFact;

static inline StvFact
stv_fact_of (StvLiteral literal)
{
  guint32 variable = stv_literal_variable (literal)->index;

  if (stv_literal_kind (literal) != STV_LITERAL_AT_LEAST)
    return (StvFact){ variable,
                      stv_literal_kind (literal) == STV_LITERAL_EQUAL ? STV_FACT_EQUAL : STV_FACT_UNEQUAL,
                      literal.value };
  if (stv_side_index (stv_literal_side (literal)) == 0)
    return (StvFact){ variable, STV_FACT_AT_LEAST, literal.value };
  return (StvFact){ variable, STV_FACT_AT_MOST, -literal.value };
}

/* The fact's comparison, applied to any view. */
static inline StvLiteral
stv_fact_about (StvFact fact, StvView view)
{
  switch (fact.kind) {
  case STV_FACT_AT_LEAST:
    return stv_at_least (view, fact.value);
  case STV_FACT_AT_MOST:
    return stv_at_most (view, fact.value);
  case STV_FACT_EQUAL:
    return stv_equals (view, fact.value);
  default:
    return stv_literal_negate (stv_equals (view, fact.value));
  }
}

static inline StvLiteral
stv_fact_literal (StvFact fact, const StvStore *store)
{
  return stv_fact_about (fact, stv_view_of (stv_store_variable (store, fact.variable)));
}
