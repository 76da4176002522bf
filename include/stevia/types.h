/* Values, and the ways to compare them. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Constants and the values of variables lie within +-STV_LIMIT, ends included. The sum or difference of two
 * such values can therefore just overflow 64 bits. */
#define STV_LIMIT ((gint64) 1 << 62)

/* Stands where there is no value, as after the last of a domain. */
#define STV_NO_VALUE G_MAXINT64

typedef enum {
  STV_EQUAL,
  STV_UNEQUAL,
  STV_LESS_EQUAL,
  STV_LESS,
  STV_GREATER_EQUAL,
  STV_GREATER
} StvComparison;

/* Ends included. */
typedef struct {
  gint64 low;
  gint64 high;
} StvRange;

G_END_DECLS
