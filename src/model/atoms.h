/* What each atom means. */
#pragma once

#include "model/model.h"
#include "model/number.h"

/* The truth value of an atom. The operands are the values of its children in order, a list giving all of its
 * own. Each has a value. They may be reordered. */
StvNumber stv_atom_evaluate (const StvModel *model, const StvNode *atom, StvNumber *operands, gsize count);
