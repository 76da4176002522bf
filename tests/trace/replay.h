/* Reads a trace's JSON lines as they come, keeps the domains that they tell, and compares those with the
 * engine's. */
#pragma once

#include "report/trace.h"
#include "tests/solver/judge.h"
#include "trace/values.h"

typedef struct Replay Replay;

struct Replay {
  Run *run;
  /* If not NULL, this sees each event before it is applied. */
  void (*inspect) (const Replay *replay, const StvTraceEvent *event);
  GPtrArray *domains; /* StvValues, by variable, at the current node */
  guint counts[STV_TRACE_CUT + 1];
  guint causes[STV_CAUSE_SEARCH + 1];
  guint comparisons;

  StvTraceReport report;
  GArray *path;
  GPtrArray *expected; /* the engine's domains right after the latest decision, until they are compared */
  gboolean has_failed;
};

/* Solves with a trace. The caller sets `run` and `inspect`, and zeroes the rest. */
void replay_solve (Replay *replay, guint64 limit);
