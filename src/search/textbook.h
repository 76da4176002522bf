/* The named variable and value choices, as the textbooks define them and with nothing added. */
#pragma once

#include "compile/compile.h"
#include "search/brancher.h"
#include "search/settings.h"

/* It branches on the projection, then on the other declared variables, and last on the compiler's own. */
StvBrancher *stv_textbook_new (const StvProblem *problem, const StvSearchSettings *settings);
