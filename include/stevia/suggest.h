/* "Did you mean ...?", as the library's own messages say it. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The candidate that is fewest typing slips away from the word, or NULL if none is near. Letter case hardly
 * counts, and the first of equally near candidates wins. */
const char *stv_suggest (const char *word, const char *const *candidates, guint count);

G_END_DECLS
