/* Runs the built program as a user would. */
#pragma once

#include <glib.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

typedef struct {
  int status; /* 128 + the signal's number if one killed it */
  char *output;
  char *errors;
} Result;

/* Runs a line of shell in an empty folder, where `stevia` is the program, $SOURCE is the source tree, and the
 * file m.csp holds `model`. The result lasts until the next run. */
const Result *run (const char *model, const char *script);

/* A shell function that prints the overview, and then the page of each command that it names. */
#define ALL_HELP                                                                                             \
  "all_help () { stevia -h; for name in $(stevia -h | sed -n 's/^       stevia \\([a-z]*\\).*/\\1/p'); do"   \
  "  stevia help \"$name\"; done; };"

/* Expects exactly this output, no message and status 0. */
void expect_output (const char *model, const char *script, const char *output);

/* Expects this status, no output, and these words in the message. */
void expect_failure (const char *model, const char *script, int status, const char *words);

void assert_contains (const char *text, const char *part);
void assert_ends_with (const char *text, const char *end);
guint count_lines (const char *text, const char *prefix);

/* A Golomb ruler: solutions are easy to find, and no solver proves the best. Free it with g_free(). */
char *endless_model (void);

int clean_up (void **state);
