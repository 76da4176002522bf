#include "parallel/threads.h"

#include <sched.h>
#include <signal.h>

#include "base/stack.h"
#include "parallel/briefing.h"
#include "parallel/worker.h"

#define NANOSECONDS 1000000000

/* Microseconds. A subproblem usually comes sooner than a sleeping core would wake. */
#define SPIN_TIME 300

/* ThreadSanitizer sees through POSIX locks, and not through GLib's. */
typedef struct {
  StvThreads *threads;
  pthread_mutex_t lock;
  pthread_cond_t arrival;
  GQueue mail;
  pthread_t thread;
  StvSolver *twin; /* NULL unless the thread was started */
  GBytes *briefing;
  int busy_core;   /* that of the thread that started it */
  cpu_set_t cores; /* those that it may use */
} Member;

struct StvThreads {
  Member *members;
  guint size;
  gboolean has_own_cores;
  gint cancelled;
};

/* Each thread has its own copy of a message, so that the mailboxes are all that threads share. */
static GBytes *
copy_bytes (GBytes *bytes)
{
  return g_bytes_new (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
send_message (guint receiver, GBytes *message, gpointer data)
{
  Member *member = &((Member *) data)->threads->members[receiver];
  GBytes *copy = copy_bytes (message);

  pthread_mutex_lock (&member->lock);
  g_queue_push_tail (&member->mail, copy);
  pthread_mutex_unlock (&member->lock);
  pthread_cond_signal (&member->arrival);
}

static void
await_mail (Member *member, guint64 microseconds)
{
  struct timespec until = { 0 };
  gint64 start = g_get_monotonic_time ();

  while (member->threads->has_own_cores && member->mail.length == 0
         && g_get_monotonic_time () - start < SPIN_TIME) {
    pthread_mutex_unlock (&member->lock);
    sched_yield ();
    pthread_mutex_lock (&member->lock);
  }

  clock_gettime (CLOCK_MONOTONIC, &until);

  guint64 nanoseconds = (guint64) until.tv_nsec + 1000 * microseconds;

  until.tv_sec += (time_t) (nanoseconds / NANOSECONDS);
  until.tv_nsec = (long) (nanoseconds % NANOSECONDS);
  while (member->mail.length == 0 && pthread_cond_timedwait (&member->arrival, &member->lock, &until) == 0) {
  }
}

static GBytes *
receive_message (guint64 patience, gpointer data)
{
  Member *member = data;

  pthread_mutex_lock (&member->lock);
  if (patience > 0)
    await_mail (member, patience);

  GBytes *message = g_queue_pop_head (&member->mail);

  pthread_mutex_unlock (&member->lock);
  return message;
}

static StvTransport
transport_of (Member *member)
{
  return (StvTransport){ member->threads->size, send_message, receive_message, member };
}

StvThreads *
stv_threads_new (guint size)
{
  StvThreads *self = g_new (StvThreads, 1);
  pthread_condattr_t attributes;

  *self = (StvThreads){ g_new0 (Member, size), size, size > 1 && size <= g_get_num_processors () };
  pthread_condattr_init (&attributes);
  pthread_condattr_setclock (&attributes, CLOCK_MONOTONIC);
  for (Member *member = self->members; member < self->members + size; member++) {
    member->threads = self;
    pthread_mutex_init (&member->lock, NULL);
    pthread_cond_init (&member->arrival, &attributes);
  }
  pthread_condattr_destroy (&attributes);
  return self;
}

void
stv_threads_free (StvThreads *self)
{
  for (Member *member = self->members; member < self->members + self->size; member++)
    if (member->twin != NULL)
      pthread_join (member->thread, NULL);
  for (Member *member = self->members; member < self->members + self->size; member++) {
    g_clear_pointer (&member->twin, stv_twin_free);
    g_clear_pointer (&member->briefing, g_bytes_unref);
    g_queue_clear_full (&member->mail, (GDestroyNotify) g_bytes_unref);
    pthread_cond_destroy (&member->arrival);
    pthread_mutex_destroy (&member->lock);
  }
  g_free (self->members);
  g_free (self);
}

StvTransport
stv_threads_get_transport (StvThreads *self)
{
  return transport_of (self->members);
}

/* The kernel tends to leave a new thread on its parent's core for some milliseconds, which is much of a short
 * search. Either of the two may get to run first, so both call this. */
static void
leave_busy_core (const Member *member, pthread_t thread)
{
  cpu_set_t others = member->cores;

  if (member->busy_core < 0)
    return;
  CPU_CLR ((gsize) member->busy_core, &others);
  if (pthread_setaffinity_np (thread, sizeof others, &others) == 0)
    pthread_setaffinity_np (thread, sizeof member->cores, &member->cores);
}

static gpointer
work (gpointer data)
{
  Member *member = data;
  StvTransport transport = transport_of (member);

  leave_busy_core (member, pthread_self ());
  stv_worker_join (member->twin, &transport, (guint) (member - member->threads->members), member->briefing,
                   &member->threads->cancelled);
  return NULL;
}

gboolean
stv_threads_start (StvThreads *self, guint member, const StvSolver *solver, GBytes *briefing)
{
  Member *own = &self->members[member];
  sigset_t blocked;
  sigset_t before;

  own->twin = stv_twin_new (solver);
  own->briefing = copy_bytes (briefing);
  own->busy_core = self->has_own_cores && sched_getaffinity (0, sizeof own->cores, &own->cores) == 0
                       ? sched_getcpu ()
                       : -1;
  /* The program's signal handlers stay on its own threads. A new thread inherits the mask. */
  sigfillset (&blocked);
  pthread_sigmask (SIG_BLOCK, &blocked, &before);
  if (stv_thread_start (&own->thread, solver->hard->depth, work, own))
    leave_busy_core (own, own->thread);
  else
    g_clear_pointer (&own->twin, stv_twin_free);
  pthread_sigmask (SIG_SETMASK, &before, NULL);
  return own->twin != NULL;
}

void
stv_threads_cancel (StvThreads *self)
{
  g_atomic_int_set (&self->cancelled, TRUE);
}
