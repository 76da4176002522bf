#include "search/tree.h"

#include "engine/propagate.h"
#include "engine/screen.h"

#define WORK_BETWEEN_POLLS 20000

/* While the branch has no more refutations than this, merging them is not worth its time. */
#define MOST_UNMERGED_STEPS 32

/* After this many refutations in a row have been merged, their level is redone, to free their trail. */
#define MOST_MERGED_STEPS 4096

void
stv_tree_init (StvTree *tree, StvStore *store, const StvSearchSettings *settings)
{
  *tree = (StvTree){ store,
                     settings,
                     settings->statistics,
                     stv_truth (store, TRUE),
                     .multiplicity = 1,
                     .poll_interval = WORK_BETWEEN_POLLS,
                     .first_nogood = store->clauses->len };
}

void
stv_tree_clear (StvTree *tree)
{
  g_free (tree->steps);
}

G_GNUC_NO_INLINE static void
poll (StvTree *tree)
{
  tree->next_poll = tree->store->work + tree->poll_interval;
  tree->store->is_interrupted |= tree->settings->should_stop (tree->settings->data);
}

inline gboolean
stv_tree_should_stop (StvTree *tree)
{
  if (G_UNLIKELY (tree->store->work >= tree->next_poll))
    poll (tree);
  return tree->store->is_interrupted || tree->statistics->fails >= tree->settings->options.fail_limit;
}

STV_ALWAYS_INLINE gboolean
visit (StvTree *tree, StvBrancher *brancher, const StvDecision *decision, gboolean is_refutation)
{
  StvStore *store = tree->store;
  gboolean survives = stv_move (store, is_refutation ? STV_MOVE_REFUTATION : STV_MOVE_BRANCH,
                                is_refutation ? decision->refutation : decision->literal)
                      && stv_move (store, STV_MOVE_IMPROVEMENT, tree->improvement) && stv_propagate (store)
                      && (brancher->narrow == NULL || brancher->narrow (brancher));

  store->work += 16;
  tree->statistics->nodes++;
  tree->statistics->fails += !survives;
  if (brancher->observe != NULL)
    brancher->observe (brancher, decision, is_refutation, !survives);
  return survives;
}

static gboolean
descend (StvTree *tree, StvBrancher *brancher)
{
  StvStep *step = &tree->steps[tree->step_count++];

  step->is_refuted = FALSE;
  stv_store_push (tree->store);
  tree->statistics->depth = MAX (tree->statistics->depth, tree->store->depth);
  return visit (tree, brancher, &step->decision, FALSE);
}

/* Returns whether deferred removals have overtaken the decision that was just chosen. */
static gboolean
is_outdated (StvTree *tree)
{
  StvStatus status = stv_screen (tree->store, tree->steps[tree->step_count].decision.literal);

  if (status == STV_FIXPOINT)
    return FALSE;
  tree->must_backtrack = status == STV_FAILED || !stv_propagate (tree->store);
  tree->statistics->fails += tree->must_backtrack;
  return TRUE;
}

G_GNUC_NO_INLINE static void
redo_level (StvTree *tree, StvBrancher *brancher)
{
  guint first = tree->step_count;

  while (first > 0 && tree->steps[first - 1].is_refuted)
    first--;
  if (first == 0)
    return;

  StvDecision decision = stv_decide (tree->steps[first - 1].decision.literal);

  stv_store_pop (tree->store);
  stv_store_push (tree->store);
  /* These held together a moment ago, in smaller domains, so none fails. */
  stv_move (tree->store, STV_MOVE_BRANCH, decision.literal);
  /* What the brancher noted on the trail went with the level, such as which values are no longer alike.
   * Without its tag, the decision is not rated a second time. */
  if (brancher->observe != NULL)
    brancher->observe (brancher, &decision, FALSE, FALSE);
  for (guint i = first; i + 1 < tree->step_count; i++)
    stv_move (tree->store, STV_MOVE_REFUTATION, tree->steps[i].decision.refutation);
}

/* Going through a billion values one by one must not take a billion steps of memory. */
G_GNUC_NO_INLINE static void
merge_with_previous (StvTree *tree, StvBrancher *brancher)
{
  StvStep *step = &tree->steps[tree->step_count - 1];

  if (!stv_step_subsumes (step, step - 1))
    return;
  step->decision.share += step[-1].decision.share * (1 - step->decision.share);
  step[-1] = *step;
  tree->step_count--;
  if (++tree->merged_steps % MOST_MERGED_STEPS == 0)
    redo_level (tree, brancher);
}

/* Leaves the latest decision that is not yet refuted on top of the branch. FALSE if there is none. */
static gboolean
find_open_step (StvTree *tree)
{
  while (tree->step_count > tree->floor && tree->steps[tree->step_count - 1].is_refuted)
    tree->step_count--;
  return tree->step_count > tree->floor;
}

static gboolean
refute (StvTree *tree, StvBrancher *brancher)
{
  stv_store_pop (tree->store);
  tree->steps[tree->step_count - 1].is_refuted = TRUE;
  if (G_UNLIKELY (tree->step_count > tree->store->depth + MOST_UNMERGED_STEPS))
    merge_with_previous (tree, brancher);
  return visit (tree, brancher, &tree->steps[tree->step_count - 1].decision, TRUE);
}

/* Other completions of a solution would only repeat it. */
static void
leave_completion (StvTree *tree)
{
  while (tree->step_count > 0 && tree->steps[tree->step_count - 1].decision.only_completes)
    if (!tree->steps[--tree->step_count].is_refuted)
      stv_store_pop (tree->store);
}

static inline void
make_room_for_step (StvTree *tree)
{
  if (tree->step_count == tree->step_capacity) {
    tree->step_capacity = 2 * tree->step_capacity + 64;
    tree->steps = g_renew (StvStep, tree->steps, tree->step_capacity);
  }
}

gboolean
stv_tree_retrace (StvTree *tree, StvStep step, gboolean propagates)
{
  StvStore *store = tree->store;

  make_room_for_step (tree);
  tree->steps[tree->step_count++] = step;
  if (!step.is_refuted)
    stv_store_push (store);
  tree->must_backtrack =
      !stv_enforce (store, step.is_refuted ? step.decision.refutation : step.decision.literal)
      || (propagates && !stv_propagate (store));
  return !tree->must_backtrack;
}

StvTreeResult
stv_tree_explore (StvTree *tree, StvBrancher *brancher, StvBudget budget)
{
  guint64 work_limit = budget.descent_end != 0 ? budget.descent_end : G_MAXUINT64;

  if (tree->must_backtrack)
    leave_completion (tree);
  for (;;) {
    if (tree->must_backtrack) {
      if (!find_open_step (tree))
        return tree->store->is_interrupted ? STV_TREE_STOPPED : STV_TREE_EXHAUSTED;
      if (stv_tree_should_stop (tree))
        return STV_TREE_STOPPED;
      tree->must_backtrack = !refute (tree, brancher);
      work_limit = MIN (work_limit, budget.work);
      continue;
    }
    if (stv_tree_should_stop (tree))
      return STV_TREE_STOPPED;
    if (tree->statistics->fails >= budget.fails || tree->store->work >= work_limit || tree->must_pause)
      return STV_TREE_SPENT;
    make_room_for_step (tree);
    if (!brancher->choose (brancher, &tree->steps[tree->step_count].decision)) {
      tree->must_backtrack = TRUE;
      return STV_TREE_SOLUTION;
    }
    if (G_LIKELY (!tree->store->has_deferrals) || !is_outdated (tree))
      tree->must_backtrack = !descend (tree, brancher);
  }
}

gboolean
stv_tree_return_to_root (StvTree *tree)
{
  StvStore *store = tree->store;

  stv_store_pop_to (store, 0);
  tree->step_count = tree->floor = 0;
  tree->must_backtrack = FALSE;
  stv_store_require (store,
                     stv_move (store, STV_MOVE_IMPROVEMENT, tree->improvement) && stv_propagate (store));
  return !store->is_refuted;
}

StvTreeResult
stv_tree_pause_between_runs (StvTree *tree)
{
  if (tree->settings->between_runs != NULL)
    tree->settings->between_runs (tree->settings->data);
  return tree->store->is_refuted ? STV_TREE_EXHAUSTED : STV_TREE_SPENT;
}

void
stv_tree_demand_better (StvTree *tree, gint64 value)
{
  StvLiteral better = stv_at_most (tree->settings->objective, value - 1);

  if (better.tagged_side != tree->improvement.tagged_side || better.value > tree->improvement.value)
    tree->improvement = better;
}

gboolean
stv_tree_report_solution (StvTree *tree)
{
  if (tree->settings->objective.side != NULL)
    stv_tree_demand_better (tree, stv_min (tree->settings->objective));
  return tree->settings->on_solution (tree->multiplicity, tree->settings->data);
}

void
stv_tree_report_bound (const StvTree *tree)
{
  if (tree->settings->objective.side != NULL)
    tree->settings->on_bound (stv_min (tree->settings->objective), tree->settings->data);
}
