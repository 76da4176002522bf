/* What the propagators of |x| = z share. */
#pragma once

#include "propagators/registry.h"

typedef struct {
  StvView x, z;
} StvAbs;

/* Whether the default is the propagator on domains: it is, where each fits a few words. */
static inline gboolean
stv_abs_is_narrow (const StvArguments *arguments)
{
  return stv_span (arguments->function.operands[0]) < 256;
}

void stv_abs_describe (gconstpointer data, StvRowSink *sink);
void stv_abs_post (StvStore *store, const StvPropagatorClass *class, const StvFunction *function,
                   StvEvent events);
