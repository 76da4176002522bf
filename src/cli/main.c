#include "base/suggest.h"
#include "cli/command.h"

#include <signal.h>
#include <unistd.h>

typedef struct {
  const char *name;
  const char *usage;
  guint least_operands;
  guint most_operands;
  const char *const *options; /* the only ones that it takes, or NULL for any */
  StvExit (*run) (StvContext *context);
} Command;

static const char *const check_options[] = { "soft",    "json",        "competition", "memory-limit",
                                             "verbose", "veryverbose", NULL };
static const char *const propagate_options[] = { "consistency",  "no-presolve", "without", "time-limit",
                                                 "memory-limit", "stats",       "json",    "verbose",
                                                 "veryverbose",  NULL };
static const char *const propagators_options[] = { "json", "markdown", NULL };

static const Command solve = { NULL, "stevia [OPTIONS] FILE", 1, 1, NULL, stv_command_solve };
static const Command commands[] = {
  { "check", "stevia check FILE [OUTPUT]", 1, 2, check_options, stv_command_check },
  { "propagate", "stevia propagate FILE", 1, 1, propagate_options, stv_command_propagate },
  { "propagators", "stevia propagators", 0, 0, propagators_options, stv_command_propagators },
  { "help", "stevia help", 0, 1, NULL, stv_command_help },
};

static const Command *
find_command (const GPtrArray *operands)
{
  for (guint i = 0; i < G_N_ELEMENTS (commands) && operands->len > 0; i++)
    if (strcmp (commands[i].name, operands->pdata[0]) == 0)
      return &commands[i];
  return &solve;
}

/* A first word that is no file, but is close to a command's name. */
static const char *
suggest_command (const char *word)
{
  const char *names[G_N_ELEMENTS (commands)];

  if (access (word, F_OK) == 0)
    return NULL;
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    names[i] = commands[i].name;
  return stv_suggest (word, names, G_N_ELEMENTS (names));
}

/* Takes the command's operands. Returns what is wrong with them, or NULL. */
static char *
take_operands (StvContext *context, const Command *command)
{
  const GPtrArray *words = context->arguments->operands;
  guint first = command->name != NULL;
  guint count = words->len - first;
  const char *nearest = command == &solve && count > 0 ? suggest_command (words->pdata[0]) : NULL;

  if (nearest != NULL)
    return g_strdup_printf ("`%s` is neither a file nor a command; did you mean `%s`?",
                            (char *) words->pdata[0], nearest);
  if (count < command->least_operands)
    return g_strdup_printf ("no model was named\nUsage: %s\n`stevia --help` tells more.", command->usage);
  if (count > command->most_operands)
    return g_strdup_printf ("`%s` is one argument too many\nUsage: %s",
                            (char *) words->pdata[first + command->most_operands], command->usage);

  context->model_path = count > 0 ? words->pdata[first] : NULL;
  context->output_path = count > 1 ? words->pdata[first + 1] : NULL;

  const char *second_input =
      count > 1 ? context->output_path : stv_arguments_get (context->arguments, "hint");
  if (g_strcmp0 (context->model_path, "-") == 0 && g_strcmp0 (second_input, "-") == 0)
    return g_strdup ("only one file can come from standard input");
  return NULL;
}

/* Returns what is wrong, or NULL. */
static char *
check_options_apply (const StvArguments *arguments, const Command *command)
{
  const StvOptionInfo *option;

  if (command == &solve && stv_arguments_has (arguments, "markdown"))
    return g_strdup ("--markdown applies only to `stevia propagators`");
  for (guint i = 0; command->options != NULL && (option = stv_arguments_get_option (i)) != NULL; i++)
    if (stv_arguments_has (arguments, option->name) && !g_strv_contains (command->options, option->name))
      return g_strdup_printf ("--%s does not apply to `stevia %s`", option->name, command->name);
  return NULL;
}

static StvExit
dispatch (StvContext *context)
{
  const StvArguments *arguments = context->arguments;
  const Command *command = find_command (arguments->operands);

  if (stv_arguments_has (arguments, "help"))
    return stv_command_help (context);
  if (stv_arguments_has (arguments, "version")) {
    stv_write (&context->output, "Stevia " STV_VERSION "\n");
    return STV_EXIT_ANSWER;
  }

  g_autofree char *problem = take_operands (context, command);
  if (problem == NULL)
    problem = check_options_apply (arguments, command);
  if (problem != NULL) {
    g_autoptr (GError) error = g_error_new_literal (STV_ERROR, STV_ERROR_OPTION, problem);

    return stv_context_fail (context, error);
  }

  for (guint i = 0; i < arguments->ignored->len; i++) {
    g_autofree char *note = g_strdup_printf ("ignoring %s, which steers Sugar's SAT back end",
                                             (char *) arguments->ignored->pdata[i]);

    stv_progress_log (&context->progress, note);
  }
  return command->run (context);
}

static guint
choose_verbosity (const StvArguments *arguments)
{
  return stv_arguments_has (arguments, "veryverbose") ? 2 : stv_arguments_has (arguments, "verbose");
}

int
main (int argc, char **argv)
{
  static StvContext context;
  g_autoptr (GError) error = NULL;
  g_autoptr (StvArguments) arguments = stv_arguments_parse (argv + (argc > 0), &error);

  /* With these ignored, the write fails instead, and that is reported. */
  (void) signal (SIGPIPE, SIG_IGN);
  (void) signal (SIGXFSZ, SIG_IGN);

  context.arguments = arguments;
  stv_writer_init (&context.output, STDOUT_FILENO);
  if (arguments == NULL) {
    stv_progress_init (&context.progress, 0, 0);
    return stv_context_fail (&context, error);
  }
  stv_progress_init (&context.progress, choose_verbosity (arguments), arguments->start_time);
  return stv_context_finish (&context, dispatch (&context));
}
