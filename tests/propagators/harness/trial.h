/* What the parts of the harness share. A trial is one random instance, posted in one store for each level. */
#pragma once

#include "tests/propagators/harness.h"

/* Stands for a depth at which something has not happened. */
#define STV_NOT_YET G_MAXUINT

/* How to make a view. Its value is sign * source's + shift, and most views are their own source. */
typedef struct {
  guint source;
  int sign;
  gint64 shift;

  /* For a source. The view is its variable, negated or not, plus the offset. */
  StvCandidates domain;
  gboolean is_negated;
  gint64 offset;
  gint64 padding; /* values that the variable starts with on each side, which decide its form */
} StvRecipe;

typedef struct {
  gint64 values[STV_SHAPE_VIEWS];
  guint excluded_at; /* the depth of the decision that rules it out */
} StvSolution;

typedef struct {
  StvConsistency level;
  StvStore *store;
  StvView views[STV_SHAPE_VIEWS];
  guint failed_at;
} StvRun;

typedef struct {
  const StvSubject *subject;
  StvShape shape;
  StvRecipe recipes[STV_SHAPE_VIEWS];
  guint count;             /* the shape's views, and then the condition if there is one */
  gboolean is_conditional; /* the constraint need hold only if the last view is 1 */
  gboolean has_repeats;
  gboolean narrows_late;             /* spread views keep their padding until after the first propagation */
  GArray *solutions;                 /* StvSolution */
  StvRun runs[STV_LEVEL_DOMAIN + 1]; /* the default level, then the others from the weakest */
  guint run_count;
  guint depth;
  GString *log;
} StvTrial;

void stv_shape_init (StvShape *shape, guint64 seed, gint64 limit);
gboolean stv_shape_one_in (StvShape *shape, guint count);
void stv_candidates_add (StvCandidates *candidates, gint64 value);

/* Draws the shape and the recipes, and lists the solutions. */
void stv_trial_draw (StvTrial *trial, guint64 seed);

/* Makes the run's store, posts the constraint and propagates; FALSE on failure. */
gboolean stv_trial_start (const StvTrial *trial, StvRun *run);

/* Describes what is wrong with the run at this node, or returns NULL. */
char *stv_trial_check (StvTrial *trial, const StvRun *run);
