/* Runs stv_solver_explain() for the tests. */
#pragma once

#include "tests/solver/judge.h"

typedef struct {
  Run *run;
  StvConflict *conflict; /* or NULL */
  char *text;            /* the conflict as a model, or NULL */
  guint size;
} Explanation;

/* `assumption` may be NULL. Options are as for run_new(). Fails the test on an error. */
Explanation *explain (const char *model, const char *assumption, const char *options);
void explanation_free (Explanation *explanation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Explanation, explanation_free)
