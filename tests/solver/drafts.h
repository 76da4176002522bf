/* The parts of write_any_model()'s output, for tests that put them together in other ways. */
#pragma once

#include "tests/presolve/oracle.h"

/* The integers x0 to x3, the Booleans b0 to b2, and the relations. */
void put_declarations (Draft *draft);

/* A random formula on those. */
void put_formula (Draft *draft);
