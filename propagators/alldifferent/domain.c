/* Alldifferent to domain consistency. A solution is a matching of the views to values that covers all views,
 * so a value goes if its edge is in no such matching. matching/matching.h finds one, and tells the other
 * edges by their strongly connected components. Régin, "A filtering algorithm for constraints of difference
 * in CSPs", AAAI 1994. */
#include "propagators/alldifferent/alldifferent.h"
#include "propagators/alldifferent/family.h"

StvStatus
stv_alldifferent_narrow_domains (StvStore *store, gpointer domain_views)
{
  StvDomainViews *self = domain_views;
  StvSieve *sieve = &self->sieve;

  /* Two open views are left to the algorithm by value. */
  if (!stv_sieve_load (store, sieve, &self->matching.graph, self->views))
    return sieve->open < 3 ? STV_ENTAILED : STV_FIXPOINT;

  guint unmatched = stv_matching_maximize (store, &self->matching);

  STV_TRY (unmatched == 0);
  STV_TRY (stv_matching_prune (store, &self->matching, self->views, sieve->others, sieve->other_count));
  return self->rest;
}

static void
post (StvStore *store, const StvArguments *arguments)
{
  static const StvPropagatorClass class = { "alldifferent on domains", STV_COST_QUADRATIC,
                                            stv_alldifferent_narrow_domains };
  const StvView *views = arguments->alldifferent.views;
  guint count = arguments->alldifferent.count;

  if (count < 3)
    return;

  StvDomainViews *self = stv_new (store, StvDomainViews, 1);

  self->views = stv_copy (store, views, count);
  self->rest = stv_any_share_variable (views, count) ? STV_UNSETTLED : STV_FIXPOINT;
  self->sieve = stv_sieve_new (store, count);

  StvPropagator *propagator = stv_alldifferent_new_if_in_word (store, self, count);

  if (propagator == NULL)
    propagator = stv_propagator_new (store, &class, self, count);
  propagator->work = 8;
  stv_watch_broadly (store, propagator, views, count, STV_EVENT_DOMAIN);
  /* While the graph would exceed the limits in matching/value-graph.h, Hall intervals prune. */
  if (!stv_matching_init (store, &self->matching, views, count, count - 1))
    stv_alldifferent_bounds.post (store, arguments);
}

const StvAlgorithm stv_alldifferent_domain = {
  .kind = STV_KIND_ALLDIFFERENT,
  .weakest = STV_LEVEL_DOMAIN,
  .strongest = STV_LEVEL_DOMAIN,
  .name = "matching and components",
  .cost = "O(n d / 64) a lost match",
  .paper = "Régin, AAAI 1994",
  .post = post,
  .use_by_default = stv_alldifferent_use_of_domain,
};
