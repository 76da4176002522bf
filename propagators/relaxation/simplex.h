/* A dense dual simplex for bounded variables, in floating point. Its answers are only advice.
 *
 * The variables are the columns, and after them one for the sum of each row. It minimises column 0. All of
 * the bounds are finite, so any basis is dual feasible once each nonbasic variable sits at the right bound:
 * after a change of bounds, backtracking included, it just goes on from where it was. */
#pragma once

#include "base/arena.h"

typedef struct {
  guint column;
  guint row;
  gint64 value;
} StvCell;

typedef struct {
  guint row_count;
  guint column_count;
  const StvCell *cells;
  gsize cell_count;

  /* By variable. Inside, each is measured in its own unit, which brings the coefficients near 1. */
  double *units;
  double *lows;
  double *highs;
  int *places; /* its line of the tableau if it is basic, or else ~ its slot */

  /* By line: the basic variable is the sum over the slots of the line's entries times the nonbasic ones. */
  double *tableau;
  guint *basics;
  double *basic_values;

  /* By slot. */
  guint *nonbasics;
  double *values;
  double *costs;
  double *rooms; /* the signed distance to the other bound */

  struct StvBreakpoint *breakpoints;
  guint pivots;  /* since the tableau was built */
  guint64 moves; /* grows whenever the solution changes */
  guint64 steps; /* arithmetic so far */
} StvSimplex;

typedef enum { STV_SIMPLEX_OPTIMAL, STV_SIMPLEX_INFEASIBLE, STV_SIMPLEX_UNFINISHED } StvSimplexResult;

/* The cells are borrowed. Column 0 has one at least. */
void stv_simplex_init (StvSimplex *simplex, StvArena *arena, guint row_count, guint column_count,
                       const StvCell *cells, gsize cell_count);

static inline void
stv_simplex_set_bounds (StvSimplex *simplex, guint variable, double low, double high)
{
  simplex->lows[variable] = low / simplex->units[variable];
  simplex->highs[variable] = high / simplex->units[variable];
}

static inline double
stv_simplex_value (const StvSimplex *simplex, guint variable)
{
  int place = simplex->places[variable];

  return simplex->units[variable] * (place >= 0 ? simplex->basic_values[place] : simplex->values[~place]);
}

/* Takes about so many steps at most. If there is no solution, `culprit` is a basic variable that cannot reach
 * its bounds. */
StvSimplexResult stv_simplex_solve (StvSimplex *simplex, guint64 steps, guint *culprit);

/* Gives a multiplier for each row. In the sum of the rows, a basic variable is then pushed up if `upward`,
 * and else down, and no other basic variable occurs. A positive multiplier takes the row's high bound. */
void stv_simplex_explain (const StvSimplex *simplex, guint variable, gboolean upward, double *multipliers);

/* For a basic variable, how much the objective rises at least for each unit that it is forced down ([0]) and
 * up
 * ([1]). */
void stv_simplex_penalties (const StvSimplex *simplex, guint variable, double penalties[2]);
