/* A weighted sum of flags, which are 0/1 views, between two limits. It is a rule: see rule.h.
 *
 * The flags are sorted by weight and the open ones are a bit set. So one look at the heaviest open flag tells
 * whether there is anything to prune, and pruning only ever takes the heaviest. */
#pragma once

#include "engine/propagator.h"

enum { STV_FLAGS_RISE, STV_FLAGS_FALL };

typedef struct StvFlagSum {
  gint64 slacks[2];     /* how much weight may yet go up, and how much down */
  gint64 first_word;    /* of `open` that is not empty */
  const StvTerm *terms; /* the heaviest first; after the last comes one without weight, which stays open */
  StvPropagator *propagator;
  /* The flags that are not in the slacks yet. Without a lower limit, that includes some that are down. */
  guint64 open[];
} StvFlagSum;

/* The terms add up to at most `limit`, or exactly to it. Each is a variable of its own with two adjacent
 * values, under the conditions of stv_meter_init(). */
void stv_rule_flags (StvStore *store, const StvTerm *terms, guint count, gint64 limit, gboolean is_equality);

/* Fixes the flags that are too heavy to go one of the two ways. */
gboolean stv_flags_prune (StvStore *store, StvFlagSum *sum);
