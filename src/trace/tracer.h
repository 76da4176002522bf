/* The tracer turns what the observer hears into events about the model's own variables and statements. */
#pragma once

#include "search/incidence.h"
#include "trace/scene.h"

/* A node on the way from the root to the current one. */
typedef struct {
  guint64 number;
  guint level;    /* of the store, when it was opened */
  guint replaced; /* the length of the scene's list then */
  gboolean has_failed;
} StvTraceNode;

typedef struct {
  StvWitness witness;
  StvTraceFunc function;
  gpointer data;
  guint64 limit;
  gint *cancelled; /* the solver's */
  guint64 event_count;
  guint64 node_count;
  guint64 latest_node; /* as the latest event had it, like the next */
  guint latest_depth;
  gboolean is_cut;
  gboolean has_bound;
  gint64 bound;

  /* Of the current stage. */
  GArray *path; /* StvTraceNode */
  StvScene *scene;
  StvIncidence *incidence;
  guint64 looks; /* at operands, for the reasons of the current call */
} StvTracer;

/* Why domains changed. With an origin, reasons are worked out; otherwise the text is the reason. */
typedef struct {
  StvCause cause;
  const char *text;
  const StvOrigin *origin;
  gboolean is_clause;
} StvGround;

/* tracer.c */
StvWitness *stv_tracer_new (guint64 limit, gint *cancelled, StvTraceFunc function, gpointer data);
/* Fills in the node, and hands the event on unless the trace is cut. */
void stv_tracer_emit (StvTracer *self, StvTraceEvent event);
void stv_tracer_open_node (StvTracer *self, StvTraceType type, const char *label);

static inline StvTraceNode *
stv_tracer_node (const StvTracer *self)
{
  return &g_array_index (self->path, StvTraceNode, self->path->len - 1);
}

/* removals.c. Tells what the variables have lost in the engine, and brings the scene up to date. */
void stv_tracer_tell_removals (StvTracer *self, const GPtrArray *variables, StvGround ground);
void stv_tracer_tell_failure (StvTracer *self, StvGround ground);
/* Tells how the engine's first domains differ from the declared ones. */
void stv_tracer_tell_start (StvTracer *self);

/* moves.c */
void stv_tracer_tell_move (StvTracer *self, StvMove move, StvLiteral literal, gboolean has_failed);
