#include "propagators/relaxation/program.h"

#include <math.h>

#include "propagators/relaxation/clauses.h"

/* Rows times columns. */
#define LARGEST_TABLEAU (1 << 22)
#define COLLECTING_BUDGET (1 << 24)

/* Shorter rows are precedences and definitions, on which bounds propagation does about as well. */
#define LONG_ROW 4

/* The magnitudes of the coefficients of a sum of rows add up to no more than this. With values within
 * STV_LIMIT, nothing can then overflow 128 bits. */
#define LARGEST_NORM 0x1p61

static gboolean
has_long_row (const StvSystem *system)
{
  for (guint i = 0; i < system->rows->len; i++)
    if (((const StvRow *) system->rows->pdata[i])->count >= LONG_ROW)
      return TRUE;
  return FALSE;
}

/* Collects outward from the objective, which must be in a long row or next to a variable that is. */
static gboolean
collect (StvSystem *system)
{
  g_autoptr (GHashTable) selectors = g_hash_table_new (NULL, NULL);
  g_auto (StvCollector) collector;
  guint near = 1;

  stv_collector_init (&collector, system, TRUE);
  for (guint column = 0; column < system->columns->len; column++) {
    STV_TRY (column != near || has_long_row (system));
    stv_collect (&collector, column);
    stv_collect_clauses (&collector, column, selectors);
    near = column == 0 ? system->columns->len : near;
    /* The two halves of an equality will be one row. */
    STV_TRY (stv_system_may_go_on (system)
             && (guint64) system->rows->len / 2 * system->columns->len <= LARGEST_TABLEAU);
  }
  return has_long_row (system);
}

/* Lists the rows, with each two that bound the same sum as one, and gives them their ranges. */
static GPtrArray *
pair_rows (StvProgram *self, StvSystem *system)
{
  GPtrArray *kept = g_ptr_array_new ();

  self->rows = stv_new (system->store, StvRowRange, system->rows->len);
  for (guint i = 0; i < system->rows->len; i++) {
    StvRow *row = system->rows->pdata[i];
    const StvRow *opposite = stv_system_find_opposite (system, row);
    StvRowRange range = { row->limit - stv_system_slack (system, row), row->limit };

    if (opposite != NULL && row->entries[0].coefficient < 0)
      continue;
    if (opposite != NULL)
      range.low = -opposite->limit;
    for (guint j = 0; j < row->count; j++)
      range.norm += fabs ((double) row->entries[j].coefficient);
    self->rows[kept->len] = range;
    g_ptr_array_add (kept, row);
  }
  return kept;
}

static void
fill_cells (StvProgram *self, StvStore *store, const GPtrArray *rows)
{
  gsize *starts = self->starts = stv_new (store, gsize, self->column_count + 1);

  for (guint i = 0; i < rows->len; i++) {
    const StvRow *row = rows->pdata[i];

    for (guint j = 0; j < row->count; j++)
      starts[row->entries[j].column]++;
  }
  for (guint column = 0; column < self->column_count; column++)
    starts[column + 1] += starts[column];
  self->cells = stv_new (store, StvCell, starts[self->column_count]);
  for (guint i = rows->len; i-- > 0;) {
    const StvRow *row = rows->pdata[i];

    for (const StvEntry *entry = row->entries; entry < row->entries + row->count; entry++)
      self->cells[--starts[entry->column]] = (StvCell){ entry->column, i, (gint64) entry->coefficient };
  }
}

gboolean
stv_program_init (StvProgram *program, StvStore *store, StvView objective)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (StvView));
  g_auto (StvSystem) system;

  g_array_append_vals (columns, (StvView[]){ stv_view_of (stv_variable_of (objective)) }, 1);
  stv_system_init (&system, store, columns, COLLECTING_BUDGET);
  STV_TRY (!stv_is_fixed (objective) && collect (&system));

  g_autoptr (GPtrArray) rows = pair_rows (program, &system);

  /* One row alone says nothing that its own propagator does not know. */
  STV_TRY (rows->len > 1 && (guint64) rows->len * columns->len <= LARGEST_TABLEAU);
  program->row_count = rows->len;
  program->column_count = columns->len;
  program->columns = stv_copy (store, (StvView *) columns->data, columns->len);
  program->multipliers = stv_new (store, gint64, rows->len);
  program->coefficients = stv_new (store, gint64, columns->len);
  fill_cells (program, store, rows);
  program->columns[0] = (StvView){ objective.side, 0 };
  for (gsize i = 0; i < program->starts[1] && stv_is_negated (objective); i++)
    program->cells[i].value *= -1;
  return program->starts[1] > 0;
}

/* Returns the limit of the sum. */
static StvWide
choose_multipliers (StvProgram *self, const double *proportions)
{
  double norm = 0;
  StvWide limit = 0;

  for (guint row = 0; row < self->row_count; row++)
    norm += fabs (proportions[row]) * self->rows[row].norm;

  /* This is false too if rounding has left something that is not a number. */
  gboolean is_usable = norm > 1e-100 && norm < 1e100;
  double scale = is_usable ? LARGEST_NORM / norm : 0;

  for (guint row = 0; row < self->row_count; row++) {
    gint64 multiplier = is_usable ? (gint64) (proportions[row] * scale) : 0;

    self->multipliers[row] = multiplier;
    limit += multiplier * (multiplier > 0 ? self->rows[row].high : self->rows[row].low);
  }
  return limit;
}

gboolean
stv_program_narrow (StvProgram *program, StvStore *store, const double *proportions,
                    gboolean narrows_objective)
{
  StvWide slack = choose_multipliers (program, proportions);

  stv_add_work (store, 2 * program->column_count + program->starts[program->column_count] / 4);
  for (guint column = 0; column < program->column_count; column++) {
    gint64 low = stv_min (program->columns[column]);
    gint64 high = stv_max (program->columns[column]);
    gint64 coefficient = 0;

    if ((low | high) != 0)
      for (gsize i = program->starts[column]; i < program->starts[column + 1]; i++)
        coefficient += program->multipliers[program->cells[i].row] * program->cells[i].value;
    program->coefficients[column] = coefficient;
    slack -= (StvWide) coefficient * (coefficient > 0 ? low : high);
  }
  STV_TRY (slack >= 0);
  for (guint column = narrows_objective ? 0 : 1; column < program->column_count; column++) {
    gint64 weight = ABS (program->coefficients[column]);
    StvView view = program->columns[column];

    if (weight == 0 || (StvWide) weight * stv_span (view) <= slack)
      continue;
    if (program->coefficients[column] < 0)
      view = stv_negated (view);
    STV_TRY (stv_remove_above (store, view, (gint64) (stv_min (view) + slack / weight)));
  }
  return TRUE;
}
