/* A whole model as Sugar text. */
#pragma once

#include "model/model.h"

/* Appends what is to follow a statement on its line. */
typedef void (*StvAnnotate) (GString *out, const StvStatement *statement, gpointer data);

/* The model is one that stv_lower() made for Sugar, and its objectives have one direction. Only the variables
 * that `is_wanted` marks, and those that lowering added, are declared; all if it is NULL. `annotate` may be
 * NULL too. */
void stv_sugar_append_model (GString *out, const StvModel *model, const guint8 *is_wanted,
                             StvAnnotate annotate, gpointer data);
