/* Splits Sugar text into statements, and each statement into items. */
#include <string.h>

#include "formats/reader/formats.h"
#include "formats/reader/mistakes.h"
#include "formats/reader/scan.h"
#include "formats/reader/statements.h"
#include "formats/sugar/repeat.h"
#include "formats/sugar/text.h"
#include "model/lookahead.h"

static inline guint32
offset_of (const StvReader *reader, const char *cursor)
{
  return (guint32) (cursor - reader->text);
}

/* Whether the items so far are "(relation NAME ARITY (supports". */
static inline gboolean
is_before_tuples (const StvSyntax *syntax)
{
  const StvItem *items = syntax->items;

  return syntax->count == 6 && syntax->open == 4 && stv_item_word (&items[1]) == STV_WORD_RELATION
         && items[1].symbol->callable == NULL && items[3].kind == STV_ITEM_INTEGER;
}

/* Tuples can be most of a file, so they skip the stage of items. Stops before anything but a good tuple. */
static const char *
parse_tuples (StvReader *reader, const char *start, gint64 arity)
{
  for (start = stv_skip_blanks (start); *start == '('; reader->tuple_count++) {
    const char *cursor = stv_skip_blanks (start + 1);

    for (gint64 i = 0; i < arity; i++) {
      gint64 value;

      cursor = stv_scan_integer (cursor, &value);
      if (cursor == NULL || stv_sugar_classes[(guchar) *cursor] == STV_SUGAR_WORD || ABS (value) > STV_LIMIT
          || !stv_reader_add_value (reader, value, offset_of (reader, start)))
        return start;
      cursor = stv_skip_blanks (cursor);
    }
    if (*cursor != ')')
      return start;
    start = stv_skip_blanks (cursor + 1);
  }
  return start;
}

/* Reading goes on at the next line that starts like a statement. */
static const char *
report_unclosed (StvReader *reader, const char *start)
{
  const char *next = strstr (start, "\n(");
  const char *end = next != NULL ? next : reader->text + reader->size;

  for (const char *word = start; word < end; word = stv_skip_blanks (stv_end_of_word (word + 1))) {
    const char *bracket = g_strstr_len (word, stv_end_of_word (word + 1) - word, "）");

    if (bracket != NULL) {
      stv_reader_fail (reader, offset_of (reader, bracket),
                       "this is a full-width bracket; use the ASCII ')'");
      return end;
    }
  }
  stv_reader_fail (reader, offset_of (reader, start), "this '(' is never closed");
  return end;
}

/* Parses the list or the word at `*position`, and moves past it. */
static gboolean
parse_statement (StvReader *reader, StvRepeat *repeat, const char **position)
{
  const char *cursor = *position;
  gboolean is_sound = TRUE;

  stv_reader_begin_statement (reader);
  do {
    const char *start = stv_skip_blanks (cursor);

    cursor = start + 1;
    if (*start == '(') {
      is_sound &= stv_reader_open_list (reader, offset_of (reader, start));
      if (repeat->items != NULL && is_sound && reader->syntax.depth > 1
          && stv_repeat_replay (repeat, reader, offset_of (reader, start)))
        cursor = start + repeat->length;
    } else if (*start == ')') {
      const StvItem *list = &reader->syntax.items[reader->syntax.open];

      stv_reader_close_list (reader);
      if (list->count >= STV_LEAST_REPEATED && is_sound && reader->syntax.depth > 0
          && reader->tuple_count == 0)
        stv_repeat_remember (repeat, list, offset_of (reader, cursor));
    } else if (*start == '\0') {
      *position = report_unclosed (reader, *position);
      return FALSE;
    } else {
      cursor = stv_end_of_word (cursor);
      is_sound &= stv_scan_add_word (reader, start, cursor, offset_of (reader, start));
      if (is_before_tuples (&reader->syntax))
        cursor = parse_tuples (reader, cursor, reader->syntax.items[3].integer);
    }
  } while (reader->syntax.depth > 0 && !reader->has_stopped);
  *position = cursor;
  return is_sound && !reader->has_stopped;
}

/* A last line "#name name ..." lists the variables that a client asks about. */
static void
read_questions (StvReader *reader, const char *line)
{
  const char *end = stv_end_of_line (line);

  if (*stv_skip_blanks (end) != '\0') {
    if (stv_mistake_check_line (reader, offset_of (reader, line)))
      stv_reader_fail (
          reader, offset_of (reader, line),
          "a comment starts with ';', not '#'; only the last line may be a '#' list of variables");
    return;
  }
  if (reader->model->questions == NULL)
    reader->model->questions = g_array_new (FALSE, FALSE, sizeof (guint));
  for (const char *start = stv_skip_blanks (line + 1); start < end; start = stv_skip_blanks (start)) {
    gsize length = MAX ((gsize) (stv_end_of_word (start) - start), 1);
    const StvSymbol *symbol = stv_symbols_intern (&reader->symbols, start, length);

    if (symbol->variable == NULL) {
      if (!symbol->is_excused && stv_mistake_check_line (reader, offset_of (reader, line)))
        stv_reader_fail (
            reader, offset_of (reader, start),
            "unknown variable '%.80s'; a last '#' line lists variables, and a comment starts with ';'",
            symbol->name);
      return;
    }

    guint variable = (guint) symbol->variable->value;

    g_array_append_val (reader->model->questions, variable);
    start += length;
  }
}

/* A statement without parentheses is one variable or constant. Anything else is a line of something else. */
static gboolean
check_bare_word (StvReader *reader, const StvItem *item)
{
  return item->kind != STV_ITEM_SYMBOL || item->symbol->variable != NULL
         || item->symbol->word == STV_WORD_TRUE || item->symbol->word == STV_WORD_FALSE
         || stv_mistake_check_line (reader, item->offset);
}

void
stv_read_sugar_from (StvReader *reader, guint32 start)
{
  g_auto (StvRepeat) repeat = { NULL };
  const char *horizon = reader->text;

  for (const char *cursor = stv_skip_blanks (reader->text + start); *cursor != '\0' && !reader->has_stopped;
       cursor = stv_skip_blanks (cursor)) {
    char first = *cursor;

    if (reader->symbols.count >= STV_LOOKAHEAD_WORTHWHILE && cursor >= horizon)
      horizon = stv_sugar_look_ahead (reader, cursor);
    if (first == ')') {
      stv_reader_fail (reader, offset_of (reader, cursor), "this ')' closes nothing");
      cursor += strspn (cursor, ") ");
    } else if (first == '#') {
      read_questions (reader, cursor);
      cursor = stv_end_of_line (cursor);
    } else if (!parse_statement (reader, &repeat, &cursor) || !check_bare_word (reader, reader->syntax.items)
               || !stv_statement_read (reader, offset_of (reader, cursor))) {
      stv_statement_excuse (reader);
      if (first != '(')
        cursor = stv_end_of_line (cursor);
    }
  }
}

void
stv_read_sugar (StvReader *reader)
{
  stv_read_sugar_from (reader, 0);
}
