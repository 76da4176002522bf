/* How many failures a run may take before the search restarts. */
#pragma once

#include <math.h>

#include "search/settings.h"

/* 1 1 2 1 1 2 4 1 1 2 ..., counting from 0 (Luby, Sinclair and Zuckerman 1993). */
static inline guint64
stv_luby (guint64 index)
{
  guint64 position = index + 1;

  while ((position & (position + 1)) != 0)
    position -= stv_bit (stv_highest_bit (position)) - 1;
  return (position + 1) / 2;
}

/* What the policies of the command line start from. */
static inline StvRestarts
stv_usual_restarts (StvRestartPolicy policy)
{
  return (StvRestarts){ policy, 100, 1.5 };
}

/* Long nogoods are forgotten, so only runs that grow make a search complete: even constant ones do, slowly.
 */
static inline guint64
stv_restart_cutoff (StvRestarts restarts, guint64 run)
{
  double factor = 1;

  if (restarts.policy == STV_RESTARTS_AUTO || restarts.policy == STV_RESTARTS_NONE)
    return G_MAXUINT64 / 2;
  if (restarts.policy == STV_RESTARTS_LUBY)
    factor = (double) stv_luby (run);
  else if (restarts.policy == STV_RESTARTS_LINEAR)
    factor = (double) run + 1;
  else if (restarts.policy == STV_RESTARTS_GEOMETRIC)
    factor = pow (restarts.growth, (double) run);
  return (guint64) MIN ((double) restarts.scale * factor, 0x1p62)
         + (factor < 2 && restarts.policy != STV_RESTARTS_LUBY ? run / 64 : 0);
}
