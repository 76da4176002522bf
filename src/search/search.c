#include "search/search.h"

#include "engine/clause.h"
#include "engine/propagate.h"
#include "search/restarts.h"
#include "search/textbook.h"

struct StvSearch {
  const StvModel *model;
  StvProblem *problem;
  StvTree tree;
  StvBrancher *textbook;
};

StvSearch *
stv_search_new (const StvModel *model, StvProblem *problem, const StvSearchSettings *settings)
{
  StvSearch *search = g_new0 (StvSearch, 1);

  search->model = model;
  search->problem = problem;
  problem->store->should_stop = settings->should_stop;
  problem->store->stop_data = settings->data;
  stv_store_start (problem->store);
  stv_tree_init (&search->tree, problem->store, settings);
  return search;
}

void
stv_search_free (StvSearch *search)
{
  g_clear_pointer (&search->textbook, stv_brancher_free);
  stv_tree_clear (&search->tree);
  g_free (search);
}

/* Restarts only help a choice that can differ the next time, and only until a first solution is found. */
static StvRestartPolicy
restart_policy (const StvSearchSettings *settings)
{
  const StvSearchOptions *options = &settings->options;
  gboolean varies = options->variable == STV_VARIABLE_AUTO || options->variable == STV_VARIABLE_DOM_WDEG
                    || options->variable == STV_VARIABLE_RANDOM || options->value == STV_VALUE_RANDOM;

  if (options->restarts != STV_RESTARTS_AUTO)
    return options->restarts;
  return varies && (settings->projection == NULL || settings->statistics->solutions == 0) ? STV_RESTARTS_LUBY
                                                                                          : STV_RESTARTS_NONE;
}

static StvTreeResult
run_textbook (StvSearch *search)
{
  StvTree *tree = &search->tree;

  if (search->textbook == NULL)
    search->textbook = stv_textbook_new (search->problem, tree->settings);
  for (guint64 run = 0;; run++) {
    StvBudget budget = { tree->statistics->fails + stv_restart_cutoff (restart_policy (tree->settings), run),
                         G_MAXUINT64 };
    StvTreeResult result;

    stv_tree_report_bound (tree);
    while ((result = stv_tree_explore (tree, search->textbook, budget)) == STV_TREE_SOLUTION)
      if (!stv_tree_report_solution (tree))
        return STV_TREE_STOPPED;
    if (result != STV_TREE_SPENT)
      return result;
    if (!stv_tree_restart (tree))
      return STV_TREE_EXHAUSTED;
  }
}

gboolean
stv_search_run (StvSearch *search)
{
  StvTreeResult result = STV_TREE_EXHAUSTED;

  if (stv_tree_return_to_root (&search->tree))
    result = run_textbook (search);
  else
    search->tree.statistics->fails++;
  return result == STV_TREE_EXHAUSTED && !search->problem->store->is_interrupted;
}

void
stv_search_require (StvSearch *search, const StvLiteral *literals, guint count)
{
  StvStore *store = search->problem->store;

  stv_store_pop_to (store, 0);
  stv_store_require (store, stv_clause_add (store, literals, count));
  search->tree.first_nogood = store->clauses->len;
}
