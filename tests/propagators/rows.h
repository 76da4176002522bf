/* Small systems of linear constraints, for tests that compare with brute force. */
#pragma once

#include "engine/propagate.h"
#include "propagators/linear/sum.h"
#include "tests/propagators/harness.h"

#define MOST_COLUMNS 8

typedef struct {
  gint64 coefficients[MOST_COLUMNS];
  StvComparison comparison; /* STV_EQUAL or STV_LESS_EQUAL */
  gint64 constant;
} Row;

static inline gint64
pick (StvRandom *random, gint64 low, gint64 high)
{
  return low + (gint64) stv_random_below (random, (guint64) (high - low) + 1);
}

static inline void
post_terms (StvStore *store, const gint64 *coefficients, const StvView *views, guint count,
            StvComparison comparison, gint64 constant, StvLiteral condition)
{
  g_auto (StvSum) sum;

  stv_sum_init (&sum);
  sum.constant = -constant;
  for (guint i = 0; i < count; i++)
    stv_sum_add (&sum, coefficients[i], views[i]);
  stv_sum_post (store, &sum, comparison, condition, STV_LEVEL_BOUNDS);
}

static inline void
post_rows (StvStore *store, const Row *rows, guint row_count, const StvView *views, guint count)
{
  for (const Row *row = rows; row < rows + row_count; row++)
    post_terms (store, row->coefficients, views, count, row->comparison, row->constant,
                stv_truth (store, TRUE));
}

static inline gint64
sum_of (const Row *row, const gint64 *values, guint count)
{
  gint64 sum = 0;

  for (guint i = 0; i < count; i++)
    sum += row->coefficients[i] * values[i];
  return sum;
}

static inline gboolean
rows_hold (const Row *rows, guint row_count, const gint64 *values, guint count)
{
  for (const Row *row = rows; row < rows + row_count; row++) {
    gint64 sum = sum_of (row, values, count);

    STV_TRY (row->comparison == STV_EQUAL ? sum == row->constant : sum <= row->constant);
  }
  return TRUE;
}

/* A row that the values satisfy, or nearly. */
static inline Row
draw_row (StvRandom *random, const gint64 *values, guint count, gint64 largest, gint64 least_slack)
{
  Row row = { .comparison = pick (random, 0, 3) == 0 ? STV_EQUAL : STV_LESS_EQUAL };

  for (guint i = 0; i < count; i++)
    row.coefficients[i] = pick (random, 0, 2) == 0 ? 0 : pick (random, -largest, largest);
  row.constant =
      sum_of (&row, values, count) + (row.comparison == STV_EQUAL ? 0 : pick (random, least_slack, largest));
  return row;
}

/* Counts through all assignments of low..high; returns FALSE after the last. */
static inline gboolean
advance (gint64 *values, guint count, gint64 low, gint64 high)
{
  for (guint i = 0; i < count; i++) {
    if (++values[i] <= high)
      return TRUE;
    values[i] = low;
  }
  return FALSE;
}
