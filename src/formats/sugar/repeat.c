#include "formats/sugar/repeat.h"

#include <string.h>

#include "base/try.h"

void
stv_repeat_remember (StvRepeat *repeat, const StvItem *list, guint32 end)
{
  gsize size = (1 + (gsize) list->size) * sizeof *list;

  if (list->size != list->count)
    return;
  g_free (repeat->items);
  /* Without the memory, the list is just read again. */
  repeat->items = g_try_malloc (size);
  repeat->length = end - list->offset;
  if (repeat->items != NULL)
    memcpy (repeat->items, list, size);
}

gboolean
stv_repeat_replay (const StvRepeat *repeat, StvReader *reader, guint32 offset)
{
  const StvItem *list = repeat->items;
  StvSyntax *syntax = &reader->syntax;

  STV_TRY (repeat->length <= reader->size - offset && list->count <= syntax->capacity - syntax->count
           && memcmp (reader->text + offset, reader->text + list->offset, repeat->length) == 0);

  StvItem *members = syntax->items + syntax->count;

  memcpy (members, list + 1, list->count * sizeof *list);
  for (guint i = 0, count = list->count, distance = offset - list->offset; i < count; i++)
    members[i].offset += distance;
  syntax->items[syntax->open].count = list->count;
  syntax->count += list->count;
  stv_reader_close_list (reader);
  return TRUE;
}
