#include "engine/creep.h"

struct StvCreep {
  StvStore *store;
};

StvCreep *
stv_creep_new (StvStore *store)
{
  return g_memdup2 (&(StvCreep){ store }, sizeof (StvCreep));
}

void
stv_creep_free (StvCreep *creep)
{
  g_free (creep);
}

gboolean
stv_creep_examine (StvCreep *creep)
{
  return !creep->store->is_refuted;
}
