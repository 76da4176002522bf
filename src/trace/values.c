#include "trace/values.h"

StvValues *
stv_values_new (void)
{
  /* With room for one, `data` is never NULL. */
  return g_array_sized_new (FALSE, FALSE, sizeof (StvRange), 1);
}

void
stv_values_append (StvValues *values, gint64 low, gint64 high)
{
  if (low > high)
    return;
  if (values->len > 0 && low <= stv_values_max (values) + 1)
    g_array_index (values, StvRange, values->len - 1).high = MAX (high, stv_values_max (values));
  else
    g_array_append_vals (values, &(StvRange){ low, high }, 1);
}

StvValues *
stv_values_between (StvWide low, StvWide high)
{
  StvValues *values = stv_values_new ();

  stv_values_append (values, stv_saturate (low), stv_saturate (high));
  return values;
}

StvValues *
stv_values_of_view (StvView view)
{
  StvValues *values = stv_values_new ();

  STV_FOR_EACH_RANGE (range, view)
    stv_values_append (values, range.low, range.high);
  return values;
}

StvValues *
stv_values_of_ranges (const StvRange *ranges, guint count)
{
  return g_array_append_vals (stv_values_new (), ranges, count);
}

StvValues *
stv_values_intersect (const StvValues *a, const StvValues *b)
{
  StvValues *common = stv_values_new ();

  for (guint i = 0, j = 0; i < a->len && j < b->len;) {
    StvRange left = g_array_index (a, StvRange, i);
    StvRange right = g_array_index (b, StvRange, j);

    stv_values_append (common, MAX (left.low, right.low), MIN (left.high, right.high));
    i += left.high <= right.high;
    j += right.high <= left.high;
  }
  return common;
}

StvValues *
stv_values_subtract (const StvValues *a, const StvValues *b)
{
  g_autoptr (StvValues) others = stv_values_new ();
  gint64 from = -STV_LIMIT - 1;

  STV_FOR_EACH_RUN (run, b) {
    stv_values_append (others, from, run->low - 1);
    from = run->high + 1;
  }
  stv_values_append (others, from, STV_LIMIT + 1);
  return stv_values_intersect (a, others);
}

void
stv_values_add (StvValues **values, const StvValues *b)
{
  g_autoptr (StvValues) a = *values;
  StvValues *all = stv_values_new ();

  for (guint i = 0, j = 0; i < a->len || j < b->len;) {
    gboolean takes_left =
        j == b->len
        || (i < a->len && g_array_index (a, StvRange, i).low < g_array_index (b, StvRange, j).low);
    StvRange next = takes_left ? g_array_index (a, StvRange, i++) : g_array_index (b, StvRange, j++);

    stv_values_append (all, next.low, next.high);
  }
  *values = all;
}

/* Each value becomes sign * value + offset. */
static StvValues *
transform (const StvValues *values, int sign, StvWide offset)
{
  StvValues *result = stv_values_new ();

  for (guint i = 0; i < values->len; i++) {
    StvRange run = g_array_index (values, StvRange, sign > 0 ? i : values->len - 1 - i);

    stv_values_append (result, stv_saturate (offset + (sign > 0 ? run.low : -run.high)),
                       stv_saturate (offset + (sign > 0 ? run.high : -run.low)));
  }
  return result;
}

StvValues *
stv_values_to_view (const StvValues *values, StvView view)
{
  return transform (values, stv_is_negated (view) ? -1 : 1, view.offset);
}

StvValues *
stv_values_to_variable (const StvValues *values, StvView view)
{
  return stv_is_negated (view) ? transform (values, -1, view.offset) : transform (values, 1, -view.offset);
}

guint64
stv_values_count (const StvValues *values)
{
  guint64 count = 0;

  STV_FOR_EACH_RUN (run, values)
    count += (guint64) run->high - (guint64) run->low + 1;
  return count;
}

gboolean
stv_values_contain (const StvValues *values, gint64 value)
{
  STV_FOR_EACH_RUN (run, values)
    if (value <= run->high)
      return value >= run->low;
  return FALSE;
}
