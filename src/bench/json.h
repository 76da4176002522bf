/* Just enough JSON for what `stevia check` and MiniZinc print. */
#pragma once

#include <glib.h>

/* The value of the first member with this name, or NULL. A string comes without its quotes, and an array of
 * numbers or words as its items with a space between them. */
char *stv_json_find (const char *text, const char *name);
