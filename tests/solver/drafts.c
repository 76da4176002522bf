#include "drafts.h"

#include <string.h>

/* Appends the declarations of a random model, or else its first statement. */
static void
put_part (Draft *draft, gboolean is_formula)
{
  g_autoptr (GString) text = g_string_new (NULL);
  Draft whole = { text, { (guint64) pick (draft, 0, G_MAXINT - 1) } };

  write_any_model (&whole);

  const char *formula = strchr (g_strrstr (text->str, "(relation "), '\n') + 1;

  if (is_formula)
    put (draft, " %.*s ", (int) strcspn (formula, "\n"), formula);
  else
    put (draft, "%.*s", (int) (formula - text->str), text->str);
}

void
put_declarations (Draft *draft)
{
  put_part (draft, FALSE);
}

void
put_formula (Draft *draft)
{
  put_part (draft, TRUE);
}
