/* What the propagators of items[index] = result share. */
#pragma once

#include "propagators/registry.h"

typedef struct {
  StvView index;
  StvView result;
  const StvView *items;
  guint count;
  gboolean shares_variable; /* among the index, the result and any one item */
  StvPropagator *propagator;
  StvView *scratch;
} StvSelection;

/* Removes the indices that are out of range; FALSE if that refutes the store. */
gboolean stv_element_confine (StvStore *store, const StvElement *element);

/* Watches each item by its position, and then the index and the result. */
StvSelection *stv_selection_post (StvStore *store, const StvPropagatorClass *class, const StvElement *element,
                                  StvEvent events);

void stv_selection_describe (gconstpointer data, StvRowSink *sink);

/* Clears the changes, and tells whether any was to more than an item that can no longer be chosen. */
static inline gboolean
stv_selection_take_changes (const StvSelection *self)
{
  guint64 *changed = self->propagator->changed;
  guint last = self->count / 64;
  guint64 relevant = changed[last] >> (self->count % 64);

  for (guint word = 0; word <= last; word++)
    if (changed[word] != 0)
      relevant |= stv_take_word (&changed[word]) & stv_word (self->index, 64 * (gint64) word);
  return relevant != 0;
}

gboolean stv_element_has_constant_items (const StvElement *element);

/* Whether the default is the propagator on domains. */
gboolean stv_element_prefers_domain (const StvElement *element);

/* Domain consistent special forms, for a confined index. */
void stv_element_post_constant_items (StvStore *store, const StvElement *element);
void stv_element_post_constant_result (StvStore *store, const StvElement *element);
