/* How to solve. Options are set by name, as text, with the names and values of the command line. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct StvOptions StvOptions;

typedef struct {
  const char *name;     /* "time-limit" */
  const char *argument; /* "SECONDS", or NULL for a switch */
  const char *group;    /* a heading for help */
  const char *summary;
} StvOptionInfo;

/* Returns NULL past the last. */
const StvOptionInfo *stv_option_get_info (guint index);

/* The words that an option takes, each with a summary. Returns NULL past the last, and for other options. */
const char *stv_option_get_choice (const char *name, guint index, const char **summary);

StvOptions *stv_options_new (void);
void stv_options_free (StvOptions *options);

/* `value` is NULL for a switch. */
gboolean stv_options_set (StvOptions *options, const char *name, const char *value, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StvOptions, stv_options_free)

G_END_DECLS
