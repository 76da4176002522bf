#include "presolve/tables.h"

/* A binary table is a matrix of bits, which stays cheap at a size where a list of tuples does not. */
enum {
  MOST_PAIRS = 1 << 17,
  MOST_TUPLES = 1 << 13,
  MOST_STORED = 1 << 22,
  LANES_PER_WORK = 8,
  WORK_PER_LOOKUP = 32
};

StvTabulator
stv_tabulator_make (StvPresolver *presolver)
{
  return (StvTabulator){
    presolver, g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL), 0
  };
}

void
stv_tabulator_clear (StvTabulator *tabulator)
{
  g_hash_table_unref (tabulator->relations);
}

static gboolean
is_term (const StvProgram *program)
{
  return stv_node_is_term (program->sources[program->length - 1]);
}

gboolean
stv_tabulator_accepts (const StvTabulator *tabulator, const StvProgram *program)
{
  return stv_program_count_tuples (program, tabulator->presolver)
         <= (program->variable_count + is_term (program) <= 2 ? MOST_PAIRS : MOST_TUPLES);
}

/* Lists the tuples whose result is `wanted`; or for a term, all of them with their results. */
static GArray *
list_tuples (const StvProgram *program, GArray *const *domains, const gint64 *results, guint count,
             gboolean wanted)
{
  GArray *tuples = g_array_new (FALSE, FALSE, sizeof (gint64));
  gboolean has_result = is_term (program);
  gint64 tuple[STV_PROGRAM_MOST_VARIABLES + 1];

  for (guint index = 0; index < count; index++) {
    if (!has_result && results[index] != wanted)
      continue;
    for (guint i = program->variable_count, rest = index; i-- > 0; rest /= domains[i]->len)
      tuple[i] = g_array_index (domains[i], gint64, rest % domains[i]->len);
    tuple[program->variable_count] = results[index];
    g_array_append_vals (tuples, tuple, program->variable_count + has_result);
  }
  return tuples;
}

static guint64
cost_of (const StvProgram *program, guint count)
{
  guint64 steps = 0;

  for (guint i = 0; i < program->length; i++)
    steps += program->code[i].op == STV_OP_RELATION ? 4 * LANES_PER_WORK : 1;
  return steps * count / LANES_PER_WORK;
}

/* Returns 1 + the index of the new relation, or 0. */
static guint
add_relation (StvTabulator *self, const StvProgram *program)
{
  StvPresolver *presolver = self->presolver;
  guint count = (guint) stv_program_count_tuples (program, presolver);
  g_autoptr (GPtrArray) domains = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  if (self->stored > MOST_STORED || !stv_presolver_spend (presolver, cost_of (program, count)))
    return 0;
  for (guint i = 0; i < program->variable_count; i++) {
    GArray *domain = stv_presolver_list_values (presolver, &program->variables[i], 1, count);

    if (domain == NULL)
      return 0;
    g_ptr_array_add (domains, domain);
  }

  g_autofree gint64 *results = stv_program_run (program, presolver->model, (GArray **) domains->pdata, count);
  guint arity = program->variable_count + is_term (program);
  guint supports = 0;

  for (guint i = 0; i < count; i++)
    supports += results[i] != 0;

  gboolean lists_supports = is_term (program) || supports <= count - supports;
  g_autoptr (GArray) tuples =
      list_tuples (program, (GArray **) domains->pdata, results, count, lists_supports);

  g_assert (arity > 0);
  self->stored += tuples->len;
  return 1
         + stv_model_add_relation (presolver->model, arity, lists_supports, (gint64 *) tuples->data,
                                   tuples->len / arity);
}

static const StvNode *
introduce_result (StvPresolver *presolver, const StvRelation *relation)
{
  g_autoptr (GArray) values = g_array_sized_new (FALSE, FALSE, sizeof (gint64), relation->tuple_count);
  g_autoptr (GArray) ranges = g_array_new (FALSE, FALSE, sizeof (StvRange));

  for (gsize i = 1; i <= relation->tuple_count; i++)
    g_array_append_val (values, relation->tuples[i * relation->arity - 1]);
  g_array_sort (values, stv_compare_values);
  for (guint i = 0; i < values->len; i++) {
    gint64 value = g_array_index (values, gint64, i);

    if (i == 0 || value != g_array_index (values, gint64, i - 1))
      g_array_append_vals (ranges, &(StvRange){ value, value }, 1);
  }
  stv_presolver_spend (presolver, (guint64) 4 * values->len);
  return stv_presolver_introduce (presolver, (StvRange *) ranges->data, ranges->len);
}

const StvNode *
stv_tabulate (StvTabulator *tabulator, const StvProgram *program, const StvNode *result)
{
  StvPresolver *presolver = tabulator->presolver;

  if (!stv_presolver_spend (presolver, WORK_PER_LOOKUP))
    return NULL;

  g_autoptr (GBytes) key = stv_program_get_key (program, presolver->model);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (tabulator->relations, key));
  const StvNode *columns[STV_PROGRAM_MOST_VARIABLES + 1];
  guint arity = 0;

  stv_presolver_spend (presolver, g_bytes_get_size (key) / LANES_PER_WORK);
  if (number == 0) {
    number = add_relation (tabulator, program);
    if (number == 0)
      return NULL;
    g_hash_table_insert (tabulator->relations, g_steal_pointer (&key), GUINT_TO_POINTER (number));
  }
  for (; arity < program->variable_count; arity++)
    columns[arity] = program->variables[arity];
  if (is_term (program))
    columns[arity++] = result != NULL
                           ? result
                           : introduce_result (presolver, stv_model_relation (presolver->model, number - 1));
  presolver->model->offset = program->sources[program->length - 1]->offset;
  return stv_node_make (presolver->model, STV_OP_RELATION, STV_EQUAL, number - 1, columns, arity);
}
