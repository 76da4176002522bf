/* The evaluator's arithmetic. A number is exact while it fits in 127 bits. Past that, bounds on it remain, so
 * that a huge number still compares correctly with an ordinary one. */
#pragma once

#include "base/integer.h"

/* As an end, it means that there is no bound on that side. */
#define STV_NUMBER_INFINITY ((StvWide) (~(unsigned __int128) 0 >> 1))

/* A truth value is 0, 1, or 0..1 when it cannot be told. */
typedef struct {
  StvWide low;
  StvWide high;
} StvNumber;

/* The result of a division by zero or of a negative exponent. */
#define STV_NUMBER_NONE ((StvNumber){ 1, 0 })
/* Nothing is known, not even whether there is a value. */
#define STV_NUMBER_UNKNOWN ((StvNumber){ -STV_NUMBER_INFINITY, STV_NUMBER_INFINITY })
#define STV_NUMBER_MAYBE ((StvNumber){ 0, 1 })

static inline StvNumber
stv_number (StvWide value)
{
  return (StvNumber){ value, value };
}

static inline gboolean
stv_number_is_exact (StvNumber a)
{
  return a.low == a.high;
}

static inline gboolean
stv_number_is_unknown (StvNumber a)
{
  return a.low == -STV_NUMBER_INFINITY && a.high == STV_NUMBER_INFINITY;
}

static inline StvNumber
stv_number_negate (StvNumber a)
{
  return (StvNumber){ -a.high, -a.low };
}

static inline StvNumber
stv_number_not (StvNumber truth)
{
  return (StvNumber){ 1 - truth.high, 1 - truth.low };
}

/* The operands of these have a value. */
StvNumber stv_number_add (StvNumber a, StvNumber b);
StvNumber stv_number_abs (StvNumber a);
StvNumber stv_number_multiply (StvNumber a, StvNumber b);
StvNumber stv_number_divide (StvNumber dividend, StvNumber divisor, gboolean truncates);
StvNumber stv_number_remainder (StvNumber dividend, StvNumber divisor, gboolean truncates);
StvNumber stv_number_power (StvNumber base, StvNumber exponent);
StvNumber stv_number_compare (StvNumber a, StvComparison comparison, StvNumber b);
