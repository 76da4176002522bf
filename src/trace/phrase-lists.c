/* The phrases for sets of values and lists of terms. */
#include "trace/phrase.h"

#define MOST_RUNS 8
#define MOST_NAMES 9

void
stv_phrase_separator (GString *out, guint index, guint count)
{
  g_string_append (out, index == 0 ? "" : index + 1 < count ? ", " : " and ");
}

void
stv_phrase_terms (GString *out, const StvScene *scene, const GPtrArray *terms)
{
  guint shown = terms->len > MOST_NAMES ? MOST_NAMES - 1 : terms->len;

  for (guint i = 0; i < shown; i++) {
    stv_phrase_separator (out, i, terms->len);
    stv_phrase_term (out, scene, terms->pdata[i]);
  }
  if (shown < terms->len)
    g_string_append_printf (out, " and %u more", terms->len - shown);
}

void
stv_phrase_values (GString *out, const StvValues *values)
{
  guint shown = MIN (values->len, MOST_RUNS);

  g_string_append (out, shown != 1 ? "{" : "");
  for (guint i = 0; i < shown; i++) {
    StvRange run = g_array_index (values, StvRange, i);
    gint64 high = i + 1 == shown ? stv_values_max (values) : run.high;

    g_string_append_printf (out, "%s" STV_INTEGER, i > 0 ? ", " : "", run.low);
    if (high > run.low)
      g_string_append_printf (out, ".." STV_INTEGER, high);
  }
  g_string_append (out, shown != 1 ? "}" : "");
}

void
stv_phrase_state (GString *out, const StvScene *scene, const StvNode *term, StvView view)
{
  g_autoptr (StvValues) values = stv_scene_values (scene, view);

  stv_phrase_term (out, scene, term);
  g_string_append (out, stv_scene_is_fixed (scene, view) ? " = " : " is in ");
  stv_phrase_values (out, values);
}
