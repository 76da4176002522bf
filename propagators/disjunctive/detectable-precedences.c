/* Detectable precedences: a job that cannot end before another's latest start comes after it, so it starts
 * no earlier than all such jobs can be done.
 *
 * The rule is Vilím's. The algorithm is from Fahimi and Quimper, "Linear-time filtering algorithms for the
 * disjunctive constraint", AAAI 2014. */
#include "propagators/disjunctive/timeline.h"

#define NONE G_MAXUINT

static gboolean
apply (const StvWindow *window, gpointer scratch)
{
  const StvJob *jobs = window->jobs;
  gint64 completion = -STV_NEVER;
  guint next = 0;
  /* A job with a compulsory part would count as its own predecessor. It stays off the timeline until its
   * turn, and the jobs that follow it wait until then. */
  guint blocker = NONE;
  guint waiting = 0;

  stv_timeline_clear (scratch, window);
  for (guint i = 0; i < window->count; i++) {
    guint rank = window->by_ect[i];

    for (; next < window->count && jobs[window->by_lst[next]].lst < jobs[rank].ect; next++) {
      guint earlier = window->by_lst[next];

      if (jobs[earlier].lst >= jobs[earlier].ect) {
        completion = stv_timeline_add (scratch, earlier, jobs[earlier].duration, completion);
      } else {
        STV_TRY (blocker == NONE);
        blocker = earlier;
        waiting = i;
      }
    }
    if (blocker == NONE || blocker == rank)
      STV_TRY (stv_job_delay (window, &jobs[rank], completion));
    if (blocker == rank) {
      completion = stv_timeline_add (scratch, rank, jobs[rank].duration, completion);
      blocker = NONE;
      for (; waiting < i; waiting++)
        STV_TRY (stv_job_delay (window, &jobs[window->by_ect[waiting]], completion));
    }
  }
  return TRUE;
}

static const StvWindowRule rule = {
  .name = "disjunctive detectable precedences",
  .cost = STV_COST_SORTING,
  .needs_inner_orders = TRUE,
  .apply = apply,
};

static void
post (StvStore *store, const StvArguments *arguments)
{
  stv_window_rule_post (store, &arguments->resource, &rule,
                        stv_timeline_new (store, arguments->resource.count));
}

const StvAlgorithm stv_disjunctive_detectable_precedences = {
  .kind = STV_KIND_DISJUNCTIVE,
  .weakest = STV_LEVEL_BOUNDS,
  .strongest = STV_LEVEL_DOMAIN,
  .name = "detectable precedences",
  .cost = "O(n log n)",
  .paper = "Fahimi and Quimper, AAAI 2014",
  .post = post,
  .use_by_default = stv_window_rule_when_it_pays,
};
