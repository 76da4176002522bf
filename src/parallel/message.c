#include "parallel/message.h"

#include <string.h>

static gsize
words_for_bytes (gsize size)
{
  return (size + sizeof (gint64) - 1) / sizeof (gint64);
}

GArray *
stv_draft_new (StvMessageKind kind, guint sender, gint64 search)
{
  GArray *draft = g_array_sized_new (FALSE, TRUE, sizeof (gint64), 32);

  stv_draft_add (draft, kind);
  stv_draft_add (draft, sender);
  stv_draft_add (draft, search);
  return draft;
}

void
stv_draft_add_data (GArray *draft, gconstpointer data, gsize size)
{
  guint start = draft->len + 1;

  stv_draft_add (draft, (gint64) size);
  g_array_set_size (draft, start + (guint) words_for_bytes (size));
  if (size > 0)
    memcpy (&g_array_index (draft, gint64, start), data, size);
}

void
stv_draft_add_text (GArray *draft, const char *text)
{
  stv_draft_add_data (draft, text, strlen (text) + 1);
}

GBytes *
stv_draft_finish (GArray *draft)
{
  gsize size = draft->len * sizeof (gint64);

  return g_bytes_new_take (g_array_free (draft, FALSE), size);
}

StvMessage
stv_message_open (GBytes *bytes)
{
  gsize size = 0;
  const gint64 *words = g_bytes_get_data (bytes, &size);
  StvMessage message = { .bytes = bytes, .next = words, .end = words + size / sizeof *words };

  message.kind = stv_message_take (&message);
  message.sender = (guint) stv_message_take (&message);
  message.search = stv_message_take (&message);
  return message;
}

gint64
stv_message_take (StvMessage *message)
{
  g_assert (stv_message_has_more (message));
  return *message->next++;
}

gconstpointer
stv_message_take_data (StvMessage *message, gsize *size)
{
  gsize length = (gsize) stv_message_take (message);
  gconstpointer data = message->next;

  g_assert (words_for_bytes (length) <= (gsize) (message->end - message->next));
  message->next += words_for_bytes (length);
  if (size != NULL)
    *size = length;
  return data;
}

const char *
stv_message_take_text (StvMessage *message)
{
  return stv_message_take_data (message, NULL);
}
