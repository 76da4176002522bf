/* Sets a flag at a deadline, from a thread of its own. */
#pragma once

#include <glib.h>

typedef struct StvAlarm StvAlarm;

/* The deadline is on the monotonic clock. Returns NULL if no thread can be started. */
StvAlarm *stv_alarm_new (gint64 deadline, gint *flag);

/* Calls the alarm off. */
void stv_alarm_free (StvAlarm *alarm);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvAlarm, stv_alarm_free)
