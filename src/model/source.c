#include "model/source.h"

#include <string.h>

/* How much of a long line is shown, in characters. */
#define SHOWN_BEFORE 60
#define SHOWN_IN_ALL 100

static const StvModel *
model_as_read (const StvModel *model)
{
  while (model->source == NULL && model->parent != NULL)
    model = model->parent;
  return model;
}

/* Appends one character, or a mark in its place if a terminal might act on it. Returns its width. */
static guint
append_visibly (GString *out, const char **cursor, const char *end)
{
  gunichar character = g_utf8_get_char_validated (*cursor, end - *cursor);
  gboolean is_valid = g_unichar_validate (character);

  *cursor = is_valid ? g_utf8_next_char (*cursor) : *cursor + 1;
  if (character == '\t')
    character = ' ';
  else if (!is_valid || !g_unichar_isprint (character))
    character = 0xFFFD;
  g_string_append_unichar (out, character);
  return g_unichar_iszerowidth (character) ? 0 : 1 + g_unichar_iswide (character);
}

static gboolean
starts_character (char byte)
{
  return (byte & 0xC0) != 0x80;
}

static void
append_excerpt (GString *out, const char *line, const char *place, const char *end)
{
  const char *cursor = place;
  guint indent = 0;

  for (guint before = 0; cursor > line && before < SHOWN_BEFORE;)
    before += starts_character (*--cursor);
  g_string_append (out, "\n  ");
  if (cursor > line) {
    g_string_append (out, "...");
    indent = 3;
  }
  for (guint shown = 0; cursor < end && *cursor != '\n' && *cursor != '\r'; shown++) {
    gboolean is_before = cursor < place;

    if (shown == SHOWN_IN_ALL) {
      g_string_append (out, "...");
      break;
    }
    indent += append_visibly (out, &cursor, end) * is_before;
  }
  g_string_append_printf (out, "\n  %*s^", (int) indent, "");
}

/* A message may quote the file, so it gets the same care as the excerpt. */
static void
append_message (GString *out, const char *text)
{
  for (const char *end = text + strlen (text); text < end;)
    append_visibly (out, &text, end);
}

StvLineCounter
stv_source_count_lines (const StvModel *model)
{
  GBytes *source = model_as_read (model)->source;
  StvLineCounter counter = { .line = 1 };

  counter.text = source != NULL ? g_bytes_get_data (source, &counter.size) : "";
  return counter;
}

guint
stv_line_counter_get (StvLineCounter *counter, guint32 offset)
{
  while (counter->offset < MIN (offset, counter->size))
    counter->line += counter->text[counter->offset++] == '\n';
  while (counter->offset > offset)
    counter->line -= counter->text[--counter->offset] == '\n';
  return counter->line;
}

guint
stv_source_line (const StvModel *model, guint32 offset)
{
  StvLineCounter counter = stv_source_count_lines (model);

  return stv_line_counter_get (&counter, offset);
}

char *
stv_source_describe (const StvModel *model, guint32 offset, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  model = model_as_read (model);
  if (offset == STV_ASSUMED)
    return g_strconcat (STV_ASSUMPTION_NAME ": ", message, NULL);
  if (model->source == NULL || g_bytes_get_size (model->source) == 0)
    return g_steal_pointer (&message);

  gsize size;
  const char *text = g_bytes_get_data (model->source, &size);
  const char *place = text + MIN (offset, size);
  const char *line = place;
  guint column = 1;
  GString *out = g_string_new (NULL);

  while (line > text && line[-1] != '\n')
    column += starts_character (*--line);
  append_message (out, model->source_name != NULL ? model->source_name : "model");
  g_string_append_printf (out, ":%u:%u: ", stv_source_line (model, offset), column);
  append_message (out, message);
  append_excerpt (out, line, place, text + size);
  return g_string_free (out, FALSE);
}
