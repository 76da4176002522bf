/* The constraints that a program has defined itself. */
#pragma once

#include "model/model.h"
#include "model/number.h"
#include "stevia/constraint.h"

typedef struct {
  StvConstraintClass class;
  gpointer data;
  GDestroyNotify destroy;
} StvCustom;

/* Copies the class. Returns its index, which is the `value` of its STV_OP_CUSTOM nodes. */
guint stv_model_add_custom (StvModel *model, const StvCustom *custom);
const StvCustom *stv_model_custom (const StvModel *model, gint64 index);

/* The truth value of an STV_OP_CUSTOM node whose terms have these values. */
StvNumber stv_custom_evaluate (const StvCustom *custom, const StvNumber *operands, gsize count);
