/* Interval arithmetic: each result encloses every value that the operation has on the operands' values. */
#pragma once

#include "base/integer.h"

/* An end at +-STV_UNBOUNDED stands for "no bound on this side". A low end never passes STV_UNBOUNDED / 2, nor
 * a high end its negation, so that a huge value is not mistaken for an exact one. */
#define STV_UNBOUNDED ((StvWide) 1 << 125)

typedef struct {
  StvWide low;
  StvWide high;
} StvInterval;

static inline gboolean
stv_interval_fits (StvInterval a)
{
  return a.low >= -STV_LIMIT && a.high <= STV_LIMIT;
}

StvInterval stv_interval_add (StvInterval a, StvInterval b);
StvInterval stv_interval_negate (StvInterval a);
StvInterval stv_interval_abs (StvInterval a);
StvInterval stv_interval_multiply (StvInterval a, StvInterval b);

/* These three leave out a zero divisor and negative exponents; if nothing is left, the result is arbitrary.
 */
StvInterval stv_interval_divide (StvInterval dividend, StvInterval divisor, gboolean truncates);
StvInterval stv_interval_remainder (StvInterval dividend, StvInterval divisor, gboolean truncates);
StvInterval stv_interval_power (StvInterval base, StvInterval exponent);
