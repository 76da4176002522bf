#include "solver/alarm.h"

struct StvAlarm {
  GAsyncQueue *calls_off;
  GThread *thread;
  gint64 deadline;
  gint *flag;
};

static gpointer
await_deadline (gpointer data)
{
  StvAlarm *alarm = data;

  if (g_async_queue_timeout_pop (alarm->calls_off,
                                 (guint64) MAX (alarm->deadline - g_get_monotonic_time (), 0))
      == NULL)
    g_atomic_int_set (alarm->flag, TRUE);
  return NULL;
}

StvAlarm *
stv_alarm_new (gint64 deadline, gint *flag)
{
  g_autoptr (StvAlarm) alarm = g_new0 (StvAlarm, 1);

  alarm->calls_off = g_async_queue_new ();
  alarm->deadline = deadline;
  alarm->flag = flag;
  alarm->thread = g_thread_try_new ("stevia alarm", await_deadline, alarm, NULL);
  return alarm->thread != NULL ? g_steal_pointer (&alarm) : NULL;
}

void
stv_alarm_free (StvAlarm *alarm)
{
  g_async_queue_push (alarm->calls_off, alarm);
  g_clear_pointer (&alarm->thread, g_thread_join);
  g_async_queue_unref (alarm->calls_off);
  g_free (alarm);
}
