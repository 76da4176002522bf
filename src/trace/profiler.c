#include "trace/profiler.h"

#include <time.h>

#include "base/random.h"

/* Reading the clock takes longer than most calls. So past this many calls of a quick kind, a random one in
 * SAMPLE_PERIOD is timed, and stands for that many. */
#define ALWAYS_TIMED 10000
#define SAMPLE_PERIOD 16

/* In nanoseconds. A watch that seems to take longer has been interrupted. */
#define QUICK 1000

typedef struct {
  StvWitness witness;
  GHashTable *kinds;      /* a name -> its row */
  GHashTable *by_address; /* the same, by where this stage keeps the name */
  GArray *statements;     /* StvProfileRow, the last for what belongs to none */
  GArray *sources;        /* guint: the row of each of this stage's constraints */
  GArray *sorted[2];      /* by StvProfileGrouping */
  const char *latest_name;
  StvProfileRow *kind; /* of the call that is running */
  guint weight;        /* the calls that its time stands for */
  gint64 start;
  double clock_cost;
  StvRandom random;
} Profiler;

static gint64
read_clock (void)
{
  struct timespec time;

  clock_gettime (CLOCK_MONOTONIC, &time);
  return time.tv_sec * (gint64) 1000000000 + time.tv_nsec;
}

static double
measure_clock (void)
{
  gint64 least = G_MAXINT64;

  for (guint i = 0; i < 100; i++) {
    gint64 start = read_clock ();
    gint64 elapsed = read_clock () - start;

    least = MIN (least, elapsed);
  }
  return (double) least;
}

static StvProfileRow *
find_kind (Profiler *self, const char *name)
{
  StvProfileRow *row = g_hash_table_lookup (self->by_address, name);

  if (row != NULL)
    return row;
  row = g_hash_table_lookup (self->kinds, name);
  if (row == NULL) {
    row = g_new0 (StvProfileRow, 1);
    *row = (StvProfileRow){ g_strdup (name), STV_NO_STATEMENT };
    g_hash_table_insert (self->kinds, (gpointer) row->kind, row);
  }
  g_hash_table_insert (self->by_address, (gpointer) name, row);
  return row;
}

static void
before_call (StvObserver *observer, const StvCall *call)
{
  Profiler *self = (Profiler *) observer;

  if (call->kind != self->latest_name)
    self->kind = find_kind (self, call->kind);
  self->latest_name = call->kind;
  self->weight =
      self->kind->calls < ALWAYS_TIMED || self->kind->seconds * 1e9 > QUICK * (double) self->kind->calls ? 1
      : stv_random_below (&self->random, SAMPLE_PERIOD) == 0 ? SAMPLE_PERIOD
                                                             : 0;
  if (self->weight > 0)
    self->start = read_clock ();
}

static void
record (StvProfileRow *row, const StvCall *call, double seconds)
{
  row->calls++;
  row->prunings += call->has_pruned;
  row->failures += call->has_failed;
  row->seconds += seconds;
}

static void
after_call (StvObserver *observer, const StvCall *call)
{
  Profiler *self = (Profiler *) observer;
  double elapsed = self->weight > 0 ? (double) (read_clock () - self->start) - self->clock_cost : 0;
  double seconds = CLAMP (elapsed, 0, call->is_watch ? QUICK : G_MAXDOUBLE) * self->weight / 1e9;

  while (self->sources->len <= call->constraint) {
    const StvOrigin *origin = stv_origin_of_constraint (self->witness.origins, self->sources->len);
    guint statement = stv_witness_find_source (&self->witness, origin).statement;

    statement = MIN (statement, self->statements->len - 1);
    g_array_append_val (self->sources, statement);
  }
  record (self->kind, call, seconds);
  record (&g_array_index (self->statements, StvProfileRow,
                          g_array_index (self->sources, guint, call->constraint)),
          call, seconds);
}

static void
begin_stage (StvWitness *witness)
{
  Profiler *self = (Profiler *) witness;
  guint total = witness->model->statements->len;

  for (guint i = self->statements->len; i <= total; i++)
    g_array_append_vals (self->statements, &(StvProfileRow){ NULL, i < total ? i : STV_NO_STATEMENT }, 1);
  g_array_set_size (self->sources, 0);
  g_hash_table_remove_all (self->by_address);
  self->latest_name = NULL;
}

static void
free_profiler (StvWitness *witness)
{
  Profiler *self = (Profiler *) witness;

  g_hash_table_unref (self->kinds);
  g_hash_table_unref (self->by_address);
  g_array_unref (self->statements);
  g_array_unref (self->sources);
  for (guint i = 0; i < G_N_ELEMENTS (self->sorted); i++)
    g_array_unref (self->sorted[i]);
  g_free (self);
}

StvWitness *
stv_profiler_new (void)
{
  Profiler *self = g_new0 (Profiler, 1);

  self->witness =
      (StvWitness){ { before_call, after_call }, .begin_stage = begin_stage, .free = free_profiler };
  self->kinds = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->by_address = g_hash_table_new (NULL, NULL);
  self->statements = g_array_new (FALSE, FALSE, sizeof (StvProfileRow));
  self->sources = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < G_N_ELEMENTS (self->sorted); i++)
    self->sorted[i] = g_array_new (FALSE, FALSE, sizeof (StvProfileRow));
  self->clock_cost = measure_clock ();
  return &self->witness;
}

static int
compare_rows (gconstpointer a, gconstpointer b)
{
  const StvProfileRow *left = a;
  const StvProfileRow *right = b;

  if (left->seconds != right->seconds)
    return left->seconds > right->seconds ? -1 : 1;
  return (left->calls < right->calls) - (left->calls > right->calls);
}

static void
add_row (G_GNUC_UNUSED gpointer key, gpointer row, gpointer rows)
{
  if (((const StvProfileRow *) row)->calls > 0)
    g_array_append_vals (rows, row, 1);
}

const StvProfileRow *
stv_profiler_get_rows (StvWitness *profiler, StvProfileGrouping grouping, guint *count)
{
  Profiler *self = (Profiler *) profiler;
  GArray *rows = g_array_set_size (self->sorted[grouping], 0);

  if (grouping == STV_PROFILE_KINDS)
    g_hash_table_foreach (self->kinds, add_row, rows);
  for (guint i = 0; grouping == STV_PROFILE_STATEMENTS && i < self->statements->len; i++)
    add_row (NULL, &g_array_index (self->statements, StvProfileRow, i), rows);
  g_array_sort (rows, compare_rows);
  *count = rows->len;
  return (const StvProfileRow *) rows->data;
}
