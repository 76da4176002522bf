#include "program.h"

#include <glib/gstdio.h>
#include <string.h>
#include <sys/wait.h>

static Result result;

int
clean_up (void **state G_GNUC_UNUSED)
{
  g_clear_pointer (&result.output, g_free);
  g_clear_pointer (&result.errors, g_free);
  return 0;
}

static void
remove_folder (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  const char *name;

  while ((name = g_dir_read_name (folder)) != NULL) {
    g_autofree char *file = g_build_filename (path, name, NULL);

    assert_int_equal (g_remove (file), 0);
  }
  assert_int_equal (g_rmdir (path), 0);
}

const Result *
run (const char *model, const char *script)
{
  g_autofree char *folder = g_dir_make_tmp ("stevia-XXXXXX", NULL);
  g_autofree char *model_path = g_build_filename (folder, "m.csp", NULL);
  g_autofree char *program_folder = g_path_get_dirname (g_getenv ("STEVIA"));
  g_autofree char *search_path = g_strconcat (program_folder, ":", g_getenv ("PATH"), NULL);
  g_auto (GStrv) environment = g_environ_setenv (g_get_environ (), "PATH", search_path, TRUE);
  const char *words[] = { "timeout", "-s", "KILL", "120", "bash", "-c", script, NULL };
  int status = 0;

  clean_up (NULL);
  assert_true (g_file_set_contents_full (model_path, model, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  assert_true (g_spawn_sync (folder, (char **) words, environment, G_SPAWN_SEARCH_PATH, NULL, NULL,
                             &result.output, &result.errors, &status, NULL));
  result.status = WIFEXITED (status) ? WEXITSTATUS (status) : 128 + WTERMSIG (status);
  remove_folder (folder);
  return &result;
}

void
expect_output (const char *model, const char *script, const char *output)
{
  run (model, script);
  if (result.status != 0 || strcmp (result.output, output) != 0 || result.errors[0] != '\0')
    fail_msg ("`%s` should print\n%sbut ended with %d and printed\n%s%s", script, output, result.status,
              result.output, result.errors);
}

void
expect_failure (const char *model, const char *script, int status, const char *words)
{
  run (model, script);
  assert_contains (result.errors, words);
  assert_string_equal (result.output, "");
  assert_int_equal (result.status, status);
}

void
assert_contains (const char *text, const char *part)
{
  if (strstr (text, part) == NULL)
    fail_msg ("`%s` is not in\n%s", part, text);
}

void
assert_ends_with (const char *text, const char *end)
{
  if (!g_str_has_suffix (text, end))
    fail_msg ("`%s` does not end\n%s", end, text);
}

guint
count_lines (const char *text, const char *prefix)
{
  guint count = 0;

  for (const char *at = text; *at != '\0'; at++)
    if ((at == text || at[-1] == '\n') && strncmp (at, prefix, strlen (prefix)) == 0)
      count++;
  return count;
}

char *
endless_model (void)
{
  enum { MARKS = 16 };
  GString *text = g_string_new ("(int m0 0)\n");

  for (guint i = 1; i < MARKS; i++)
    g_string_append_printf (text, "(int m%u 0 2000) (< m%u m%u)\n", i, i - 1, i);
  g_string_append (text, "(alldifferent");
  for (guint i = 1; i < MARKS; i++)
    for (guint k = 0; k < i; k++)
      g_string_append_printf (text, " (- m%u m%u)", i, k);
  g_string_append_printf (text, ")\n(objective minimize m%u)\n", MARKS - 1);
  return g_string_free (text, FALSE);
}
