/* Branching by a program's own rule. */
#pragma once

#include "compile/compile.h"
#include "search/brancher.h"
#include "search/settings.h"

/* Follows the options' rule, and asks the fallback, which it takes, wherever the rule does not decide. */
StvBrancher *stv_custom_brancher_new (const StvModel *model, const StvProblem *problem,
                                      const StvSearchSettings *settings, StvBrancher *fallback);
