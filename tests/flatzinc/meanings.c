#include "tests/flatzinc/meanings.h"

#include <string.h>

#define A (arguments[0].at[0])
#define B (arguments[1].at[0])
#define C (arguments[2].at[0])

#define MEANING(name, formula)                                                                               \
  static gboolean name (const Values *arguments)                                                             \
  {                                                                                                          \
    return formula;                                                                                          \
  }

static gint64
dot (const Values *arguments)
{
  gint64 sum = 0;

  for (guint i = 0; i < arguments[0].count; i++)
    sum += arguments[0].at[i] * arguments[1].at[i];
  return sum;
}

static guint
occurrences (Values values, gint64 value)
{
  guint count = 0;

  for (guint i = 0; i < values.count; i++)
    count += values.at[i] == value;
  return count;
}

static guint
distinct (Values values)
{
  guint count = 0;

  for (; values.count > 0; values.count--)
    count += occurrences (values, values.at[values.count - 1]) == 1;
  return count;
}

static gboolean
is_extreme (gint64 value, Values values, int sign)
{
  for (guint i = 0; i < values.count; i++)
    if (sign * values.at[i] > sign * value)
      return FALSE;
  return occurrences (values, value) > 0;
}

static gint64
compare_lexically (Values left, Values right)
{
  for (guint i = 0; i < MIN (left.count, right.count); i++)
    if (left.at[i] != right.at[i])
      return left.at[i] - right.at[i];
  return (gint64) left.count - right.count;
}

static gboolean
power (const Values *arguments)
{
  gint64 product = 1;

  for (gint64 i = 0; i < ABS (B); i++)
    product *= A;
  return B >= 0 ? C == product : product != 0 && C == 1 / product;
}

static gboolean
cardinality (const Values *arguments)
{
  for (guint i = 0; i < arguments[1].count; i++)
    if (occurrences (arguments[0], arguments[1].at[i]) != arguments[2].at[i])
      return FALSE;
  return TRUE;
}

static gboolean
table (const Values *arguments)
{
  guint width = arguments[0].count;

  for (guint row = 0; row < arguments[1].count; row += width)
    if (memcmp (arguments[0].at, arguments[1].at + row, width * sizeof (gint64)) == 0)
      return TRUE;
  return FALSE;
}

/* Without heights, each is 1. */
static gboolean
fits (const Values *arguments, const Values *heights, gint64 limit)
{
  for (gint64 time = -10; time <= 10; time++) {
    gint64 load = 0;

    for (guint i = 0; i < arguments[0].count; i++)
      if (arguments[0].at[i] <= time && time < arguments[0].at[i] + arguments[1].at[i])
        load += heights != NULL ? heights->at[i] : 1;
    if (load > limit)
      return FALSE;
  }
  return TRUE;
}

/* clang-format off */
MEANING (is_eq, A == B)
MEANING (sum_eq, dot (arguments) == C)
MEANING (is_ne, A != B)
MEANING (sum_ne, dot (arguments) != C)
MEANING (is_le, A <= B)
MEANING (sum_le, dot (arguments) <= C)
MEANING (is_lt, A < B)
MEANING (sum_lt, dot (arguments) < C)
MEANING (is_ge, A >= B)
MEANING (sum_ge, dot (arguments) >= C)
MEANING (is_gt, A > B)
MEANING (sum_gt, dot (arguments) > C)
MEANING (absolute, ABS (A) == B)
MEANING (plus, A + B == C)
MEANING (times, A * B == C)
MEANING (quotient, B != 0 && A / B == C)
MEANING (modulo, B != 0 && A % B == C)
MEANING (lesser, MIN (A, B) == C)
MEANING (greater, MAX (A, B) == C)
MEANING (least, is_extreme (A, arguments[1], -1))
MEANING (greatest, is_extreme (A, arguments[1], 1))
MEANING (element, A >= 1 && A <= arguments[1].count && arguments[1].at[A - 1] == C)
MEANING (member, occurrences (arguments[1], A) > 0)
MEANING (differ, (A != B) == C)
MEANING (clause, occurrences (arguments[0], TRUE) + occurrences (arguments[1], FALSE) > 0)
MEANING (all, (occurrences (arguments[0], FALSE) == 0) == B)
MEANING (any, (occurrences (arguments[0], TRUE) > 0) == B)
MEANING (odd, occurrences (arguments[0], TRUE) % 2 == 1)
MEANING (all_different, distinct (arguments[0]) == arguments[0].count)
MEANING (counted, occurrences (arguments[0], B) == C)
MEANING (nvalue, A == distinct (arguments[1]))
MEANING (precedes, compare_lexically (arguments[0], arguments[1]) < 0)
MEANING (precedes_or_is, compare_lexically (arguments[0], arguments[1]) <= 0)
MEANING (cumulative, fits (arguments, &arguments[2], arguments[3].at[0]))
MEANING (disjunctive, fits (arguments, NULL, 1))

const Meaning meanings[] = {
  { "int_eq", "ii", is_eq, 'h' },
  { "bool_eq", "bb", is_eq, 'h' },
  { "int_lin_eq", "CIc", sum_eq, 'h' },
  { "bool_lin_eq", "CBi", sum_eq, 'h' },
  { "int_ne", "ii", is_ne, 'h' },
  { "bool_ne", "bb", is_ne, 'h' },
  { "int_lin_ne", "CIc", sum_ne, 'h' },
  { "bool_lin_ne", "CBi", sum_ne, 'h' },
  { "int_le", "ii", is_le, 'h' },
  { "bool_le", "bb", is_le, 'h' },
  { "int_lin_le", "CIc", sum_le, 'h' },
  { "bool_lin_le", "CBi", sum_le, 'h' },
  { "int_lt", "ii", is_lt, 'h' },
  { "bool_lt", "bb", is_lt, 'h' },
  { "int_lin_lt", "CIc", sum_lt, 'h' },
  { "bool_lin_lt", "CBi", sum_lt, 'h' },
  { "int_ge", "ii", is_ge, 'h' },
  { "bool_ge", "bb", is_ge, 'h' },
  { "int_lin_ge", "CIc", sum_ge, 'h' },
  { "bool_lin_ge", "CBi", sum_ge, 'h' },
  { "int_gt", "ii", is_gt, 'h' },
  { "bool_gt", "bb", is_gt, 'h' },
  { "int_lin_gt", "CIc", sum_gt, 'h' },
  { "bool_lin_gt", "CBi", sum_gt, 'h' },
  { "int_abs", "ii", absolute },
  { "int_plus", "iii", plus },
  { "int_times", "iii", times },
  { "int_div", "iii", quotient },
  { "int_mod", "iii", modulo },
  { "int_min", "iii", lesser },
  { "int_max", "iii", greater },
  { "int_pow", "iii", power },
  { "int_pow_fixed", "ici", power },
  { "bool2int", "bi", is_eq },
  { "array_int_minimum", "iE", least },
  { "array_int_maximum", "iE", greatest },
  { "array_int_element", "iCi", element, 'h' },
  { "array_var_int_element", "iIi", element, 'h' },
  { "array_bool_element", "iBb", element, 'h' },
  { "array_var_bool_element", "iBb", element, 'h' },
  { "set_in", "is", member, 'h' },
  { "bool_not", "bb", is_ne, 'r' },
  { "bool_xor", "bb", is_ne },
  { "bool_xor", "bbb", differ, 'r' },
  { "bool_and", "bbb", lesser, 'r' },
  { "bool_or", "bbb", greater, 'r' },
  { "bool_clause", "BD", clause, 'h' },
  { "array_bool_and", "Bb", all, 'r' },
  { "array_bool_or", "Bb", any, 'r' },
  { "array_bool_xor", "B", odd, 'h' },
  { "fzn_all_different_int", "I", all_different, 'h' },
  { "fzn_count_eq", "Iii", counted, 'h' },
  { "fzn_nvalue", "iI", nvalue, 'h' },
  { "fzn_global_cardinality", "JCI", cardinality, 'h' },
  { "fzn_lex_less_int", "IJ", precedes, 'h' },
  { "fzn_lex_less_bool", "BD", precedes, 'h' },
  { "fzn_lex_lesseq_int", "IJ", precedes_or_is, 'h' },
  { "fzn_lex_lesseq_bool", "BD", precedes_or_is, 'h' },
  { "stevia_table", "ER", table, 'h' },
  { "fzn_cumulative", "INNn", cumulative, 'h' },
  { "stevia_disjunctive", "IN", disjunctive, 'h' },
};
/* clang-format on */

const guint meaning_count = G_N_ELEMENTS (meanings);
