#include "explain/forms.h"

#include <string.h>

#define SPACES " \t\n\v\f"

typedef enum { VARIABLES, DOMAINS, CALLABLES, NAME_SPACES } NameSpace;

typedef struct {
  GHashTable *definitions[NAME_SPACES]; /* from a name to its StvForm */
  GPtrArray *waiting;                   /* StvForm: kept, but not looked into yet */
} Closure;

static const char *
skip_blanks (const char *cursor)
{
  while (*(cursor += strspn (cursor, SPACES)) == ';')
    cursor += strcspn (cursor, "\n");
  return cursor;
}

/* A token is a parenthesis or a word. */
static const char *
end_of_token (const char *start)
{
  return start + (*start == '(' || *start == ')' ? 1 : strcspn (start, SPACES "();"));
}

static char *
take_token (const char **cursor)
{
  const char *start = skip_blanks (*cursor);

  *cursor = end_of_token (start);
  return g_strndup (start, (gsize) (*cursor - start));
}

GArray *
stv_forms_split (const char *text)
{
  GArray *forms = g_array_new (FALSE, FALSE, sizeof (StvForm));

  for (const char *cursor = skip_blanks (text); *cursor != '\0' && *cursor != '#';
       cursor = skip_blanks (cursor)) {
    StvForm form = { .start = (guint32) (cursor - text) };
    gint depth = 0;

    do {
      cursor = skip_blanks (cursor);
      depth += (*cursor == '(') - (*cursor == ')');
      cursor = end_of_token (cursor);
    } while (depth > 0 && *cursor != '\0');
    form.end = (guint32) (cursor - text);
    g_array_append_val (forms, form);
  }
  return forms;
}

StvForm *
stv_forms_find (GArray *forms, guint32 offset)
{
  guint first = 0;

  for (guint last = forms->len - 1; first < last;) {
    guint middle = first + (last - first) / 2;

    if (g_array_index (forms, StvForm, middle).end <= offset)
      first = middle + 1;
    else
      last = middle;
  }
  return &g_array_index (forms, StvForm, first);
}

static gboolean
is_keyword (const char *word, const char *keyword)
{
  return g_ascii_strcasecmp (word, keyword) == 0;
}

/* Reads "(int x" or "(predicate (p", and returns the name. */
static char *
take_name (const char **cursor, char **keyword)
{
  g_free (take_token (cursor));
  *keyword = take_token (cursor);
  if (is_keyword (*keyword, "predicate"))
    g_free (take_token (cursor));
  return take_token (cursor);
}

static void
note_definition (Closure *self, StvForm *form, const char *cursor)
{
  g_autofree char *keyword = NULL;
  g_autofree char *name = take_name (&cursor, &keyword);
  NameSpace space = is_keyword (keyword, "int") || is_keyword (keyword, "bool") ? VARIABLES
                    : is_keyword (keyword, "domain")                            ? DOMAINS
                                                                                : CALLABLES;

  if (!is_keyword (keyword, "objective"))
    g_hash_table_insert (self->definitions[space], g_steal_pointer (&name), form);
}

static void
keep (Closure *self, NameSpace space, const char *name)
{
  StvForm *form = g_hash_table_lookup (self->definitions[space], name);

  if (form != NULL && !form->is_kept) {
    form->is_kept = TRUE;
    g_ptr_array_add (self->waiting, form);
  }
}

/* The first word of a list may be called, or may be a variable, as in (alldifferent (x y)). */
static void
keep_names_in (Closure *self, const char *cursor, const char *end, GHashTable *parameters)
{
  for (gboolean is_first = FALSE; skip_blanks (cursor) < end;) {
    g_autofree char *word = take_token (&cursor);

    if (is_first)
      keep (self, CALLABLES, word);
    if (parameters == NULL || !g_hash_table_contains (parameters, word))
      keep (self, VARIABLES, word);
    is_first = *word == '(';
  }
}

static void
look_into_definition (Closure *self, const char *cursor, const char *end)
{
  g_autofree char *keyword = NULL;
  g_autoptr (GHashTable) parameters = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  g_free (take_name (&cursor, &keyword));
  if (is_keyword (keyword, "predicate")) {
    while (*skip_blanks (cursor) != ')')
      g_hash_table_add (parameters, take_token (&cursor));
    keep_names_in (self, cursor, end, parameters);
  } else {
    g_autofree char *domain = take_token (&cursor);

    keep (self, DOMAINS, domain);
  }
}

void
stv_forms_keep_definitions (GArray *forms, const char *text, const GPtrArray *formulas)
{
  g_autoptr (GPtrArray) waiting = g_ptr_array_new ();
  Closure self = { .waiting = waiting };

  for (guint space = 0; space < NAME_SPACES; space++)
    self.definitions[space] = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < forms->len; i++) {
    StvForm *form = &g_array_index (forms, StvForm, i);

    if (!form->is_statement)
      note_definition (&self, form, text + form->start);
    if (form->is_kept)
      g_ptr_array_add (waiting, form);
  }
  for (guint i = 0; i < formulas->len; i++)
    keep_names_in (&self, formulas->pdata[i], strchr (formulas->pdata[i], '\0'), NULL);
  while (waiting->len > 0) {
    const StvForm *form = g_ptr_array_remove_index (waiting, waiting->len - 1);

    if (form->is_statement)
      keep_names_in (&self, text + form->start, text + form->end, NULL);
    else
      look_into_definition (&self, text + form->start, text + form->end);
  }
  for (guint space = 0; space < NAME_SPACES; space++)
    g_hash_table_unref (self.definitions[space]);
}
