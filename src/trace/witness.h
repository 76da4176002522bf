/* A witness follows a solver through its stages, to trace or to profile it. This is what the two share. */
#pragma once

#include "compile/origins.h"

typedef struct StvWitness StvWitness;

struct StvWitness {
  StvObserver observer; /* first, so that its hooks can cast it */
  /* Any of these but `free` may be NULL. */
  void (*begin_stage) (StvWitness *self);
  void (*end_stage) (StvWitness *self);
  void (*solution) (StvWitness *self, const StvSolution *solution);
  void (*bound) (StvWitness *self, gint64 bound);
  void (*free) (StvWitness *self);
  gboolean shows_values; /* so each variable needs its true value in the engine, and each solution a check */

  const StvModel *model;  /* as it was read */
  const StvModel *goal;   /* the same, with any soft statements as a first objective */
  guint objective;        /* the one that this stage optimises, or their number */
  StvOrigins *origins;    /* of this stage, or NULL between stages */
  GHashTable *by_formula; /* -> 1 + the first statement that has it */
  GHashTable *by_start;   /* likewise */
};

/* A statement of the model as it was read. */
typedef struct {
  guint statement; /* or STV_NO_STATEMENT */
  gboolean is_restated;
} StvSource;

/* Returns the record for the compiler to fill. Given NULL, these three do nothing. */
StvOrigins *stv_witness_begin_stage (StvWitness *witness, const StvModel *model, const StvModel *goal,
                                     guint objective);
/* While the store still lives. */
void stv_witness_end_stage (StvWitness *witness);
void stv_witness_free (StvWitness *witness);

/* `origin` may be NULL. */
StvSource stv_witness_find_source (StvWitness *witness, const StvOrigin *origin);

static inline gboolean
stv_witness_shows_values (const StvWitness *witness)
{
  return witness != NULL && witness->shows_values;
}

static inline void
stv_witness_tell_solution (StvWitness *witness, const StvSolution *solution)
{
  if (witness != NULL && witness->solution != NULL)
    witness->solution (witness, solution);
}

/* No solution is better than this in the first objective. */
static inline void
stv_witness_tell_bound (StvWitness *witness, gint64 bound)
{
  if (witness != NULL && witness->bound != NULL)
    witness->bound (witness, bound);
}
