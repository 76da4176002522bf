/* What each atom means. */
#pragma once

#include "model/model.h"
#include "model/number.h"

/* The truth value of an atom. The operands are the values of its children in order, a list giving all of its
 * own. Each has a value. They may be reordered. */
StvNumber stv_atom_evaluate (const StvModel *model, const StvNode *atom, StvNumber *operands, gsize count);

/* Parts of the above, for operands that are exact and small enough to sum. Each pointer is into the operands,
 * so the later children follow it. */
gboolean stv_atom_disjunctive (const StvNumber *origins, const StvNumber *durations, gsize count);
gboolean stv_atom_cumulative (const StvNumber *origins, gsize count);
gboolean stv_atom_connected (const StvNumber *active, gsize vertex_count, gsize edge_count);
gboolean stv_atom_division (const StvNode *atom, const StvNumber *sizes, gsize operand_count);

/* The same, for operands that are exact or else beyond every literal. */
gboolean stv_atom_circuit (const StvNumber *successors, gsize count, gboolean is_complete);
gboolean stv_atom_inverse (const StvNumber *forward, gsize count, gsize backward_count);
gboolean stv_atom_regular (const StvNode *atom, StvNumber *symbols);
