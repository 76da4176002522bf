/* Solving with several processes. The library divides the work, and the caller carries its messages. Every
 * process must run the same build of Stevia. Only the first needs the model. */
#pragma once

#include "stevia/solver.h"

G_BEGIN_DECLS

/* One process's view of the group, whose members are numbered from 0. Messages go only between the first and
 * another, and those between two members must arrive whole and in order. */
typedef struct {
  guint size;
  /* Must not wait for the receiver. Takes a reference if it keeps the message. */
  void (*send) (guint receiver, GBytes *message, gpointer data);
  /* Returns the next message, or NULL if none comes within so many microseconds. */
  GBytes *(*receive) (guint64 patience, gpointer data);
  gpointer data;
} StvTransport;

/* In the first process: stv_solver_solve() will share its work with the others, in place of threads. The
 * transport is copied. */
void stv_solver_set_transport (StvSolver *solver, const StvTransport *transport);

/* In each other process: works for the first one's solvers, one after another, until it is dismissed. */
void stv_cluster_serve (const StvTransport *transport, guint member);

/* In the first process, after the last solver: waits until the others have stopped serving. */
void stv_cluster_dismiss (const StvTransport *transport);

G_END_DECLS
