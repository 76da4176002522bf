#include "bench/json.h"

#include <string.h>

static char *
read_string (const char *start)
{
  const char *end = start;

  while (*end != '\0' && *end != '"')
    end += end[0] == '\\' && end[1] != '\0' ? 2 : 1;

  g_autofree char *escaped = g_strndup (start, end - start);
  return g_strcompress (escaped);
}

static char *
read_array (const char *start)
{
  GString *items = g_string_new (NULL);

  for (const char *at = start; *at != '\0' && *at != ']'; at++)
    if (*at != '"' && !g_ascii_isspace (*at))
      g_string_append_c (items, *at == ',' ? ' ' : *at);
  return g_string_free (items, FALSE);
}

char *
stv_json_find (const char *text, const char *name)
{
  g_autofree char *label = g_strdup_printf ("\"%s\":", name);
  const char *value = strstr (text, label);

  if (value == NULL)
    return NULL;
  value += strlen (label);
  value += strspn (value, " ");
  if (*value == '"')
    return read_string (value + 1);
  return *value == '[' ? read_array (value + 1) : g_strndup (value, strcspn (value, ",}"));
}
