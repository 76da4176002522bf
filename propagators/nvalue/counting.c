/* Nvalue by counting.
 *
 * The total is at least the number of values that fixed views use, and each other view adds at most one. With
 * no room for a new value, the views keep to the used ones; when all must add one, they lose the used ones.
 */
#include <string.h>

#include "propagators/nvalue/nvalue.h"

typedef struct {
  StvNvalue nvalue;
  StvRange *used; /* single values, ascending */
  guint used_count;
} Counting;

static void
add_used (Counting *self, gint64 value)
{
  guint low = 0;
  guint high = self->used_count;

  while (low < high) {
    guint middle = (low + high) / 2;

    if (self->used[middle].low < value)
      low = middle + 1;
    else
      high = middle;
  }
  if (low < self->used_count && self->used[low].low == value)
    return;
  memmove (self->used + low + 1, self->used + low, (self->used_count++ - low) * sizeof *self->used);
  self->used[low] = (StvRange){ value, value };
}

static StvStatus
propagate (StvStore *store, gpointer data)
{
  Counting *self = data;
  const StvNvalue *nvalue = &self->nvalue;
  guint open = 0;

  self->used_count = 0;
  for (guint i = 0; i < nvalue->count; i++) {
    if (stv_is_fixed (nvalue->views[i]))
      add_used (self, stv_min (nvalue->views[i]));
    else
      open++;
  }

  guint used_count = self->used_count;
  guint most = used_count + open;

  stv_add_work (store, 2 * (guint64) nvalue->count);
  STV_TRY (stv_remove_outside (store, nvalue->total, MAX (used_count, MIN (open, 1)), most));
  if (stv_max (nvalue->total) == used_count) {
    stv_add_work (store, (guint64) open * used_count);
    for (guint i = 0; i < nvalue->count; i++)
      STV_TRY (stv_keep_ranges (store, nvalue->views[i], self->used, used_count));
    return STV_ENTAILED;
  }
  for (guint i = 0; i < nvalue->count && stv_min (nvalue->total) == most; i++) {
    if (stv_is_fixed (nvalue->views[i]))
      continue;
    stv_add_work (store, used_count);
    for (guint k = 0; k < used_count; k++)
      STV_TRY (stv_remove_value (store, nvalue->views[i], self->used[k].low));
  }
  return STV_UNSETTLED;
}

static void
post (StvStore *store, const StvArguments *arguments)
{
  static const StvPropagatorClass class = { "nvalue by counting", STV_COST_LINEAR, propagate };
  Counting *self = stv_new (store, Counting, 1);

  self->used = stv_new (store, StvRange, arguments->nvalue.count + 1);
  stv_nvalue_post (store, &class, self, &self->nvalue, &arguments->nvalue, STV_EVENT_FIXED, STV_EVENT_BOUNDS);
}

const StvAlgorithm stv_nvalue_counting = {
  STV_KIND_NVALUE, STV_LEVEL_VALUE, STV_LEVEL_DOMAIN, "counting", "O(n d)", NULL, post,
};
