/* Prime factors of 63-bit numbers. */
#pragma once

#include <glib.h>

/* Writes the primes of a positive number in ascending order, with repeats, and returns how many there are: at
 * most 62. Adds the number of steps that it took to `work`. */
guint stv_factorise (guint64 number, guint64 *primes, guint64 *work);
