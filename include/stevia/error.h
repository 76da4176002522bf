/* The errors that the library reports. A message is ready to print, and may span several lines. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define STV_ERROR (stv_error_quark ())

typedef enum {
  STV_ERROR_FILE,        /* a file cannot be read */
  STV_ERROR_INPUT,       /* a model is malformed, or past a limit */
  STV_ERROR_UNSUPPORTED, /* a well-formed model uses something that Stevia does not handle */
  STV_ERROR_OPTION,      /* an option or its value is not valid */
  STV_ERROR_VIOLATION,   /* an assignment is not a solution */
  STV_ERROR_MEMORY,      /* memory ran out */
  STV_ERROR_INTERNAL,    /* the solver failed its own check: a bug */
  STV_ERROR_EXTENSION,   /* the program's own propagator or branching rule broke a rule */
} StvError;

GQuark stv_error_quark (void);

G_END_DECLS
