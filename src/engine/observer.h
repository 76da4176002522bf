/* The observer hook: whoever traces or profiles a run hears of each step of propagation and each move of the
 * search. Observing never changes the search.
 *
 * Only the plain propagation loop has the hooks, so they cost a store without an observer nothing. */
#pragma once

#include "engine/propagator.h"

/* Why the search, and no constraint, narrows a domain. */
typedef enum {
  STV_MOVE_BRANCH,
  STV_MOVE_REFUTATION,
  STV_MOVE_PROBE,
  STV_MOVE_FAILED_PROBE,  /* the opposite of a probe that failed */
  STV_MOVE_NEIGHBOURHOOD, /* its target for the objective */
  STV_MOVE_KEEP,          /* a value of the best solution, in a neighbourhood */
  STV_MOVE_HINT,
  STV_MOVE_SETTLE,      /* a value of an independent part that is solved */
  STV_MOVE_IMPROVEMENT, /* on the best solution */
  STV_MOVE_RESTART,     /* this one narrows nothing */
} StvMove;

/* One run of a watch or a propagator. */
typedef struct {
  guint32 constraint;
  const char *kind;
  gboolean is_watch;
  gboolean has_pruned; /* this and the rest are known once it has run */
  gboolean has_failed;
  StvVariable *last_pruned;
} StvCall;

struct StvObserver {
  /* Any of these may be NULL. */
  void (*before_call) (StvObserver *self, const StvCall *call);
  void (*after_call) (StvObserver *self, const StvCall *call);
  void (*after_move) (StvObserver *self, StvMove move, StvLiteral literal, gboolean has_failed);
  /* Domains may have changed outside any call or move. The trail of the current level still lists them. */
  void (*catch_up) (StvObserver *self);
  void (*before_pop) (StvObserver *self, guint depth);

  const char *rule; /* the program's own branching rule, while the search takes a branch that it chose */

  /* The engine's own. */
  StvCall call;
  gboolean is_in_call;
  gsize mark;          /* the length of the trail at the latest look */
  GHashTable *differs; /* the constraint of each disequality, since merging their watches forgets it */
};

/* Before anything is posted. An observer follows one store at a time, until it is cleared. */
void stv_observer_attach (StvObserver *observer, StvStore *store);
void stv_observer_clear (StvObserver *observer);

/* The rest is for a store that has an observer. */
StvStatus stv_propagate_plainly (StvStore *store, guint64 pause);
void stv_observer_begin (StvStore *store, guint32 constraint, const char *kind);
void stv_observer_begin_watch (StvStore *store, const StvWatch *watch);
/* Returns `result`, for which 0 is a failure. */
int stv_observer_end (StvStore *store, int result);
gboolean stv_observer_move (StvStore *store, StvMove move, StvLiteral literal);
/* Tells the observer if a domain has changed behind its back. */
void stv_observer_catch_up (StvStore *store);
/* Forgets what has changed so far. */
void stv_observer_mark (StvStore *store);

void stv_observer_note_differ (StvStore *store, const StvVariable *variable, const StvWatch *watch);
/* Runs a merged watch of the fixed variable one disequality at a time. */
gboolean stv_observer_run_differs (StvStore *store, const StvVariable *variable, const StvWatch *watch);

/* stv_enforce(), for the search. */
STV_ALWAYS_INLINE gboolean
stv_move (StvStore *store, StvMove move, StvLiteral literal)
{
  return G_UNLIKELY (store->observer != NULL) ? stv_observer_move (store, move, literal)
                                              : stv_enforce (store, literal);
}

/* For a propagator that works for several constraints: this one is about to prune. */
static inline void
stv_blame (StvStore *store, guint32 constraint)
{
  store->cause = constraint;
  if (G_UNLIKELY (store->observer != NULL) && store->observer->call.constraint != constraint) {
    stv_observer_end (store, TRUE);
    stv_observer_begin (store, constraint, store->observer->call.kind);
  }
}
