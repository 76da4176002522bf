/* What the files of alldifferent share. value.c, bounds.c and domain.c have the textbook algorithms, and the
 * others are their fast paths, which prune the same. */
#pragma once

#include "propagators/alldifferent/domain-sieve.h"
#include "propagators/registry.h"
#include "propagators/shared/matching/hall.h"
#include "propagators/shared/matching/matching.h"

/* The state of the algorithm on bounds. */
typedef struct {
  const StvView *views;
  guint count;
  gboolean shares_variables;
  StvHall *hall;
  StvRange *intervals;
} StvHallViews;

static inline void
stv_hall_views_reserve (StvStore *store, StvHallViews *self)
{
  self->hall = stv_hall_new (store, self->count);
  self->intervals = stv_new (store, StvRange, self->count);
}

/* bounds.c */
StvStatus stv_alldifferent_narrow_bounds (StvStore *store, gpointer hall_views);

/* The state of the algorithm on domains. */
typedef struct {
  const StvView *views;
  StvStatus rest; /* what a run returns that may have pruned */
  StvSieve sieve;
  StvMatching matching;
} StvDomainViews;

/* domain.c */
StvStatus stv_alldifferent_narrow_domains (StvStore *store, gpointer domain_views);

/* domain-word.c: a propagator without watches, or NULL. */
StvPropagator *stv_alldifferent_new_if_in_word (StvStore *store, StvDomainViews *plain, guint count);

/* Each of these returns FALSE, and posts nothing, unless the constraint is of its sort. */
gboolean stv_alldifferent_post_if_few (StvStore *store, const StvAlldifferent *all);   /* value-few.c */
gboolean stv_alldifferent_post_if_many (StvStore *store, const StvAlldifferent *all);  /* value-many.c */
gboolean stv_alldifferent_post_if_given (StvStore *store, const StvAlldifferent *all); /* value-given.c */
gboolean stv_alldifferent_post_if_in_word (StvStore *store, StvHallViews *plain);      /* bounds-word.c */

/* defaults.c: whether the default level prefers matching to Hall intervals, and how it uses each. */
gboolean stv_alldifferent_suits_matching (const StvAlldifferent *alldifferent);
StvUse stv_alldifferent_use_of_bounds (const StvArguments *arguments);
StvUse stv_alldifferent_use_of_domain (const StvArguments *arguments);
