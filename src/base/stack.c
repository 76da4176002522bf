#include "base/stack.h"

#define MODEST_DEPTH 200
#define BASE_BYTES ((gsize) 8 << 20)
/* Enough for the padded frames of a sanitizer build. Only the pages that are touched cost memory. */
#define BYTES_PER_LEVEL ((gsize) 4 << 10)

typedef struct {
  void (*function) (gpointer);
  gpointer data;
} Call;

static gpointer
run (gpointer data)
{
  const Call *call = data;

  call->function (call->data);
  return NULL;
}

gboolean
stv_call_with_stack (guint depth, void (*function) (gpointer), gpointer data)
{
  if (depth <= MODEST_DEPTH) {
    function (data);
    return TRUE;
  }

  Call call = { function, data };
  pthread_t thread;

  return stv_thread_start (&thread, depth, run, &call) && pthread_join (thread, NULL) == 0;
}

gboolean
stv_thread_start (pthread_t *thread, guint depth, gpointer (*function) (gpointer), gpointer data)
{
  pthread_attr_t attributes;

  pthread_attr_init (&attributes);
  pthread_attr_setstacksize (&attributes, BASE_BYTES + depth * BYTES_PER_LEVEL);
  gboolean started = pthread_create (thread, &attributes, function, data) == 0;
  pthread_attr_destroy (&attributes);
  return started;
}
