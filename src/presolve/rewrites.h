/* The rewrites. presolve.c has their names, order and budgets. Each expects simplified statements, but is
 * sound on any. */
#pragma once

#include "presolve/presolver.h"

void stv_rewrite_simplify (StvPresolver *presolver);
void stv_rewrite_bounds (StvPresolver *presolver);
