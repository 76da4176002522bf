/* Messages that point into a model's source text. */
#pragma once

#include "model/model.h"

/* The position of what was assumed, and so is not in the source. */
#define STV_ASSUMED G_MAXUINT32
#define STV_ASSUMPTION_NAME "<assumption>"

/* "file:line:column: message", then the line, then a caret under the place; no final newline. A derived model
 * uses the source of the model that was read. */
char *stv_source_describe (const StvModel *model, guint32 offset, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* The line of a position, from 1. */
guint stv_source_line (const StvModel *model, guint32 offset);

/* For many positions: it counts on from the last one, so those that come in order cost one reading in all. */
typedef struct {
  const char *text;
  gsize size;
  guint32 offset;
  guint line;
} StvLineCounter;

StvLineCounter stv_source_count_lines (const StvModel *model);
guint stv_line_counter_get (StvLineCounter *counter, guint32 offset);
