/* The engine as a program's own propagators and branching rules see it. They are not trusted as the built-in
 * ones are: what they get wrong becomes an error. */
#pragma once

#include "engine/store.h"
#include "stevia/scope.h"

/* The first misuse in any of a solver's engines. */
typedef struct {
  GError *error;   /* set atomically */
  gint *cancelled; /* is then set too */
} StvMisuse;

struct StvScope {
  StvStore *store;
  const StvView *views;
  guint count;
  gboolean has_failed; /* a narrowing did */
  const char *role;    /* "propagator" or "branching rule" */
  const char *name;
  StvMisuse *misuse;
};

/* Ends the search with an error: "the ROLE 'NAME' ...". */
void stv_scope_refuse (const StvScope *scope, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Before a call of the program's code. The engine looks up only after so much work, and cannot know how long
 * that code takes. */
void stv_scope_heed_cancel (const StvScope *scope);
