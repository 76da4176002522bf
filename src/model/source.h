/* Messages that point into a model's source text. */
#pragma once

#include "model/model.h"

/* "file:line:column: message", then the line, then a caret under the place; no final newline. A derived model
 * uses the source of the model that was read. */
char *stv_source_describe (const StvModel *model, guint32 offset, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* The line of a position, from 1. */
guint stv_source_line (const StvModel *model, guint32 offset);
