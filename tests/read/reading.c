#include "tests/read/reading.h"

#include <string.h>

StvModel *
read_data (gconstpointer data, gsize size)
{
  g_autoptr (GError) error = NULL;
  StvModel *model = stv_model_read_data ("t", data, size, &error);

  if (model == NULL)
    fail_msg ("%s", error->message);
  return model;
}

StvModel *
read_text (const char *text)
{
  return read_data (text, strlen (text));
}

char *
refusal_of_data (gconstpointer data, gsize size, StvError code)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (StvModel) model = stv_model_read_data ("t", data, size, &error);

  if (!g_error_matches (error, STV_ERROR, code))
    fail_msg ("%.*s\ngave: %s", (int) MIN (size, 300), (const char *) data,
              error != NULL ? error->message : "a model");
  assert_null (model);
  return g_strdup (error != NULL ? error->message : "");
}

char *
refusal_of (const char *text, StvError code)
{
  return refusal_of_data (text, strlen (text), code);
}

void
assert_contains (const char *text, const char *part)
{
  if (text == NULL || strstr (text, part) == NULL)
    fail_msg ("expected \"%s\" in:\n%s", part, text != NULL ? text : "nothing");
}

static void
assert_same_node (const StvNode *left, const StvNode *right)
{
  assert_int_equal (left->op, right->op);
  assert_int_equal (left->comparison, right->comparison);
  assert_int_equal (left->value, right->value);
  assert_int_equal (left->count, right->count);
  for (guint i = 0; i < left->count; i++)
    assert_same_node (left->children[i], right->children[i]);
}

void
assert_same_model (const StvModel *left, const StvModel *right)
{
  assert_int_equal (left->declarations->len, right->declarations->len);
  for (guint i = 0; i < left->declarations->len; i++) {
    const StvDeclaration *a = stv_model_declaration (left, i);
    const StvDeclaration *b = stv_model_declaration (right, i);

    assert_string_equal (a->name, b->name);
    assert_int_equal (a->range_count, b->range_count);
    assert_memory_equal (a->ranges, b->ranges, a->range_count * sizeof *a->ranges);
  }
  assert_int_equal (left->relations->len, right->relations->len);
  for (guint i = 0; i < left->relations->len; i++) {
    const StvRelation *a = stv_model_relation (left, i);
    const StvRelation *b = stv_model_relation (right, i);

    assert_int_equal (a->lists_supports, b->lists_supports);
    assert_int_equal (a->arity, b->arity);
    assert_int_equal (a->tuple_count, b->tuple_count);
    assert_memory_equal (a->tuples, b->tuples, sizeof *a->tuples * a->arity * a->tuple_count);
  }
  assert_int_equal (left->statements->len, right->statements->len);
  for (guint i = 0; i < left->statements->len; i++)
    assert_same_node (stv_model_statement (left, i)->formula, stv_model_statement (right, i)->formula);
}

void
assert_same_meaning (const char *left, const char *right)
{
  g_autoptr (StvModel) a = read_text (left);
  g_autoptr (StvModel) b = read_text (right);

  assert_same_model (a, b);
}

StvVerdict
verdict_of (const char *text)
{
  g_autoptr (StvModel) model = read_text (text);
  g_autoptr (StvEvaluator) evaluator = stv_evaluator_new (model);
  g_autofree gint64 *values = g_new0 (gint64, model->declarations->len + 1);

  for (guint i = 0; i < model->declarations->len; i++)
    values[i] = stv_model_declaration (model, i)->ranges[0].low;
  stv_evaluator_assign (evaluator, values);
  return stv_evaluator_holds (evaluator, stv_model_statement (model, model->statements->len - 1)->formula);
}

guint
count_errors (const char *message)
{
  guint count = 1;

  while ((message = strstr (message + 1, "\nt:")) != NULL)
    count++;
  return count;
}
