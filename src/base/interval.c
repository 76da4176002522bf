#include "base/interval.h"

/* Rounds outwards, to ends that later arithmetic cannot overflow with. */
static StvInterval
enclose (StvWide low, StvWide high)
{
  return (StvInterval){ CLAMP (low, -STV_UNBOUNDED, STV_UNBOUNDED / 2),
                        CLAMP (high, -STV_UNBOUNDED / 2, STV_UNBOUNDED) };
}

static StvWide
magnitude (StvInterval a)
{
  return MAX (-a.low, a.high);
}

static StvWide
saturating_product (StvWide a, StvWide b)
{
  if (a != (gint64) a || b != (gint64) b) {
    if (a != 0 && ABS (b) > STV_UNBOUNDED / ABS (a))
      return (a < 0) != (b < 0) ? -STV_UNBOUNDED : STV_UNBOUNDED;
  }
  return CLAMP (a * b, -STV_UNBOUNDED, STV_UNBOUNDED);
}

/* The base is not negative. */
static StvWide
saturating_power (StvWide base, StvWide exponent)
{
  StvWide power = 1;

  if (base <= 1)
    return exponent == 0 ? 1 : base;
  for (; exponent > 0 && power < STV_UNBOUNDED; exponent--)
    power = saturating_product (power, base);
  return power;
}

StvInterval
stv_interval_add (StvInterval a, StvInterval b)
{
  return enclose (MIN (a.low, b.low) == -STV_UNBOUNDED ? -STV_UNBOUNDED : a.low + b.low,
                  MAX (a.high, b.high) == STV_UNBOUNDED ? STV_UNBOUNDED : a.high + b.high);
}

StvInterval
stv_interval_negate (StvInterval a)
{
  return (StvInterval){ -a.high, -a.low };
}

StvInterval
stv_interval_abs (StvInterval a)
{
  return enclose (MAX (0, MAX (a.low, -a.high)), magnitude (a));
}

StvInterval
stv_interval_multiply (StvInterval a, StvInterval b)
{
  StvWide p = saturating_product (a.low, b.low);
  StvWide q = saturating_product (a.low, b.high);
  StvWide r = saturating_product (a.high, b.low);
  StvWide s = saturating_product (a.high, b.high);

  return enclose (MIN (MIN (p, q), MIN (r, s)), MAX (MAX (p, q), MAX (r, s)));
}

static StvWide
quotient (StvWide dividend, StvWide divisor, gboolean truncates)
{
  if (ABS (dividend) == STV_UNBOUNDED)
    return dividend;
  return truncates ? dividend / divisor : stv_floor_divide (dividend, divisor);
}

static StvInterval
divide_by_positive (StvInterval dividend, StvInterval divisor, gboolean truncates)
{
  StvWide smallest = MAX (divisor.low, 1);

  return enclose (quotient (dividend.low, dividend.low < 0 ? smallest : divisor.high, truncates),
                  quotient (dividend.high, dividend.high < 0 ? divisor.high : smallest, truncates));
}

StvInterval
stv_interval_divide (StvInterval dividend, StvInterval divisor, gboolean truncates)
{
  if (divisor.low >= 0)
    return divisor.high > 0 ? divide_by_positive (dividend, divisor, truncates) : dividend;

  /* Under both roundings, negating the divisor negates the quotient. */
  StvInterval negative =
      stv_interval_negate (divide_by_positive (dividend, stv_interval_negate (divisor), truncates));

  if (divisor.high <= 0)
    return negative;

  StvInterval positive = divide_by_positive (dividend, divisor, truncates);

  return enclose (MIN (negative.low, positive.low), MAX (negative.high, positive.high));
}

StvInterval
stv_interval_remainder (StvInterval dividend, StvInterval divisor, gboolean truncates)
{
  StvWide largest = magnitude (divisor) == STV_UNBOUNDED ? STV_UNBOUNDED : MAX (magnitude (divisor) - 1, 0);

  if (truncates)
    return enclose (CLAMP (dividend.low, -largest, 0), CLAMP (dividend.high, 0, largest));
  return enclose (0, dividend.low >= 0 ? MIN (largest, dividend.high) : largest);
}

StvInterval
stv_interval_power (StvInterval base, StvInterval exponent)
{
  StvWide fewest = MAX (exponent.low, 0);
  StvWide most = MAX (exponent.high, 0);
  StvWide largest = MAX (saturating_power (magnitude (base), most), 1);

  if (base.low >= 0)
    return enclose (base.low == 0 ? 0 : saturating_power (base.low, fewest), largest);
  return enclose (fewest == most && most % 2 == 0 ? 0 : -largest, largest);
}
