/* Bounds that creep: constraints that push one another's bounds a few values at a time, over huge domains. */
#pragma once

#include "engine/store.h"

/* What is known about one long propagation. */
typedef struct StvCreep StvCreep;

StvCreep *stv_creep_new (StvStore *store);
void stv_creep_free (StvCreep *creep);

/* Called at each pause of that propagation, with changes and propagators still waiting. It may narrow
 * domains, and returns FALSE if it proves that there is no solution. */
gboolean stv_creep_examine (StvCreep *creep);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvCreep, stv_creep_free)
