/* Memory that is handed out piece by piece and freed all at once. A zeroed StvArena is empty. */
#pragma once

#include <glib.h>

typedef struct {
  GSList *blocks;
  char *next;
  gsize left;
  gsize block_size;
} StvArena;

/* Zeroed memory. The alignment is a power of two. */
gpointer stv_arena_allocate (StvArena *arena, gsize size, gsize alignment);
gpointer stv_arena_copy (StvArena *arena, gconstpointer data, gsize size);
void stv_arena_clear (StvArena *arena);

#define stv_arena_new(arena, Type, count)                                                                    \
  ((Type *) stv_arena_allocate (arena, sizeof (Type) * (gsize) (count), _Alignof(Type)))

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StvArena, stv_arena_clear)
