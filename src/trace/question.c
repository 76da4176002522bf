/* What the reasons share. */
#include "trace/reason.h"

gboolean
stv_question_take (StvQuestion *question, StvView view, const StvValues *values)
{
  STV_TRY (stv_question_is_about (question, view));

  g_autoptr (StvValues) own = stv_values_to_variable (values, view);
  g_autoptr (StvValues) explained = stv_values_intersect (own, question->pending);

  STV_TRY (explained->len > 0);
  question->explained = g_steal_pointer (&explained);
  return TRUE;
}

gboolean
stv_question_take_range (StvQuestion *question, StvView view, StvWide low, StvWide high)
{
  STV_TRY (stv_question_is_about (question, view) && low <= high);

  g_autoptr (StvValues) values = stv_values_between (low, high);

  return stv_question_take (question, view, values);
}

gboolean
stv_question_keep (StvQuestion *question, StvView view, const StvValues *values)
{
  STV_TRY (stv_question_is_about (question, view));

  g_autoptr (StvValues) all = stv_scene_values (question->scene, view);
  g_autoptr (StvValues) others = stv_values_subtract (all, values);

  return stv_question_take (question, view, others);
}

StvView *
stv_question_views (const StvQuestion *question, const StvNode *list)
{
  g_autofree StvView *views = g_new0 (StvView, list->count + 1);

  for (guint i = 0; i < list->count; i++)
    if (!stv_question_view (question, list->children[i], &views[i]))
      return NULL;
  return g_steal_pointer (&views);
}

void
stv_question_say (const StvQuestion *question, const char *format, ...)
{
  GString *out = question->text;
  va_list arguments;

  va_start (arguments, format);
  for (; *format != '\0'; format++) {
    if (*format != '%')
      g_string_append_c (out, *format);
    else if (*++format == 't')
      stv_phrase_term (out, question->scene, va_arg (arguments, const StvNode *));
    else if (*format == 'l')
      stv_phrase_terms (out, question->scene, va_arg (arguments, const GPtrArray *));
    else if (*format == 'v')
      stv_phrase_values (out, va_arg (arguments, const StvValues *));
    else if (*format == 'n')
      g_string_append_printf (out, STV_INTEGER, va_arg (arguments, gint64));
    else
      g_string_append (out, va_arg (arguments, const char *));
  }
  va_end (arguments);
}
