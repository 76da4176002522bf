/* A plain statement of mul, div, mod and pow, for tests to compare with. */
#pragma once

#include "tests/propagators/harness.h"

/* Past STV_LIMIT if there is no value. */
static inline StvWide
reference_value (StvKind kind, gboolean truncates, StvWide x, StvWide y)
{
  const StvWide none = 2 * (StvWide) STV_LIMIT;

  if (kind == STV_KIND_MUL)
    return x * y;
  if (kind == STV_KIND_POW) {
    StvWide power = 1;

    /* By then a power is past the limit, or repeats with period 2. */
    for (StvWide left = y > 100 ? 100 + y % 2 : y; left > 0 && ABS (power) <= STV_LIMIT; left--)
      power *= x;
    return y < 0 ? none : power;
  }
  if (y == 0)
    return none;

  StvWide remainder = truncates ? x % y : (x % y + ABS (y)) % ABS (y);

  return kind == STV_KIND_MOD ? remainder : (x - remainder) / y;
}
