#include "propagators/mul/product.h"

#include "propagators/mul/factors.h"

#define MOST_PRIMES 62

/* Steps through the divisors like an odometer: `taken` has a bit for each prime in the divisor, and of equal
 * primes the first are taken first. Returns FALSE after the last. */
static gboolean
next_divisor (const guint64 *primes, guint count, guint64 *taken, guint64 *divisor)
{
  guint i = stv_lowest_bit (~*taken);

  STV_TRY (i < count);
  *taken |= stv_bit (i);
  for (guint j = 0; primes[j] != primes[i]; j++) {
    *taken &= ~stv_bit (j);
    *divisor /= primes[j];
  }
  *divisor *= primes[i];
  return TRUE;
}

gboolean
stv_narrow_to_divisors (StvStore *store, StvBox *box)
{
  StvBox hull = STV_EMPTY_BOX;

  for (gint64 above = 0; above <= box->z.high - box->z.low; above++) {
    gint64 z = box->z.low + above;
    guint64 primes[MOST_PRIMES];
    guint count = stv_factorise (z, primes, &store->work);
    guint64 taken = 0;
    guint64 divisor = 1;

    do {
      gint64 x = (gint64) divisor;
      gint64 y = z / x;

      if (x >= box->x.low && x <= box->x.high && y >= box->y.low && y <= box->y.high)
        stv_box_join (&hull, (StvBox){ { x, x }, { y, y }, { z, z } });
      stv_add_work (store, 6);
    } while (next_divisor (primes, count, &taken, &divisor));
  }
  *box = hull;
  return hull.x.low <= hull.x.high;
}
