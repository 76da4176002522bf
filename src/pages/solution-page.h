/* The page of `stevia FILE --html PAGE`. It hears of solutions as they are found. */
#pragma once

#include "stevia/solver.h"

typedef struct StvSolutionPage StvSolutionPage;

/* `name` is the model's file, and `start_time` is monotonic. The model must outlive the page. */
StvSolutionPage *stv_solution_page_new (const StvModel *model, const char *name, gint64 start_time);
void stv_solution_page_free (StvSolutionPage *page);

void stv_solution_page_add (StvSolutionPage *page, const StvSolution *solution);

/* For a solver that has returned. `enumerates` says that solutions were listed or counted. */
gboolean stv_solution_page_save (StvSolutionPage *page, const StvSolver *solver, gboolean enumerates,
                                 const char *path, GError **error);
