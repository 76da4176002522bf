#include "model/number.h"

#define ENDLESS STV_NUMBER_INFINITY

/* An end that overflowed toward the inside is still a bound, just not a tight one. */
static StvNumber
between (StvWide low, StvWide high)
{
  return (StvNumber){ MIN (low, ENDLESS - 1), MAX (high, 1 - ENDLESS) };
}

static StvWide
add_low_ends (StvWide a, StvWide b)
{
  StvWide sum;

  if (a == -ENDLESS || b == -ENDLESS)
    return -ENDLESS;
  if (__builtin_add_overflow (a, b, &sum))
    return a < 0 ? -ENDLESS : ENDLESS;
  return MAX (sum, -ENDLESS);
}

StvNumber
stv_number_add (StvNumber a, StvNumber b)
{
  return between (add_low_ends (a.low, b.low), -add_low_ends (-a.high, -b.high));
}

StvNumber
stv_number_abs (StvNumber a)
{
  return (StvNumber){ MAX (0, MAX (a.low, -a.high)), MAX (-a.low, a.high) };
}

static StvWide
multiply_ends (StvWide a, StvWide b)
{
  if ((a == (gint64) a && b == (gint64) b) || a == 0 || ABS (b) <= ENDLESS / ABS (a))
    return a * b;
  return (a < 0) == (b < 0) ? ENDLESS : -ENDLESS;
}

StvNumber
stv_number_multiply (StvNumber a, StvNumber b)
{
  StvWide low = multiply_ends (a.low, b.low);
  StvWide high = low;

  if (!stv_number_is_exact (a) || !stv_number_is_exact (b)) {
    StvWide corners[] = { multiply_ends (a.low, b.high), multiply_ends (a.high, b.low),
                          multiply_ends (a.high, b.high) };

    for (guint i = 0; i < G_N_ELEMENTS (corners); i++) {
      low = MIN (low, corners[i]);
      high = MAX (high, corners[i]);
    }
  }
  return between (low, high);
}

/* For a positive divisor, a Euclidean quotient rounds down. */
static StvWide
divide_end (StvWide dividend, StvWide divisor, gboolean truncates)
{
  if (ABS (dividend) == ENDLESS)
    return dividend;
  return dividend / divisor - (!truncates && dividend % divisor < 0);
}

StvNumber
stv_number_divide (StvNumber dividend, StvNumber divisor, gboolean truncates)
{
  StvNumber size = stv_number_abs (divisor);

  if (size.low == 0)
    return size.high == 0 ? STV_NUMBER_NONE : STV_NUMBER_UNKNOWN;

  /* The largest divisor brings an end nearest to zero, and the smallest leaves it farthest. */
  StvNumber quotient = { divide_end (dividend.low, dividend.low < 0 ? size.low : size.high, truncates),
                         divide_end (dividend.high, dividend.high < 0 ? size.high : size.low, truncates) };

  return divisor.low < 0 ? stv_number_negate (quotient) : quotient;
}

StvNumber
stv_number_remainder (StvNumber dividend, StvNumber divisor, gboolean truncates)
{
  StvNumber size = stv_number_abs (divisor);

  if (size.low == 0)
    return size.high == 0 ? STV_NUMBER_NONE : STV_NUMBER_UNKNOWN;
  if (stv_number_is_exact (dividend) && stv_number_is_exact (size)) {
    StvWide remainder = dividend.low % size.low;

    return stv_number (remainder < 0 && !truncates ? remainder + size.low : remainder);
  }
  if (stv_number_abs (dividend).high < size.low) {
    if (truncates || dividend.low >= 0)
      return dividend;
    if (dividend.high < 0)
      return stv_number_add (dividend, size);
  }

  StvWide largest = size.high == ENDLESS ? ENDLESS : size.high - 1;

  return (StvNumber){ truncates && dividend.low < 0 ? -largest : 0, largest };
}

static StvNumber
square_and_multiply (StvNumber base, StvWide exponent)
{
  StvNumber power = stv_number (1);

  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1)
      power = stv_number_multiply (power, base);
    if (exponent > 1)
      base = stv_number_multiply (base, base);
  }
  return power;
}

StvNumber
stv_number_power (StvNumber base, StvNumber exponent)
{
  if (exponent.low < 0)
    return exponent.high < 0 ? STV_NUMBER_NONE : STV_NUMBER_UNKNOWN;
  if (stv_number_is_exact (exponent))
    return square_and_multiply (base, exponent.low);
  if (base.low >= 2)
    return (StvNumber){ square_and_multiply (base, exponent.low).low, ENDLESS };
  if (stv_number_is_exact (base) && base.low >= 0 && exponent.low > 0)
    return base;
  return STV_NUMBER_UNKNOWN;
}

StvNumber
stv_number_compare (StvNumber a, StvComparison comparison, StvNumber b)
{
  gboolean may_be_less = a.low < b.high;
  gboolean may_be_greater = a.high > b.low;
  gboolean may_be_equal = a.low <= b.high && b.low <= a.high;

  switch (comparison) {
  case STV_EQUAL:
    return (StvNumber){ !may_be_less && !may_be_greater, may_be_equal };
  case STV_UNEQUAL:
    return (StvNumber){ !may_be_equal, may_be_less || may_be_greater };
  case STV_LESS_EQUAL:
    return (StvNumber){ !may_be_greater, may_be_less || may_be_equal };
  case STV_LESS:
    return (StvNumber){ !may_be_greater && !may_be_equal, may_be_less };
  case STV_GREATER_EQUAL:
    return (StvNumber){ !may_be_less, may_be_greater || may_be_equal };
  default:
    return (StvNumber){ !may_be_less && !may_be_equal, may_be_greater };
  }
}
