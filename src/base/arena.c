#include "base/arena.h"

#include <string.h>

/* Blocks start small, so that a small model touches few pages, and double up to a cap. */
#define FIRST_BLOCK ((gsize) 16 << 10)
#define LARGEST_BLOCK ((gsize) 4 << 20)

static gsize
padding (const char *address, gsize alignment)
{
  return -(guintptr) address & (alignment - 1);
}

static char *
add_block (StvArena *arena, gsize size)
{
  arena->blocks = g_slist_prepend (arena->blocks, g_malloc0 (size));
  return arena->blocks->data;
}

gpointer
stv_arena_allocate (StvArena *arena, gsize size, gsize alignment)
{
  if (size + alignment > arena->left) {
    arena->block_size = CLAMP (2 * arena->block_size, FIRST_BLOCK, LARGEST_BLOCK);
    if (size + alignment > arena->block_size / 4) {
      char *own = add_block (arena, size + alignment);

      return own + padding (own, alignment);
    }
    arena->next = add_block (arena, arena->block_size);
    arena->left = arena->block_size;
  }

  char *start = arena->next + padding (arena->next, alignment);

  arena->left -= (gsize) (start + size - arena->next);
  arena->next = start + size;
  return start;
}

gpointer
stv_arena_copy (StvArena *arena, gconstpointer data, gsize size)
{
  gpointer copy = stv_arena_allocate (arena, size, sizeof (gint64));

  return size > 0 ? memcpy (copy, data, size) : copy;
}

void
stv_arena_clear (StvArena *arena)
{
  g_slist_free_full (arena->blocks, g_free);
  *arena = (StvArena){ 0 };
}
