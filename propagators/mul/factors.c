/* Trial division, then Pollard's rho method (BIT 15, 1975) with the Miller-Rabin test. */
#include "propagators/mul/factors.h"

#include "base/bits.h"
#include "base/integer.h"

#define TRIAL_LIMIT 128
#define STEPS_PER_GCD 32

static guint64
multiply (guint64 a, guint64 b, guint64 modulus)
{
  return (guint64) ((unsigned __int128) a * b % modulus);
}

static guint64
power (guint64 base, guint64 exponent, guint64 modulus)
{
  guint64 result = 1;

  for (; exponent > 0; exponent /= 2, base = multiply (base, base, modulus))
    if (exponent % 2 == 1)
      result = multiply (result, base, modulus);
  return result;
}

/* For a number with no factor below TRIAL_LIMIT. The first twelve primes decide every number below 2^64. */
static gboolean
is_prime (guint64 number)
{
  static const guint8 bases[] = { 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37 };
  int twos = stv_lowest_bit (number - 1);

  if (number < TRIAL_LIMIT * TRIAL_LIMIT)
    return TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (bases); i++) {
    guint64 residue = power (bases[i], (number - 1) >> twos, number);

    if (residue == 1)
      continue;
    for (int squarings = 1; squarings < twos && residue != number - 1; squarings++)
      residue = multiply (residue, residue, number);
    if (residue != number - 1)
      return FALSE;
  }
  return TRUE;
}

/* A divisor above 1 of a composite number; with bad luck, the number itself. */
static guint64
rho (guint64 number, guint64 increment, guint steps_per_gcd, guint64 *work)
{
  guint64 slow = 2;
  guint64 fast = 2;
  guint64 divisor = 1;

  while (divisor == 1) {
    guint64 product = 1;

    for (guint step = 0; step < steps_per_gcd; step++) {
      slow = multiply (slow, slow, number) + increment;
      fast = multiply (fast, fast, number) + increment;
      fast = multiply (fast, fast, number) + increment;
      product = multiply (product, MAX (slow, fast) - MIN (slow, fast), number);
    }
    divisor = (guint64) stv_gcd (product, number);
    *work += 10 * steps_per_gcd + 100;
  }
  return divisor;
}

static guint64
split (guint64 number, guint64 *work)
{
  guint64 divisor = rho (number, 1, STEPS_PER_GCD, work);

  /* Small factors all turn up within one batch, so go on by single steps. */
  for (guint64 increment = 1; divisor == number; increment++)
    divisor = rho (number, increment, 1, work);
  return divisor;
}

guint
stv_factorise (guint64 number, guint64 *primes, guint64 *work)
{
  guint count = 0;

  *work += 2 * TRIAL_LIMIT;
  for (guint64 trial = 2; trial < TRIAL_LIMIT; trial += 1 + trial % 2)
    for (; number % trial == 0; number /= trial)
      primes[count++] = trial;
  while (number > 1) {
    guint64 prime = number;
    guint place = count++;

    while (!is_prime (prime))
      prime = split (prime, work);
    for (; place > 0 && primes[place - 1] > prime; place--)
      primes[place] = primes[place - 1];
    primes[place] = prime;
    number /= prime;
  }
  return count;
}
