/* Rules: the commonest small constraints, which live in the watch lists themselves. None may be posted under
 * stv_condition_begin(). Views and constants must be modest: see stv_is_modest(). */
#pragma once

#include "engine/propagator.h"

/* x <= y, for views of different variables. */
void stv_rule_precedence (StvStore *store, StvView x, StvView y);

/* Whether a literal can be the condition of the next rule: it is a bound, by a small value. */
gboolean stv_rule_takes_condition (StvLiteral condition);

/* If the condition holds, x <= y. */
void stv_rule_precedence_if (StvStore *store, StvLiteral condition, StvView x, StvView y);

/* x + y + z <= limit, for views of different variables. */
void stv_rule_triple (StvStore *store, StvView x, StvView y, StvView z, gint64 limit);

#define STV_MOST_SUM_TERMS 8

/* Views of different variables, from three to STV_MOST_SUM_TERMS, add up to the total. */
void stv_rule_sum (StvStore *store, const StvView *views, guint count, gint64 total);

/* No two of the views are equal. It takes a watch for each ordered pair. */
void stv_rule_differ (StvStore *store, const StvView *views, guint count);

/* For each value of a variable in word form, the values of another that go with it; a lookup takes four at
 * once. */
typedef struct StvSupports StvSupports;

/* Every table has room for this many lookups. */
#define STV_LEAST_NIBBLES 4

/* Bit j of rows[i] says that the target's base + j goes with the source's base + i. There are at most 64
 * rows, and the source has no value past them. */
const StvSupports *stv_supports_new (StvStore *store, const guint64 *rows, guint row_count);

/* Each value of two different variables in word form has a support in the other. */
void stv_rule_supports (StvStore *store, StvVariable *x, StvVariable *y, const StvSupports *x_to_y,
                        const StvSupports *y_to_x);

/* The engine keeps a meter's slack up to date, and wakes the propagator only when the slack is small. */
typedef struct StvMeter {
  gint64 slack;     /* the limit less the least value of the sum */
  gint64 threshold; /* wake when the slack is below this; change it with stv_set() */
  gint64 floor;     /* fail at once when the slack is below this */
  guint64 stamp;
  StvPropagator *propagator;
} StvMeter;

/* Coefficients are positive, and neither the sum of the products, with or without the views' offsets, nor the
 * limit may come near 2^62. `threshold` and `floor` are left to the caller. */
void stv_meter_init (StvStore *store, StvMeter *meter, StvPropagator *propagator, const StvTerm *terms,
                     guint count, gint64 limit);
