/* The copy of the propagation loop that tells an observer of each call. */
#define STV_IS_OBSERVED 1

#include "engine/loop.h"

StvStatus
stv_propagate_observed (StvStore *store, guint64 pause)
{
  return propagate_until (store, pause);
}
