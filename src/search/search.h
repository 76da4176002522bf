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

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvSearch, stv_search_free)
