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

static inline guint64
stv_restart_cutoff (StvRestartPolicy policy, guint64 run)
{
  if (policy == STV_RESTARTS_LUBY)
    return 100 * stv_luby (run);
  return policy == STV_RESTARTS_GEOMETRIC ? (guint64) MIN (100 * pow (1.5, (double) run), 0x1p62)
                                          : G_MAXUINT64 / 2;
}
