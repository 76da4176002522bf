/* stevia --help */
#include "cli/command.h"

#define SUMMARY_COLUMN 28
#define WIDTH 100

static const char introduction[] =
    "Usage: stevia [OPTIONS] FILE         solve a model\n"
    "       stevia check FILE [OUTPUT]    report a model's errors, or verify the solutions in OUTPUT\n"
    "       stevia propagate FILE         print the domains that propagation alone leaves\n"
    "       stevia propagators            list the propagation algorithms\n"
    "\n"
    "FILE is a Sugar CSP or XCSP 2.1 model, compressed or not; `-` is standard input.\n";

static const char conclusion[] =
    "\n"
    "Sugar's options for its SAT back end (-solver, -jar, -tmp, -keep, -o, ...) are accepted and ignored.\n"
    "\n"
    "Examples:\n"
    "  stevia examples/queens.csp\n"
    "  stevia --count --stats examples/queens.csp\n"
    "  stevia --time-limit 10 examples/job-shop.csp > best.txt\n"
    "  stevia --hint best.txt examples/job-shop.csp\n"
    "  stevia check examples/job-shop.csp best.txt\n"
    "  stevia propagate --consistency alldifferent=domain examples/sudoku.csp\n"
    "\n"
    "Exit status: 0 for any answer, 1 when `check` finds a violation, 2 for bad usage or bad input,\n"
    "3 for an internal error, 4 when the output cannot be written.\n";

/* A term, and its summary wrapped in the second column. */
static void
write_entry (StvWriter *output, const char *term, const char *summary)
{
  g_auto (GStrv) words = g_strsplit (summary != NULL ? summary : "", " ", -1);
  glong column = (glong) strlen (term);

  stv_write (output, term);
  for (char **word = words; *word != NULL; word++) {
    glong length = g_utf8_strlen (*word, -1);

    if (word == words ? column + 2 > SUMMARY_COLUMN : column + 1 + length > WIDTH) {
      stv_write (output, "\n");
      column = 0;
    }
    int padding = (int) MAX (SUMMARY_COLUMN - column, 1);
    stv_write_printf (output, "%*s%s", padding, "", *word);
    column += padding + length;
  }
  stv_write (output, "\n");
}

static void
write_option (StvWriter *output, const StvOptionInfo *option)
{
  g_autofree char *term = g_strjoin (option->argument ? " " : "", "", option->argument, NULL);
  g_autofree char *heading = g_strconcat ("  --", option->name, term, NULL);
  const char *choice, *summary;

  write_entry (output, heading, option->summary);
  for (guint i = 0; (choice = stv_option_get_choice (option->name, i, &summary)) != NULL; i++) {
    g_autofree char *indented = g_strconcat ("      ", choice, NULL);

    write_entry (output, indented, summary);
  }
}

static void
write_options (StvWriter *output)
{
  g_autoptr (GHashTable) groups = g_hash_table_new (g_str_hash, g_str_equal);
  const StvOptionInfo *first, *option;

  for (guint i = 0; (first = stv_arguments_get_option (i)) != NULL; i++) {
    if (!g_hash_table_add (groups, (gpointer) first->group))
      continue;
    stv_write_printf (output, "\n%s:\n", first->group);
    for (guint k = i; (option = stv_arguments_get_option (k)) != NULL; k++)
      if (strcmp (option->group, first->group) == 0)
        write_option (output, option);
  }
}

StvExit
stv_command_help (StvContext *context)
{
  StvWriter *output = &context->output;
  const StvAlias *alias;

  stv_write (output, introduction);
  write_options (output);
  stv_write (output, "\nSugar's spellings:\n");
  for (guint i = 0; (alias = stv_arguments_get_alias (i)) != NULL; i++)
    stv_write_printf (output, "  -%-*s--%s%s%s\n", SUMMARY_COLUMN - 3, alias->name, alias->meaning,
                      alias->value ? " " : "", alias->value ? alias->value : "");
  stv_write (output, conclusion);
  return STV_EXIT_ANSWER;
}
