/* From text as people save it to one plain form, so that no parser needs to know about encodings. */
#include "read/buffer.h"
#include "read/capacity.h"
#include "stevia/error.h"

#define CONTROL_Z '\x1A'

typedef struct {
  gsize offset;
  const char *magic;
  gsize size;
  const char *meaning;
} Signature;

static const Signature binary_files[] = {
  { 0, "PK\3\4", 4, "a zip archive or an office document; unpack it, or save the model as plain text" },
  { 0, "\x28\xB5\x2F\xFD", 4, "zstd data; pass it through 'zstd -dc'" },
  { 0, "\x1F\x9D", 2, "the output of 'compress'; pass it through 'gzip -dc'" },
  { 0, "7z\xBC\xAF", 4, "a 7-Zip archive; unpack it" },
  { 0, "%PDF-", 5, "a PDF document; save the model as plain text" },
  { 0, "\xD0\xCF\x11\xE0", 4, "an office document; save the model as plain text" },
  { 257, "ustar\0", 6, "a tar archive; unpack it" },
  { 257, "ustar  \0", 8, "a tar archive; unpack it" },
};

static const Signature byte_order_marks[] = {
  { 0, "\xFF\xFE\0\0", 4, "UTF-32LE" },
  { 0, "\0\0\xFE\xFF", 4, "UTF-32BE" },
  { 0, "\xFF\xFE", 2, "UTF-16LE" },
  { 0, "\xFE\xFF", 2, "UTF-16BE" },
};

static const char *
find_signature (const StvBuffer *buffer, const Signature *table, gsize count)
{
  for (gsize i = 0; i < count; i++)
    if (stv_buffer_has_at (buffer, table[i].offset, table[i].magic, table[i].size))
      return table[i].meaning;
  return NULL;
}

/* Without a mark, the zero bytes beside a first ASCII character give it away. */
static const char *
wide_encoding (const StvBuffer *buffer)
{
  const char *marked = find_signature (buffer, byte_order_marks, G_N_ELEMENTS (byte_order_marks));
  const char *bytes = buffer->data;

  if (marked != NULL || buffer->size < 4 || buffer->size % 2 != 0)
    return marked;
  if (bytes[0] != 0 && bytes[1] == 0)
    return bytes[2] == 0 && bytes[3] == 0 ? "UTF-32LE" : "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0)
    return "UTF-16BE";
  return bytes[0] == 0 && bytes[2] == 0 && bytes[3] != 0 ? "UTF-32BE" : NULL;
}

static void
replace (StvBuffer *buffer, char *data, gsize size)
{
  stv_buffer_clear (buffer);
  *buffer = (StvBuffer){ data, size, size };
}

static gboolean
check_convertible (const StvBuffer *buffer, GError **error)
{
  if (buffer->size > STV_MOST_BYTES_TO_CONVERT)
    g_set_error (error, STV_ERROR, STV_ERROR_INPUT, "a file past the limit of %u MiB must be saved as UTF-8",
                 (guint) (STV_MOST_BYTES_TO_CONVERT >> 20));
  return buffer->size <= STV_MOST_BYTES_TO_CONVERT;
}

static gboolean
convert (StvBuffer *buffer, const char *encoding)
{
  gsize size;
  char *text = g_convert (buffer->data, (gssize) buffer->size, "UTF-8", encoding, NULL, &size, NULL);

  if (text != NULL)
    replace (buffer, text, size);
  return text != NULL;
}

static gboolean
is_ascii (const StvBuffer *buffer)
{
  guint64 bits = 0;
  gsize i = 0;

  for (guint64 word; i + sizeof word <= buffer->size; i += sizeof word) {
    memcpy (&word, buffer->data + i, sizeof word);
    bits |= word;
  }
  for (; i < buffer->size; i++)
    bits |= (guchar) buffer->data[i];
  return (bits & 0x8080808080808080) == 0;
}

gboolean
stv_buffer_is_xml (const StvBuffer *buffer)
{
  const char *start = buffer->data + strspn (buffer->data, " \t\r\n");

  return start[0] == '<' && (start[1] == '?' || start[1] == '!' || g_ascii_isalpha (start[1]));
}

/* The encoding that an XML declaration names, or NULL. */
static char *
declared_encoding (const StvBuffer *buffer)
{
  const char *end = stv_buffer_is_xml (buffer) ? strchr (buffer->data, '>') : NULL;
  const char *name = end != NULL ? g_strstr_len (buffer->data, end - buffer->data, "encoding") : NULL;

  if (name == NULL)
    return NULL;
  name += strlen ("encoding");
  name += strspn (name, " =\"'");

  gsize length = strcspn (name, "\"'/ ?>");

  /* A file that really was in a wide encoding has been converted by now. */
  return length > 0 && g_ascii_strncasecmp (name, "UTF", 3) != 0 ? g_strndup (name, length) : NULL;
}

/* Western text read as Japanese turns into lone ideographs inside words, and half-width or private
 * characters. Real Japanese comes in runs. */
static gssize
resemblance_to_japanese (const StvBuffer *buffer, const char *encoding)
{
  g_autofree char *text =
      g_convert (buffer->data, (gssize) buffer->size, "UTF-8", encoding, NULL, NULL, NULL);
  gssize score = 0;

  for (const char *cursor = text; cursor != NULL && *cursor != '\0'; cursor = g_utf8_next_char (cursor)) {
    gunichar character = g_utf8_get_char (cursor);
    gboolean touches_letter =
        (cursor > text && g_ascii_isalpha (cursor[-1])) || g_ascii_isalpha (*g_utf8_next_char (cursor));

    if (character < 0x80)
      continue;
    if ((character >= 0x3000 && character <= 0x30FF) || (character >= 0xFF01 && character <= 0xFF5E))
      score += 2;
    else if (character < 0xA0 || character >= 0xE000)
      score--;
    else
      score += touches_letter && (guchar) *g_utf8_next_char (cursor) < 0x80
                       && (cursor == text || (guchar) cursor[-1] < 0x80)
                   ? -1
                   : 1;
  }
  return score;
}

typedef enum { NAMES_ASCII, NAMES_UTF8, NAMES_LEGACY } Names;

/* What the text outside Sugar comments is written in. No legacy encoding hides a ';' or a line end. */
static Names
classify_names (const StvBuffer *buffer)
{
  Names names = NAMES_ASCII;

  for (const char *line = buffer->data; *line != '\0'; line += strspn (line, "\r\n")) {
    StvBuffer code = { (char *) line, strcspn (line, ";\r\n"), 0 };

    if (!g_utf8_validate_len (code.data, code.size, NULL))
      return NAMES_LEGACY;
    if (!is_ascii (&code))
      names = NAMES_UTF8;
    line += strcspn (line, "\r\n");
  }
  return names;
}

static void
convert_legacy (StvBuffer *buffer, const char **guess)
{
  g_autofree char *declared = declared_encoding (buffer);

  if (declared != NULL && convert (buffer, declared))
    return;

  Names names = stv_buffer_is_xml (buffer) ? NAMES_LEGACY : classify_names (buffer);
  gssize shift_jis = resemblance_to_japanese (buffer, "CP932");
  gssize euc = resemblance_to_japanese (buffer, "EUC-JP");
  const char *encoding = euc >= shift_jis ? "EUC-JP" : "CP932";

  if (names == NAMES_UTF8)
    return;
  if (MAX (euc, shift_jis) <= 0 || !convert (buffer, encoding))
    if (!convert (buffer, encoding = "WINDOWS-1252"))
      convert (buffer, encoding = "ISO-8859-1");
  if (names == NAMES_LEGACY)
    *guess = g_str_equal (encoding, "CP932") ? "Shift-JIS" : encoding;
}

static gboolean
is_invisible (gunichar character)
{
  return character == 0xFEFF || character == 0x2060 || (character >= 0x200B && character <= 0x200F);
}

/* Every line end becomes a line feed and every space a plain one. Marks without width go. */
static void
make_plain (StvBuffer *buffer)
{
  const char *cursor = buffer->data;
  char *out = buffer->data;

  while (*cursor != '\0') {
    if ((guchar) *cursor < 0x80) {
      char byte = *cursor++;

      if (byte != '\r' || *cursor != '\n')
        *out++ = byte == '\r' || byte == CONTROL_Z ? '\n' : byte;
      continue;
    }

    gunichar character = g_utf8_get_char (cursor);

    cursor = g_utf8_next_char (cursor);
    if (character == 0x85 || character == 0x2028 || character == 0x2029)
      *out++ = '\n';
    else if (g_unichar_isspace (character))
      *out++ = ' ';
    else if (!is_invisible (character))
      out += g_unichar_to_utf8 (character, out);
  }
  *out = '\0';
  buffer->size = (gsize) (out - buffer->data);
}

static gboolean
refuse (GError **error, const char *what)
{
  g_set_error (error, STV_ERROR, STV_ERROR_INPUT, "this is %s", what);
  return FALSE;
}

static gboolean
convert_wide (StvBuffer *buffer, const char *encoding, GError **error)
{
  if (!check_convertible (buffer, error))
    return FALSE;
  if (buffer->size % 2 == 1 && buffer->data[buffer->size - 1] == CONTROL_Z)
    buffer->size--;
  if (convert (buffer, encoding))
    return TRUE;
  g_set_error (error, STV_ERROR, STV_ERROR_INPUT,
               "the file starts like %s text, but is not valid as that; save it as UTF-8", encoding);
  return FALSE;
}

static gboolean
convert_narrow (StvBuffer *buffer, const char **guess, GError **error)
{
  if (g_utf8_validate_len (buffer->data, buffer->size, NULL))
    return TRUE;
  if (!check_convertible (buffer, error))
    return FALSE;
  convert_legacy (buffer, guess);

  /* What is left is stray bytes in the comments of a UTF-8 file. */
  char *valid = g_utf8_make_valid (buffer->data, (gssize) buffer->size);

  replace (buffer, valid, strlen (valid));
  return TRUE;
}

gboolean
stv_buffer_decode (StvBuffer *buffer, const char **guess, GError **error)
{
  const char *binary = find_signature (buffer, binary_files, G_N_ELEMENTS (binary_files));
  const char *wide = wide_encoding (buffer);

  if (binary != NULL)
    return refuse (error, binary);
  if (wide != NULL && !convert_wide (buffer, wide, error))
    return FALSE;
  if (buffer->size > 0 && buffer->data[0] == '\0')
    return refuse (error, "not a text file: it starts with a zero byte");
  while (buffer->size > 0 && buffer->data[buffer->size - 1] == '\0')
    buffer->size--;
  buffer->data[buffer->size] = '\0';
  if (strlen (buffer->data) < buffer->size)
    return refuse (error, "not a text file: it holds zero bytes; save the model as plain UTF-8 text");
  if (strchr (buffer->data, '\x1B') != NULL && strstr (buffer->data, "\x1B$B") != NULL
      && check_convertible (buffer, NULL))
    convert (buffer, "ISO-2022-JP");

  gboolean has_only_ascii = is_ascii (buffer);

  if (!has_only_ascii && !convert_narrow (buffer, guess, error))
    return FALSE;
  if (!has_only_ascii || strchr (buffer->data, '\r') != NULL || strchr (buffer->data, CONTROL_Z) != NULL)
    make_plain (buffer);
  return TRUE;
}
