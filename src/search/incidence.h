/* The constraint graph: which variables each constraint is on, and the reverse. */
#pragma once

#include "engine/store.h"

/* Lists of numbers, end to end: list i is items[starts[i]] up to items[starts[i + 1]]. */
typedef struct {
  guint32 *starts;
  guint32 *items;
} StvLists;

typedef struct {
  StvLists scopes;      /* by constraint: its variables that were open at the time, once each */
  StvLists constraints; /* by variable */
} StvIncidence;

StvIncidence *stv_incidence_new (const StvStore *store);
void stv_incidence_free (StvIncidence *incidence);

static inline const guint32 *
stv_list_begin (const StvLists *lists, guint index)
{
  return lists->items + lists->starts[index];
}

static inline const guint32 *
stv_list_end (const StvLists *lists, guint index)
{
  return lists->items + lists->starts[index + 1];
}

static inline guint
stv_list_length (const StvLists *lists, guint index)
{
  return lists->starts[index + 1] - lists->starts[index];
}

#define STV_FOR_EACH_ITEM(item, lists, index)                                                                \
  for (const guint32 *(item) = stv_list_begin (lists, index), *item##_end = stv_list_end (lists, index);     \
       (item) < item##_end; (item)++)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvIncidence, stv_incidence_free)
