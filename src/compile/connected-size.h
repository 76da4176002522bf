/* Tells connectivity how many vertices are active, where another statement counts the same formulas. */
#pragma once

#include "compile/compiler.h"

/* Call this once the model's statements are compiled. What it posts is redundant. */
void stv_compile_connected_sizes (StvCompiler *compiler, const StvModel *model);
