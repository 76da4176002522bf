/* The order in which statements are tried for dropping. Those that can go together should be neighbours: each
 * independent part of the model is one stretch, and within it the light ones come first. */
#include "explain/moves.h"

typedef struct {
  const StvExplainer *explainer;
  const guint *parts; /* by statement */
} Keys;

static void
mark_part (const StvExplainer *self, guint first, guint *parts, guint8 *is_reached)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint));

  parts[first] = first + 1;
  g_array_append_val (found, first);
  for (guint next = 0; next < found->len; next++) {
    const GArray *variables = self->moves->facts[g_array_index (found, guint, next)].variables;

    for (guint i = 0; i < variables->len; i++) {
      guint variable = g_array_index (variables, guint, i);
      const GArray *statements = self->moves->statements[variable];

      for (guint k = 0; k < statements->len && !is_reached[variable]; k++) {
        guint statement = g_array_index (statements, guint, k);

        if (parts[statement] == 0 && self->standings[statement] != STV_DROPPED) {
          parts[statement] = first + 1;
          g_array_append_val (found, statement);
        }
      }
      is_reached[variable] = TRUE;
    }
  }
}

static int
compare_statements (gconstpointer a, gconstpointer b, gpointer data)
{
  const Keys *keys = data;
  const guint32 *weights = keys->explainer->weights;
  guint left = *(const guint *) a;
  guint right = *(const guint *) b;

  if (keys->parts[left] != keys->parts[right])
    return keys->parts[left] < keys->parts[right] ? -1 : 1;
  return (weights[left] > weights[right]) - (weights[left] < weights[right]);
}

GArray *
stv_explainer_order_statements (const StvExplainer *self)
{
  guint count = self->model->statements->len;
  GArray *order = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree guint *parts = g_new0 (guint, count);
  g_autofree guint8 *is_reached = g_new0 (guint8, self->model->declarations->len + 1);

  for (guint i = 0; i < count; i++) {
    if (self->standings[i] != STV_UNDECIDED)
      continue;
    if (parts[i] == 0)
      mark_part (self, i, parts, is_reached);
    g_array_append_val (order, i);
  }
  g_array_sort_with_data (order, compare_statements, &(Keys){ self, parts });
  return order;
}

/* A variable goes by the last of its statements. */
GArray *
stv_explainer_order_variables (const StvExplainer *self)
{
  g_autoptr (GArray) statements = stv_explainer_order_statements (self);
  guint count = self->model->declarations->len;
  g_autofree guint8 *is_listed = g_new0 (guint8, count + 1);
  GArray *order = g_array_new (FALSE, FALSE, sizeof (guint));

  g_array_set_size (order, count);
  for (guint i = statements->len; i-- > 0;) {
    const GArray *variables = self->moves->facts[g_array_index (statements, guint, i)].variables;

    for (guint k = 0; k < variables->len; k++) {
      guint variable = g_array_index (variables, guint, k);

      if (!is_listed[variable])
        g_array_index (order, guint, --count) = variable;
      is_listed[variable] = TRUE;
    }
  }
  return count > 0 ? g_array_remove_range (order, 0, count) : order;
}
