/* The store owns the variables and the constraints on them, and can return to an earlier state.
 *
 * Life cycle: add variables and constraints, stv_store_start(), then alternate stv_store_push(), changes to
 * domains, stv_propagate() and stv_store_pop(). */
#pragma once

#include "base/arena.h"
#include "engine/view.h"

typedef struct StvPropagator StvPropagator;
typedef struct StvCondition StvCondition;
typedef struct StvObserver StvObserver;

/* Cheaper propagators reach their fixpoint before a dearer one runs. */
typedef enum {
  STV_COST_CONSTANT,
  STV_COST_LINEAR,
  STV_COST_SORTING,
  STV_COST_QUADRATIC,
  STV_COST_HIGHEST,
  STV_COST_COUNT
} StvCost;

/* The cause of a change that search made, or a nogood. */
#define STV_NO_CONSTRAINT 0

/* A variable's state before a change. */
typedef struct {
  gint64 sides[2];
  guint64 word;
  StvVariable *variable;
} StvSnapshot;

/* Both sides, to be copied at once. */
typedef gint64 __attribute__ ((vector_size (16), aligned (8), may_alias)) StvSides;

/* Undoing writes through this type, whatever the word's own. */
typedef guint64 __attribute__ ((may_alias)) StvAnyWord;

typedef struct {
  StvAnyWord *place;
  guint64 value;
} StvSavedWord;

typedef struct {
  StvVariable *variable;
  guint index;
} StvSavedGap;

/* The lengths of the three trails when a level began. */
typedef struct {
  gsize snapshots;
  gsize words;
  guint gaps;
} StvLevel;

typedef struct {
  guint32 constraint;
  guint32 variable;
} StvMembership;

/* A list, linked through the propagators. */
typedef struct {
  StvPropagator *first;
  StvPropagator **end; /* the link after the last; what it holds means nothing */
} StvQueue;

struct StvStore {
  /* The trail. A variable goes on it once for each stamp, and every push and pop takes a new stamp. */
  StvSnapshot *snapshot_top;
  StvSavedWord *word_top;
  StvSavedWord *word_end;
  guint64 stamp;

  /* The variables that changed and whose watches have not run yet, each as it was before. */
  StvSnapshot *change_head;
  StvSnapshot *change_tail;
  StvSnapshot *changes;
  gsize change_room; /* how many may be taken before those that wait must move back to the front */
  guint32 cause;     /* the constraint at work; after a failure, the one that failed */

  guint32 waiting_costs; /* a bit for each queue that is not empty */
  StvQueue queues[STV_COST_COUNT];
  StvPropagator **polled; /* see stv_watch_broadly(); it ends with NULL, and is NULL without any */

  guint64 work; /* effort so far, in units of about one watch; it takes the place of a clock */
  guint64 propagations;
  StvObserver *observer; /* or NULL */

  StvSnapshot *snapshots;
  StvSnapshot *snapshot_limit; /* a trail that ends before it has room for every variable */
  gsize snapshot_capacity;
  StvSavedWord *words;
  GArray *saved_gaps; /* StvSavedGap */
  StvLevel *levels;
  guint level_capacity;
  guint depth;

  StvArena arena;
  GPtrArray *variables; /* the first is the constant 0 */
  GPtrArray *propagators;
  GPtrArray *clauses;
  guint32 constraint_count;
  GArray *memberships; /* StvMembership: which variables each constraint is on */
  GArray *backlog;     /* see backlog.h; or NULL */
  GHashTable *shared;  /* see stv_store_share() */

  /* These apply to the propagators that are being posted. */
  StvCondition *condition;
  gboolean posts_optional;

  guint64 most_removals; /* beyond which a propagator defers them: see screen.h */
  gboolean has_deferrals;

  gboolean is_started;
  gboolean is_refuted; /* posting met a contradiction */

  /* Asked now and then during a long propagation. Once it says yes, every propagation fails, which then
   * proves nothing. */
  gboolean (*should_stop) (gpointer data);
  gpointer stop_data;
  gboolean is_interrupted;
};

StvStore *stv_store_new (void);
void stv_store_free (StvStore *store);

/* A variable with the values low..high, of which there must be one. */
StvView stv_variable_new (StvStore *store, gint64 low, gint64 high);

static inline StvVariable *
stv_store_variable (const StvStore *store, guint index)
{
  return store->variables->pdata[index];
}

static inline StvView
stv_constant (const StvStore *store, gint64 value)
{
  return stv_plus (stv_view_of (stv_store_variable (store, 0)), value);
}

/* Zeroed memory that lives as long as the store. */
#define stv_new(store, Type, count) stv_arena_new (&(store)->arena, Type, count)
#define stv_copy(store, items, count)                                                                        \
  stv_arena_copy (&(store)->arena, items, sizeof *(items) * (gsize) (count))

/* A slot, NULL at first, in which constraints with an equal key find read-only data that they can share. */
gpointer *stv_store_share (StvStore *store, gconstpointer key, gsize key_size);

/* Numbers a new constraint, so that changes and failures can be blamed on it. */
guint32 stv_store_add_constraint (StvStore *store);
void stv_store_add_member (StvStore *store, guint32 constraint, StvView view);

/* Takes the result of narrowing a domain while posting; FALSE makes the first propagation fail. */
static inline void
stv_store_require (StvStore *store, gboolean holds)
{
  store->is_refuted |= !holds;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvStore, stv_store_free)

#include "engine/trail.h"
