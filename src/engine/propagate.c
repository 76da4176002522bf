#include "engine/propagate.h"

#include "engine/creep.h"
#include "engine/loop.h"
#include "engine/observer.h"

/* A propagation that takes this much work pauses, to see whether it should stop and whether bounds creep. */
#define FIRST_PAUSE (STV_WORK_PER_CHANGE * STV_LEAST_CHANGE_ROOM)
#define LONGEST_PAUSE 2000000

/* Moves the changes that wait to the front of their queue. */
G_GNUC_NO_INLINE static void
rewind_changes (StvStore *store)
{
  gsize count = (gsize) (store->change_tail - store->change_head);

  store->change_head = memmove (store->changes, store->change_head, count * sizeof (StvSnapshot));
  store->change_tail = store->changes + count;
}

/* Each change costs work, so with a limit on that, nothing has to check for the end of the queue. */
STV_ALWAYS_INLINE StvStatus
propagate_briefly (StvStore *store, guint64 work)
{
  if (G_UNLIKELY (store->change_head != store->changes))
    rewind_changes (store);

  StvStatus status = G_UNLIKELY (store->observer != NULL) ? stv_propagate_plainly (store, store->work + work)
                                                          : propagate_until (store, store->work + work);

  if (status == STV_FIXPOINT)
    store->change_head = store->change_tail = store->changes;
  return status;
}

static StvStatus
propagate_for (StvStore *store, guint64 work)
{
  guint64 pause = store->work + work;
  StvStatus status = STV_UNSETTLED;

  while (status == STV_UNSETTLED && store->work < pause)
    status = propagate_briefly (store, MIN (pause - store->work, STV_WORK_PER_CHANGE * store->change_room));
  return status;
}

static gboolean
examine (StvStore *store, StvCreep *creep)
{
  if (store->observer == NULL)
    return stv_creep_examine (creep);
  stv_observer_begin (store, STV_NO_CONSTRAINT, "creeping bounds");
  return stv_observer_end (store, stv_creep_examine (creep));
}

G_GNUC_NO_INLINE static gboolean
propagate_at_length (StvStore *store)
{
  g_autoptr (StvCreep) creep = stv_creep_new (store);
  StvStatus status = STV_UNSETTLED;

  for (guint64 stretch = FIRST_PAUSE; status == STV_UNSETTLED; stretch = MIN (2 * stretch, LONGEST_PAUSE)) {
    store->is_interrupted = store->should_stop != NULL && store->should_stop (store->stop_data);
    STV_TRY (!store->is_interrupted && examine (store, creep));
    status = propagate_for (store, stretch);
  }
  return status != STV_FAILED;
}

gboolean
stv_propagate (StvStore *store)
{
  if (G_UNLIKELY (store->is_refuted | store->is_interrupted))
    return FALSE;

  StvStatus status = propagate_briefly (store, FIRST_PAUSE);

  return G_UNLIKELY (status == STV_UNSETTLED) ? propagate_at_length (store) : status != STV_FAILED;
}
