/* Union-find forests, as an array of parents in which a root is its own. */
#pragma once

#include <glib.h>

/* It halves the path on the way. */
static inline guint
stv_forest_root (guint *parents, guint item)
{
  while (parents[item] != item)
    item = parents[item] = parents[parents[item]];
  return item;
}
