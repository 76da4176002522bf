#include "engine/congruence.h"

static StvWide
modulo (StvWide value, StvWide modulus)
{
  g_assert (modulus > 0);
  return value - modulus * stv_floor_divide (value, modulus);
}

/* By Euclid's algorithm, for numbers without a common factor. */
static StvWide
invert (StvWide value, StvWide modulus)
{
  StvWide remainders[2] = { modulus, modulo (value, modulus) };
  StvWide factors[2] = { 0, 1 };
  guint larger = 0;

  for (; remainders[1 - larger] != 0; larger = 1 - larger) {
    StvWide quotient = remainders[larger] / remainders[1 - larger];

    remainders[larger] -= quotient * remainders[1 - larger];
    factors[larger] -= quotient * factors[1 - larger];
  }
  return factors[larger];
}

gboolean
stv_congruence_require (StvCongruence *congruence, StvWide factor, StvWide product, StvWide modulus)
{
  /* Write x as the earlier remainder plus t times the earlier modulus, and solve for t. */
  StvWide missing = product - factor * congruence->remainder;
  StvWide common = stv_gcd (congruence->modulus, modulus);
  StvWide period = modulus / common;

  if (missing % common != 0)
    return FALSE;

  StvWide t = modulo (missing / common, period) * invert (factor * (congruence->modulus / common), period);

  congruence->remainder += congruence->modulus * modulo (t, period);
  congruence->modulus *= period;
  return TRUE;
}

StvWide
stv_congruence_round_up (StvCongruence congruence, StvWide value)
{
  return value + modulo (congruence.remainder - value, congruence.modulus);
}
