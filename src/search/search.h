/* Searching a compiled problem for one solution, for all, or for the best. */
#pragma once

#include "compile/compile.h"
#include "search/tree.h"

typedef struct StvSearch StvSearch;

/* Starts the store. The model is the one that was compiled. All three arguments must outlive the search. */
StvSearch *stv_search_new (const StvModel *model, StvProblem *problem, const StvSearchSettings *settings);
void stv_search_free (StvSearch *search);

/* Reports solutions until it is told to stop. Returns TRUE if it has proved that there are no more, or no
 * better ones. */
gboolean stv_search_run (StvSearch *search);

/* Between runs: later solutions must satisfy one of the literals. What the search has learned still holds. */
void stv_search_require (StvSearch *search, const StvLiteral *literals, guint count);

/* The rest is for one of several workers. */

/* Whether the user has asked for one plain tree, which workers can only divide. */
gboolean stv_search_is_one_descent (const StvSearchSettings *settings);

StvTree *stv_search_get_tree (StvSearch *search);
StvOutlook stv_search_get_outlook (const StvSearch *search);

/* In the settings' `between_runs`: the brancher of a strategy, or the user's own choice, ready for a run. */
StvBrancher *stv_search_get_brancher (StvSearch *search, guint strategy);

/* Likewise: takes another worker's solution, a value for each engine variable, as the best. */
void stv_search_adopt (StvSearch *search, const gint64 *values);

/* See stv_tree_retrace(). */
gboolean stv_search_retrace (StvSearch *search, StvStep step, gboolean propagates);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvSearch, stv_search_free)
