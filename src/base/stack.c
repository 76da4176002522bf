#include "base/stack.h"

#include <pthread.h>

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

  /* GThread has no way to set a stack size. */
  Call call = { function, data };
  pthread_attr_t attributes;
  pthread_t thread;

  pthread_attr_init (&attributes);
  pthread_attr_setstacksize (&attributes, BASE_BYTES + depth * BYTES_PER_LEVEL);
  gboolean started = pthread_create (&thread, &attributes, run, &call) == 0;
  pthread_attr_destroy (&attributes);
  if (started)
    pthread_join (thread, NULL);
  return started;
}
