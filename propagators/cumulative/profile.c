#include "propagators/cumulative/profile.h"

void
stv_profile_init (StvStore *store, StvProfile *profile, guint part_count)
{
  profile->part_count = part_count;
  profile->parts = stv_new (store, StvPart, part_count);
  profile->events = stv_moments_new (store, 2 * part_count);
  profile->steps = stv_new (store, StvStep, 2 * part_count + 2);
  stv_profile_build (profile);
}

void
stv_profile_build (StvProfile *profile)
{
  StvMoment *events = profile->events;
  guint event_count = 2 * profile->part_count;
  StvStep *step = profile->steps;

  /* The events of an empty part stay where they were, which keeps the order nearly sorted. */
  for (guint i = 0; i < event_count; i++) {
    const StvPart *part = &profile->parts[events[i].index / 2];

    if (part->height != 0)
      events[i].time = events[i].index % 2 == 0 ? part->from : part->to;
  }
  stv_moments_sort (events, event_count);
  *step = (StvStep){ -STV_NEVER, 0 };
  profile->peak = 0;
  for (guint i = 0; i < event_count; i++) {
    gint64 height = profile->parts[events[i].index / 2].height;

    if (height != 0 && events[i].time != step->from) {
      profile->peak = MAX (profile->peak, step->load);
      step[1] = (StvStep){ events[i].time, step->load };
      step++;
    }
    step->load += events[i].index % 2 == 0 ? height : -height;
  }
  step[1] = (StvStep){ STV_NEVER, 0 };
  profile->step_count = (guint) (step + 2 - profile->steps);
}
