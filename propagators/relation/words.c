/* A binary table on two variables in word form becomes a rule of the engine: each change of one variable
 * looks up the values of the other that are still supported. */
#include "engine/rule.h"
#include "propagators/relation/table.h"

/* The bits of a variable's word, as values of its view. */
typedef struct {
  gint64 first; /* the value for bit 0 */
  gint64 step;
  guint count;
} Axis;

static Axis
axis_of (StvView view)
{
  const StvVariable *variable = stv_variable_of (view);

  return (Axis){ stv_from_variable (view, variable->base), stv_is_negated (view) ? -1 : 1,
                 (guint) stv_highest_bit (variable->word) + 1 };
}

/* Past the axis for a value that is not on it. */
static guint64
position_on (Axis axis, gint64 value)
{
  return ((guint64) value - (guint64) axis.first) * (guint64) axis.step;
}

static const StvSupports **
build_supports (StvStore *store, const StvTable *table, Axis x, Axis y)
{
  const StvSupports **supports = stv_new (store, const StvSupports *, 2);
  guint64 rows[2][64];

  memset (rows, table->lists_supports ? 0 : 0xff, sizeof rows);
  for (gsize t = 0; t < table->tuple_count; t++) {
    guint64 i = position_on (x, table->tuples[2 * t]);
    guint64 j = position_on (y, table->tuples[2 * t + 1]);

    if (i < x.count && j < y.count) {
      rows[0][i] ^= stv_bit (j);
      rows[1][j] ^= stv_bit (i);
    }
  }
  supports[0] = stv_supports_new (store, rows[0], x.count);
  supports[1] = stv_supports_new (store, rows[1], y.count);
  return supports;
}

gboolean
stv_table_post_words (StvStore *store, const StvTable *table)
{
  static const char owner = 0;
  StvVariable *first = stv_variable_of (table->views[0]);
  StvVariable *second = stv_variable_of (table->views[1]);

  STV_TRY (first->form == STV_FORM_WORD && second->form == STV_FORM_WORD);

  Axis x = axis_of (table->views[0]);
  Axis y = axis_of (table->views[1]);
  gpointer *slot = stv_table_share (store, &owner, table,
                                    (gint64[]){ x.first, x.step * x.count, y.first, y.step * y.count });

  if (*slot == NULL)
    *slot = build_supports (store, table, x, y);

  const StvSupports **supports = *slot;

  stv_rule_supports (store, first, second, supports[0], supports[1]);
  return TRUE;
}
