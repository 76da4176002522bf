#include "propagators/relaxation/simplex.h"

#include <math.h>
#include <string.h>

#include "base/random.h"

#define FEASIBLE 1e-7
#define SMALLEST_PIVOT 1e-7
#define NEGLIGIBLE 1e-12

/* Tiny random costs break the ties on which the method could stall. */
#define PERTURBATION 1e-8

/* Rounding errors pile up, so the tableau is built anew after this many pivots for each row. */
#define PIVOTS_PER_ROW 200

#define HUGE_PENALTY 1e12

/* Where a nonbasic variable's cost changes sign during a pivot. */
typedef struct StvBreakpoint {
  double ratio;
  guint slot;
} Breakpoint;

/* Two doubles at once, which every 64-bit processor can do. */
typedef double Pair __attribute__ ((vector_size (16), aligned (8), may_alias));

static inline double *
line_of (const StvSimplex *self, guint line)
{
  return self->tableau + (gsize) line * self->column_count;
}

static void
choose_units (StvSimplex *self)
{
  double *row_units = self->units + self->column_count;

  for (const StvCell *cell = self->cells; cell < self->cells + self->cell_count; cell++)
    row_units[cell->row] = MAX (row_units[cell->row], fabs ((double) cell->value));
  for (const StvCell *cell = self->cells; cell < self->cells + self->cell_count; cell++)
    self->units[cell->column] =
        MAX (self->units[cell->column], fabs ((double) cell->value) / row_units[cell->row]);
  for (guint column = 0; column < self->column_count; column++)
    self->units[column] = self->units[column] > 0 ? 1 / self->units[column] : 1;
}

void
stv_simplex_init (StvSimplex *simplex, StvArena *arena, guint row_count, guint column_count,
                  const StvCell *cells, gsize cell_count)
{
  guint count = row_count + column_count;

  *simplex = (StvSimplex){
    .row_count = row_count,
    .column_count = column_count,
    .cells = cells,
    .cell_count = cell_count,
    .units = stv_arena_new (arena, double, count),
    .lows = stv_arena_new (arena, double, count),
    .highs = stv_arena_new (arena, double, count),
    .places = stv_arena_new (arena, int, count),
    .tableau = stv_arena_new (arena, double, (gsize) row_count *column_count),
    .basics = stv_arena_new (arena, guint, row_count),
    .basic_values = stv_arena_new (arena, double, row_count),
    .nonbasics = stv_arena_new (arena, guint, column_count),
    .values = stv_arena_new (arena, double, column_count),
    .costs = stv_arena_new (arena, double, column_count),
    .rooms = stv_arena_new (arena, double, column_count),
    .breakpoints = stv_arena_new (arena, Breakpoint, column_count),
    .pivots = G_MAXUINT,
  };
  choose_units (simplex);
}

/* Replaces the slot's variable in one line by the pivot line, which has been solved for it. */
static void
substitute (StvSimplex *self, double *restrict line, const double *restrict solved, guint slot)
{
  double factor = line[slot];
  gsize count = self->column_count;

  line[slot] = 0;
  if (fabs (factor) < NEGLIGIBLE)
    return;
  for (gsize i = 0; i + 1 < count; i += 2)
    *(Pair *) &line[i] += factor * *(const Pair *) &solved[i];
  if (count % 2 != 0)
    line[count - 1] += factor * solved[count - 1];
  self->steps += count;
}

/* Exchanges a basic and a nonbasic variable; no value changes. */
static void
pivot (StvSimplex *self, guint line, guint slot)
{
  double *solved = line_of (self, line);
  double inverse = 1 / solved[slot];
  guint leaving = self->basics[line];
  double value = self->basic_values[line];

  for (guint i = 0; i < self->column_count; i++)
    solved[i] *= -inverse;
  solved[slot] = inverse;
  for (guint other = 0; other < self->row_count; other++)
    if (other != line)
      substitute (self, line_of (self, other), solved, slot);
  substitute (self, self->costs, solved, slot);
  self->basics[line] = self->nonbasics[slot];
  self->basic_values[line] = self->values[slot];
  self->places[self->basics[line]] = (int) line;
  self->nonbasics[slot] = leaving;
  self->values[slot] = value;
  self->places[leaving] = ~(int) slot;
  self->pivots++;
  self->moves++;
  self->steps += 8 * ((guint64) self->column_count + self->row_count);
}

/* Starts with all columns nonbasic at zero, except that the objective is solved for at once. */
static void
build (StvSimplex *self)
{
  guint first = 0;

  memset (self->tableau, 0, (gsize) self->row_count * self->column_count * sizeof (double));
  for (const StvCell *cell = self->cells; cell < self->cells + self->cell_count; cell++)
    line_of (self, cell->row)[cell->column] =
        (double) cell->value * self->units[cell->column] / self->units[self->column_count + cell->row];
  for (guint slot = 0; slot < self->column_count; slot++) {
    self->nonbasics[slot] = slot;
    self->places[slot] = ~(int) slot;
    self->values[slot] = 0;
    self->costs[slot] = slot == 0 ? 1 : PERTURBATION * (1 + stv_random_fraction (&(StvRandom){ slot }));
  }
  for (guint line = 0; line < self->row_count; line++) {
    self->basics[line] = self->column_count + line;
    self->places[self->column_count + line] = (int) line;
    self->basic_values[line] = 0;
    if (fabs (line_of (self, line)[0]) > fabs (line_of (self, first)[0]))
      first = line;
  }
  self->pivots = 0;
  self->steps += (guint64) self->row_count * self->column_count;
  pivot (self, first, 0);
}

static void
move (StvSimplex *self, guint slot, double value)
{
  double change = value - self->values[slot];

  self->values[slot] = value;
  for (guint line = 0; line < self->row_count; line++)
    self->basic_values[line] += change * line_of (self, line)[slot];
  self->moves++;
  self->steps += 4 * (guint64) self->row_count;
}

static inline void
put_at_bound (StvSimplex *self, guint slot, gboolean is_high)
{
  double low = self->lows[self->nonbasics[slot]];
  double high = self->highs[self->nonbasics[slot]];
  double value = is_high ? high : low;

  self->rooms[slot] = is_high ? low - high : high - low;
  if (value != self->values[slot])
    move (self, slot, value);
}

/* How far the line's variable is above its bounds, or, if negative, below. */
static inline double
excess_of (const StvSimplex *self, guint line)
{
  double value = self->basic_values[line];

  return value - CLAMP (value, self->lows[self->basics[line]], self->highs[self->basics[line]]);
}

/* The line that is furthest out of bounds, or -1. An objective that is too high settles the matter at once.
 */
static int
choose_line (const StvSimplex *self)
{
  double worst = FEASIBLE;
  int chosen = -1;

  if (self->places[0] >= 0 && excess_of (self, self->places[0]) > FEASIBLE)
    return self->places[0];
  for (guint line = 0; line < self->row_count; line++)
    if (fabs (excess_of (self, line)) > worst) {
      worst = fabs (excess_of (self, line));
      chosen = (int) line;
    }
  return chosen;
}

/* The slots that can move the line's variable against its excess. */
static guint
find_breakpoints (StvSimplex *self, const double *entries, double excess)
{
  guint count = 0;

  for (guint slot = 0; slot < self->column_count; slot++) {
    self->breakpoints[count].slot = slot;
    count += (entries[slot] * self->rooms[slot] * excess < 0) & (fabs (entries[slot]) > SMALLEST_PIVOT);
  }
  for (Breakpoint *point = self->breakpoints; point < self->breakpoints + count; point++)
    point->ratio = (fabs (self->costs[point->slot]) + NEGLIGIBLE) / fabs (entries[point->slot]);
  return count;
}

/* The long-step ratio test: the cheapest variables go over to their other bounds, until one is enough to
 * bring the line's variable to its bound and enters the basis. Returns FALSE if all together are not enough.
 */
static gboolean
repair (StvSimplex *self, guint line)
{
  const double *entries = line_of (self, line);
  double excess = excess_of (self, line);
  double left = fabs (excess);
  Breakpoint *points = self->breakpoints;
  guint count = find_breakpoints (self, entries, excess);

  for (guint passed = 0; passed < count; passed++) {
    guint best = passed;

    for (guint i = passed + 1; i < count; i++)
      best = points[i].ratio < points[best].ratio ? i : best;
    self->steps += 2 * (guint64) (count - passed);

    Breakpoint point = points[best];

    points[best] = points[passed];
    points[passed] = point;
    left -= fabs (entries[point.slot] * self->rooms[point.slot]);
    if (left > FEASIBLE)
      continue;

    double bound = excess > 0 ? self->highs[self->basics[line]] : self->lows[self->basics[line]];

    for (guint i = 0; i < passed; i++)
      put_at_bound (self, points[i].slot, self->rooms[points[i].slot] > 0);
    move (self, point.slot,
          self->values[point.slot] + (bound - self->basic_values[line]) / entries[point.slot]);
    self->basic_values[line] = bound;
    pivot (self, line, point.slot);
    put_at_bound (self, point.slot, excess > 0);
    return TRUE;
  }
  return FALSE;
}

StvSimplexResult
stv_simplex_solve (StvSimplex *simplex, guint64 steps, guint *culprit)
{
  guint64 end = simplex->steps + steps;

  if (simplex->pivots / PIVOTS_PER_ROW > simplex->row_count)
    build (simplex);
  for (guint slot = 0; slot < simplex->column_count; slot++) {
    double cost = simplex->costs[slot];

    put_at_bound (simplex, slot, fabs (cost) > NEGLIGIBLE ? cost < 0 : simplex->rooms[slot] < 0);
  }
  simplex->steps += 8 * (guint64) simplex->column_count;
  do {
    int line = choose_line (simplex);

    if (line < 0)
      return STV_SIMPLEX_OPTIMAL;
    *culprit = simplex->basics[line];
    if (!repair (simplex, (guint) line))
      return STV_SIMPLEX_INFEASIBLE;
  } while (simplex->steps < end);
  return STV_SIMPLEX_UNFINISHED;
}

void
stv_simplex_explain (const StvSimplex *simplex, guint variable, gboolean upward, double *multipliers)
{
  const double *entries = line_of (simplex, simplex->places[variable]);

  for (guint row = 0; row < simplex->row_count; row++) {
    guint sum = simplex->column_count + row;
    int place = simplex->places[sum];
    double entry = place < 0 ? entries[~place] : sum == variable ? -1 : 0;

    multipliers[row] = (upward ? -entry : entry) / simplex->units[sum];
  }
}

void
stv_simplex_penalties (const StvSimplex *simplex, guint variable, double penalties[2])
{
  const double *entries = line_of (simplex, simplex->places[variable]);

  penalties[0] = penalties[1] = HUGE_PENALTY;
  for (guint slot = 0; slot < simplex->column_count; slot++) {
    double size = fabs (entries[slot]);
    double *penalty = &penalties[entries[slot] * simplex->rooms[slot] > 0];

    if (simplex->rooms[slot] != 0 && size > SMALLEST_PIVOT && fabs (simplex->costs[slot]) < *penalty * size)
      *penalty = fabs (simplex->costs[slot]) / size;
  }
  for (guint way = 0; way < 2; way++)
    penalties[way] *= simplex->units[0] / simplex->units[variable];
}
