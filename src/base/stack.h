/* Room for recursion over deeply nested terms. */
#pragma once

#include <glib.h>
#include <pthread.h>

/* Calls the function on a stack that is large enough to recurse `depth` levels, at a few frames a level. That
 * is the caller's own stack when the depth is modest. Returns FALSE, without calling, if memory is short. */
gboolean stv_call_with_stack (guint depth, void (*function) (gpointer), gpointer data);

/* Starts a thread with such a stack, which GThread cannot do. */
gboolean stv_thread_start (pthread_t *thread, guint depth, gpointer (*function) (gpointer), gpointer data);
