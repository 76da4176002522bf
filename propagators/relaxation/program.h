/* The store's linear rows round an objective, and exact reasoning on them. */
#pragma once

#include "engine/propagator.h"
#include "propagators/relaxation/simplex.h"

/* What a row's sum lies between. A low end that no constraint states follows from the bounds of the columns.
 */
typedef struct {
  StvWide low;
  StvWide high;
  double norm; /* the sum of the magnitudes of the coefficients */
} StvRowRange;

typedef struct {
  StvView *columns; /* with offset 0; the first rises with the objective */
  guint column_count;
  StvRowRange *rows;
  guint row_count;
  StvCell *cells; /* column by column */
  gsize *starts;  /* of each column's cells, and their end */

  gint64 *multipliers;
  gint64 *coefficients;
} StvProgram;

/* Returns FALSE if a relaxation is not worth having. */
gboolean stv_program_init (StvProgram *program, StvStore *store, StvView objective);

/* Adds up the rows, with whole multipliers in about the given proportions, and narrows the columns' bounds by
 * the sum. That is sound whatever the proportions are. The objective is left alone unless
 * `narrows_objective`. */
gboolean stv_program_narrow (StvProgram *program, StvStore *store, const double *proportions,
                             gboolean narrows_objective);
