/* Nogoods from restarts (Lecoutre, Sais, Tabary and Vidal 2007): each refutation on the last branch holds
 * wherever the decisions above it do. */
#include "engine/clause.h"
#include "search/tree.h"

/* A longer nogood hardly ever applies again. The search stays complete without it, since its runs grow. */
#define LONGEST_KEPT 100
#define FIRST_ROOM 4000

/* When the nogoods outgrow their room, the longer half goes, and the room grows a little. */
static void
make_room (StvTree *tree)
{
  const GPtrArray *clauses = tree->store->clauses;
  guint stored = clauses->len - tree->first_nogood;
  guint by_length[LONGEST_KEPT + 1] = { 0 };
  guint longest = 2;

  if (stored < FIRST_ROOM + tree->nogood_room)
    return;
  for (guint i = tree->first_nogood; i < clauses->len; i++)
    by_length[MIN (((const StvClause *) clauses->pdata[i])->count, LONGEST_KEPT)]++;
  for (guint kept = 0; longest < LONGEST_KEPT && kept + by_length[longest + 1] <= stored / 2;)
    kept += by_length[++longest];
  stv_clause_forget (tree->store, tree->first_nogood, longest);
  tree->nogood_room += FIRST_ROOM / 8;
}

gboolean
stv_tree_restart (StvTree *tree)
{
  StvStore *store = tree->store;
  /* When listing solutions, the nogoods are what keeps them from coming again. */
  gboolean keeps_all = tree->settings->projection != NULL;
  gboolean keeps_any = keeps_all || stv_search_uses (&tree->settings->options, STV_TECHNIQUE_NOGOODS);
  g_autofree StvLiteral *clause = g_new (StvLiteral, tree->step_count + 1);
  guint length = 0;

  stv_store_pop_to (store, 0);
  stv_move (store, STV_MOVE_RESTART, stv_truth (store, TRUE));
  tree->statistics->restarts++;
  if (!keeps_all)
    make_room (tree);
  for (guint i = 0;
       keeps_any && i < tree->step_count && (keeps_all || length < LONGEST_KEPT) && !store->is_refuted; i++) {
    const StvStep *step = &tree->steps[i];

    if (!step->is_refuted) {
      clause[length++] = stv_literal_negate (step->decision.literal);
    } else if (length > 0 && !(i + 1 < tree->step_count && stv_step_subsumes (step + 1, step))) {
      clause[length] = step->decision.refutation;
      stv_store_require (store, stv_clause_add (store, clause, length + 1));
      tree->statistics->nogoods++;
      if (tree->settings->on_nogood != NULL)
        tree->settings->on_nogood (clause, length + 1, tree->settings->data);
    }
  }
  return stv_tree_return_to_root (tree);
}
