/* The ledger lists the constraints that were posted outright, as they were stated. Propagators keep them in
 * whatever form filters fastest; reasoning across constraints, which starts later or never, reads them here.
 */
#pragma once

#include "propagators/registry.h"

typedef struct StvPosting StvPosting;

struct StvPosting {
  const StvPosting *next;
  StvKind kind;
  StvArguments arguments;
};

typedef struct {
  const StvPosting *first;
  StvPosting *last;
  gsize size;              /* in bytes */
  gconstpointer long_copy; /* of the latest long array */
  gsize long_size;
  gboolean is_full; /* the model is too large for such reasoning, and postings are missing */
} StvLedger;

/* It lives as long as the store. Clauses are not in it, and neither are the kinds that nothing reads. */
StvLedger *stv_ledger_of (StvStore *store);

void stv_ledger_record (StvStore *store, StvKind kind, const StvArguments *arguments);

typedef void (*StvClauseFunc) (const StvLiteral *literals, guint count, gpointer data);

/* Visits the clauses of a store that has started, without its nogoods. */
void stv_ledger_visit_clauses (StvStore *store, StvClauseFunc visit, gpointer data);
