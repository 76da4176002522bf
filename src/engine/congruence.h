/* The integers that leave one remainder, and the Chinese remainder theorem. */
#pragma once

#include "base/integer.h"

typedef struct {
  StvWide remainder;
  StvWide modulus;
} StvCongruence;

/* Keeps the x for which factor * x leaves the same remainder as `product`; returns FALSE if there are none.
 * The factor and the modulus have no common divisor, and they and the earlier modulus lie within STV_LIMIT.
 */
gboolean stv_congruence_require (StvCongruence *congruence, StvWide factor, StvWide product, StvWide modulus);

/* The least member that is at least `value`. */
StvWide stv_congruence_round_up (StvCongruence congruence, StvWide value);
