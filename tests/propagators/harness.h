/* One harness for every propagator. A test describes a subject: how to draw a shape, when the constraint
 * holds, how to post it, and what each level claims. See test-alldifferent.c for an example.
 *
 * The harness draws domains for the shape, posts the constraint at each level that the registry has for it
 * and at the default level, and walks up and down random branches. At each node it checks against brute force
 * that no solution is lost and no non-solution accepted, and that claims of a fixpoint or of entailment are
 * true. Unless a variable is repeated, it also checks the claimed consistency, and that each level prunes at
 * least what the weaker one does.
 *
 * STEVIA_TEST_SEED=n replays the one trial that a failure names; STEVIA_TEST_TRIALS=n runs n trials. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/random.h"
#include "propagators/registry.h"

#define STV_SHAPE_VIEWS 40
#define STV_SHAPE_VALUES 160
#define STV_SHAPE_CONSTANTS 1024

/* The values that a view may have, ascending. */
typedef struct {
  gint64 values[STV_SHAPE_VALUES];
  guint count;
  gboolean is_spread;
} StvCandidates;

typedef struct {
  /* These are the test's own, to describe its instance with. They start as zero. */
  guint sizes[4];
  gint64 constants[STV_SHAPE_CONSTANTS];

  guint count;      /* of views so far */
  gboolean is_wide; /* spread values lie far apart, or spread views are wider while they are posted */
  StvRandom random;

  /* The harness's own. */
  StvCandidates candidates[STV_SHAPE_VIEWS];
  gint64 limit, origin, stride, gap;
} StvShape;

/* A random number in low..high. */
gint64 stv_shape_pick (StvShape *shape, gint64 low, gint64 high);

/* Adds `count` views, each with some of the values low..high. Booleans are 0..1. */
void stv_shape_add (StvShape *shape, guint count, gint64 low, gint64 high);

/* Adds one view with some of the given values, which may come in any order. */
void stv_shape_add_among (StvShape *shape, const gint64 *values, guint count);

/* Maps small numbers to this trial's values: often to themselves, but also far from zero, far apart, or
 * against the limit. The map never descends, but numbers that it takes past the limit coincide there. */
gint64 stv_shape_spread (const StvShape *shape, gint64 number);

/* Adds `count` views that may have any values, and draws those from the spread of low..high. */
void stv_shape_add_spread (StvShape *shape, guint count, gint64 low, gint64 high);

/* Flags, which may be combined. */
typedef enum {
  STV_CLAIM_NONE = 0,
  STV_CLAIM_FORWARD = 1,  /* once the other views are fixed, each value is in a solution */
  STV_CLAIM_BOUNDS_R = 2, /* each bound passes `has_real_support` */
  STV_CLAIM_BOUNDS_Z = 4, /* each bound is in a solution within the others' bounds, where those are close */
  STV_CLAIM_BOUNDS_D = 8, /* each bound is in a solution */
  STV_CLAIM_DOMAIN = 16,  /* each value is in a solution */
} StvClaim;

/* In each callback, `values` and `views` are in the order in which `draw` added them. The fields are
 * in the order in which a test writes them, whatever that costs in padding. */
typedef struct { /* NOLINT(clang-analyzer-optin.performance.Padding) */
  const char *name;
  StvKind kind; /* gives the levels; STV_KIND_TOTAL for the default level alone */
  void (*draw) (StvShape *shape);
  gboolean (*holds) (const StvShape *shape, const gint64 *values);
  void (*post) (StvStore *store, const StvShape *shape, const StvView *views, StvConsistency level);
  StvClaim claims[STV_LEVEL_DOMAIN + 1]; /* by level, for every view */

  /* The rest is optional. */

  /* Takes the place of `claims` where they depend on the view, the shape or the current domains. */
  StvClaim (*claim) (const StvShape *shape, const StvView *views, StvConsistency level, guint index);
  gboolean (*has_real_support) (const StvShape *shape, const StvView *views, guint index, gint64 value);
  /* Returns the name of a rule of this level that would still prune the current domains, or NULL. */
  const char *(*find_unapplied_rule) (const StvShape *shape, const StvView *views, StvConsistency level);

  gboolean weakens_when_wide; /* it claims nothing for a wide shape */
  gboolean stops_early;       /* a further run may prune more, as when a run has a budget */
  gint64 limit;               /* of the magnitude of values and offsets, if less than STV_LIMIT */
  guint trials;               /* if not 400 */
} StvSubject;

/* Describes the first fault found, or returns NULL. */
char *stv_harness_find_fault (const StvSubject *subject);

/* Fails the current cmocka test on a fault. */
void stv_harness_run (const StvSubject *subject);

/* An entry for an array of cmocka tests. */
#define STV_HARNESS_TEST(subject)                                                                            \
  (struct CMUnitTest)                                                                                        \
  {                                                                                                          \
    .name = (subject).name, .test_func = stv_harness_test, .initial_state = (void *) &(subject)              \
  }

void stv_harness_test (void **state);
