/* Branching by the choices that the user or the model names. */
#pragma once

#include "compile/compile.h"
#include "search/brancher.h"
#include "search/settings.h"

/* It branches on the projection, then on the other declared variables, and last on the compiler's own. Among
 * each of the first two, the phases of a plan come first. */
StvBrancher *stv_textbook_new (const StvProblem *problem, const StvSearchSettings *settings);
