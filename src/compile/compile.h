/* Turns a model into engine variables and propagators. */
#pragma once

#include "compile/origins.h"
#include "engine/scope.h"
#include "model/model.h"
#include "propagators/registry.h"

typedef struct {
  StvConsistency levels[STV_KIND_TOTAL];
  const gint *cancelled; /* read atomically; may be NULL */
  StvMisuse *misuse;     /* by a program's own propagator; may be NULL */
  StvOrigins *origins;   /* to fill in, for an observer; may be NULL */
} StvCompileSettings;

/* A Boolean that puts one wide variable before another: the search scores it by their domains. */
typedef struct {
  StvLiteral literal;
  StvView before; /* if the literal holds, before <= after, perhaps with further terms */
  StvView after;
  StvView reverse_before; /* if it does not hold, and `is_two_way` */
  StvView reverse_after;
  gboolean is_two_way;
} StvOrder;

typedef struct {
  StvStore *store; /* not yet started */
  StvView *views;  /* one a declaration */
  guint view_count;
  GArray *orders;    /* StvOrder */
  GArray *resources; /* StvResource: the cumulative constraints that always apply */
} StvProblem;

/* Every statement is taken as hard. Fails if a term may be too large. If it is cancelled, the store is marked
 * as interrupted. It recurses to the model's depth: see stv_call_with_stack(). */
StvProblem *stv_compile (StvModel *model, const StvCompileSettings *settings, GError **error);
void stv_problem_free (StvProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvProblem, stv_problem_free)
