/* The propagation algorithms that the solver has. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct {
  const char *constraint; /* as the `consistency` option names it */
  const char *levels;     /* those at which it runs, such as "bounds, domain" */
  const char *algorithm;
  const char *cost;  /* of one run */
  const char *paper; /* or NULL */
} StvCatalogueEntry;

/* Entries come grouped by constraint, weakest first. Returns FALSE past the last. */
gboolean stv_catalogue_get (guint index, StvCatalogueEntry *entry);

G_END_DECLS
