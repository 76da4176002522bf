#include "model/bounds.h"

#include <string.h>

void
stv_bounds_clear (StvBounds *bounds)
{
  g_clear_pointer (&bounds->intervals, g_free);
  g_clear_pointer (&bounds->is_known, g_free);
  bounds->capacity = 0;
}

void
stv_bounds_forget (StvBounds *bounds)
{
  if (bounds->capacity > 0)
    memset (bounds->is_known, 0, bounds->capacity);
}

guint
stv_declaration_find_range (const StvDeclaration *declaration, StvWide value)
{
  guint first = 0;

  for (guint last = declaration->range_count; first < last;) {
    guint middle = first + (last - first) / 2;

    if (declaration->ranges[middle].high < value)
      first = middle + 1;
    else
      last = middle;
  }
  return first;
}

/* The hull of the declared values that lie within the limits. */
static StvInterval
hull_within (const StvDeclaration *declaration, StvInterval limits)
{
  const StvRange *ranges = declaration->ranges;
  guint first = stv_declaration_find_range (declaration, limits.low);
  guint last = stv_declaration_find_range (declaration, limits.high);

  if (first == declaration->range_count || ranges[first].low > limits.high)
    return STV_EMPTY_INTERVAL;
  if (last == declaration->range_count || ranges[last].low > limits.high)
    last--;
  return (StvInterval){ MAX (limits.low, ranges[first].low), MIN (limits.high, ranges[last].high) };
}

static StvInterval
remainder_of (StvInterval dividend, StvInterval divisor, gboolean truncates)
{
  if (dividend.low != dividend.high || divisor.low != divisor.high || !stv_interval_fits (dividend)
      || !stv_interval_fits (divisor))
    return stv_interval_remainder (dividend, divisor, truncates);

  StvWide remainder = dividend.low % divisor.low;

  if (!truncates && remainder < 0)
    remainder += ABS (divisor.low);
  return (StvInterval){ remainder, remainder };
}

static StvInterval
combine (StvOp op, StvInterval a, StvInterval b)
{
  if (stv_bounds_are_empty (a) || stv_bounds_are_empty (b))
    return STV_EMPTY_INTERVAL;

  switch (op) {
  case STV_OP_ADD:
    return stv_interval_add (a, b);
  case STV_OP_SUBTRACT:
    return stv_interval_add (a, stv_interval_negate (b));
  case STV_OP_MULTIPLY:
    return stv_interval_multiply (a, b);
  case STV_OP_MIN:
    return (StvInterval){ MIN (a.low, b.low), MIN (a.high, b.high) };
  case STV_OP_MAX:
    return (StvInterval){ MAX (a.low, b.low), MAX (a.high, b.high) };
  case STV_OP_POWER:
    return b.high < 0 ? STV_EMPTY_INTERVAL : stv_interval_power (a, b);
  default:
    break;
  }

  if (b.low == 0 && b.high == 0)
    return STV_EMPTY_INTERVAL;
  if (op == STV_OP_DIVIDE || op == STV_OP_TRUNCATED_DIVIDE)
    return stv_interval_divide (a, b, op == STV_OP_TRUNCATED_DIVIDE);
  return remainder_of (a, b, op == STV_OP_TRUNCATED_MODULO);
}

static StvInterval
enclose_choice (StvBounds *bounds, const StvNode *term)
{
  StvInterval then = stv_bounds_get (bounds, term->children[1]);
  StvInterval otherwise = stv_bounds_get (bounds, term->children[2]);

  if (term->children[0]->op == STV_OP_TRUTH)
    return term->children[0]->value ? then : otherwise;
  if (stv_bounds_are_empty (then) || stv_bounds_are_empty (otherwise))
    return stv_bounds_are_empty (then) ? otherwise : then;
  return (StvInterval){ MIN (then.low, otherwise.low), MAX (then.high, otherwise.high) };
}

static StvInterval
enclose (StvBounds *bounds, const StvNode *term)
{
  if (term->op == STV_OP_VARIABLE || term->op == STV_OP_BOOLEAN)
    return hull_within (stv_model_declaration (bounds->model, term->value),
                        (StvInterval){ -STV_LIMIT, STV_LIMIT });
  if (term->count == 0) /* a constant, or the empty sum */
    return (StvInterval){ term->value, term->value };
  if (term->op == STV_OP_IF)
    return enclose_choice (bounds, term);

  StvInterval result = stv_bounds_get (bounds, term->children[0]);

  if (stv_bounds_are_empty (result))
    return result;
  if (term->op == STV_OP_NEGATE)
    return stv_interval_negate (result);
  if (term->op == STV_OP_ABS)
    return stv_interval_abs (result);
  if (term->op == STV_OP_MULTIPLY && term->count == 2 && term->children[0] == term->children[1])
    return stv_interval_multiply (stv_interval_abs (result), stv_interval_abs (result));
  for (guint i = 1; i < term->count; i++)
    result = combine (term->op, result, stv_bounds_get (bounds, term->children[i]));
  return result;
}

static void
grow (StvBounds *bounds)
{
  guint capacity = stv_model_node_count (bounds->model);

  capacity += capacity / 4;
  bounds->intervals = g_renew (StvInterval, bounds->intervals, capacity);
  bounds->is_known = g_renew (guint8, bounds->is_known, capacity);
  memset (bounds->is_known + bounds->capacity, 0, capacity - bounds->capacity);
  bounds->capacity = capacity;
}

StvInterval
stv_bounds_refresh (StvBounds *bounds, const StvNode *term)
{
  StvInterval fresh = enclose (bounds, term);

  if (term->id >= bounds->capacity)
    grow (bounds);
  if (bounds->is_known[term->id]) {
    stv_bounds_narrow (bounds, term, fresh);
  } else {
    bounds->intervals[term->id] = fresh;
    bounds->is_known[term->id] = TRUE;
  }
  return bounds->intervals[term->id];
}

gboolean
stv_bounds_narrow (StvBounds *bounds, const StvNode *term, StvInterval limits)
{
  StvInterval old = stv_bounds_get (bounds, term);

  if (stv_bounds_are_empty (old) || (limits.low <= old.low && limits.high >= old.high))
    return FALSE;

  StvInterval new = { MAX (old.low, limits.low), MIN (old.high, limits.high) };

  if (stv_bounds_are_empty (new))
    new = STV_EMPTY_INTERVAL;
  else if (term->op == STV_OP_VARIABLE)
    new = hull_within (stv_model_declaration (bounds->model, term->value), new);
  bounds->intervals[term->id] = new;
  return TRUE;
}
