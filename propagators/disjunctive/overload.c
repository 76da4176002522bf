/* Overload checking: the jobs that must be done by some time must fit before it.
 *
 * Fahimi and Quimper, "Linear-time filtering algorithms for the disjunctive constraint", AAAI 2014. */
#include "propagators/disjunctive/timeline.h"

static gboolean
apply (const StvWindow *window, gpointer scratch)
{
  gint64 completion = -STV_NEVER;

  stv_timeline_clear (scratch, window);
  for (guint i = 0; i < window->count; i++) {
    const StvJob *job = &window->jobs[window->by_lct[i]];

    completion = stv_timeline_add (scratch, window->by_lct[i], job->duration, completion);
    STV_TRY (completion <= job->lct);
  }
  return TRUE;
}

static const StvWindowRule rule = {
  .name = "disjunctive overload checking",
  .cost = STV_COST_SORTING,
  .is_symmetric = TRUE,
  .apply = apply,
};

static void
post (StvStore *store, const StvArguments *arguments)
{
  stv_window_rule_post (store, &arguments->resource, &rule,
                        stv_timeline_new (store, arguments->resource.count));
}

const StvAlgorithm stv_disjunctive_overload = {
  .kind = STV_KIND_DISJUNCTIVE,
  .weakest = STV_LEVEL_BOUNDS,
  .strongest = STV_LEVEL_BOUNDS,
  .name = "overload checking",
  .cost = "O(n log n)",
  .paper = "Fahimi and Quimper, AAAI 2014",
  .post = post,
  .use_by_default = stv_window_rule_on_request, /* edge finding includes it */
};
