/* The scheduling constraints of a model, for drawing them. */
#pragma once

#include "stevia/model.h"

G_BEGIN_DECLS

/* Each member is a term as Sugar text: "start", "3" or "(+ start 3)". A very long one is cut with "...". */
typedef struct {
  char *origin;
  char *duration;
  char *end;    /* NULL in a disjunctive */
  char *height; /* likewise */
} StvResourceTask;

/* One disjunctive or cumulative. */
typedef struct {
  guint statement;         /* the first that holds it */
  guint line;              /* of that statement, from 1 */
  gboolean is_conditional; /* it is soft, or part of a larger formula, so a solution may break it */
  char *limit;             /* a term; NULL for a disjunctive */
  guint task_count;
  StvResourceTask *tasks;
} StvResourceInfo;

/* Returns an array of StvResourceInfo, in the order of the statements, which frees them with itself. */
GPtrArray *stv_model_find_resources (const StvModel *model);

G_END_DECLS
