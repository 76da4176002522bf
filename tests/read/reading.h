/* What the tests of the readers and of the model share. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "model/evaluate.h"
#include "stevia/error.h"

/* These fail the test unless the model reads. Messages call it "t". */
StvModel *read_data (gconstpointer data, gsize size);
StvModel *read_text (const char *text);

/* These fail the test unless the model is refused with that code. They return the message. */
char *refusal_of_data (gconstpointer data, gsize size, StvError code);
char *refusal_of (const char *text, StvError code);

void assert_contains (const char *text, const char *part);

/* The same names, domains, relations, and statements built of the same nodes. */
void assert_same_model (const StvModel *left, const StvModel *right);
void assert_same_meaning (const char *left, const char *right);

/* Of the last statement, with each variable at its lowest value. */
StvVerdict verdict_of (const char *text);

/* The number of errors in a message. */
guint count_errors (const char *message);
