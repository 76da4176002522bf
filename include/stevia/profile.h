/* Where propagation went. A solver keeps these figures if its options have `profile`. */
#pragma once

#include "stevia/trace.h"

G_BEGIN_DECLS

typedef enum {
  STV_PROFILE_KINDS, /* of propagator */
  STV_PROFILE_STATEMENTS,
} StvProfileGrouping;

typedef struct {
  const char *kind; /* NULL in a statement's row */
  guint statement;  /* STV_NO_STATEMENT in a kind's row, and in the row for what belongs to no statement */
  guint64 calls;
  guint64 prunings; /* the calls that removed a value */
  guint64 failures;
  double seconds; /* an estimate from a sample, where calls are many */
} StvProfileRow;

/* The rows that had calls, the costliest first. They last until the next call with the same grouping. */
const StvProfileRow *stv_solver_get_profile (const StvSolver *solver, StvProfileGrouping grouping,
                                             guint *count);

G_END_DECLS
