/* What the builder says about a program's mistakes, and what the solver says about a built model. */
#include <string.h>

#include "tests/solver/judge.h"

static StvBuilder *b;
static StvExpression *x;
static StvExpression *p;

static void
begin (void)
{
  b = stv_builder_new ("m");
  x = stv_builder_add_integer (b, 0, 9, "x");
  p = stv_builder_add_boolean (b, "p");
}

static StvModel *
end (GError **error)
{
  StvModel *model = stv_builder_finish (b, error);

  g_clear_pointer (&b, stv_builder_free);
  return model;
}

/* There must be just one error, on the third line, and it must hold the text. */
static void
end_with_error (const char *text)
{
  g_autoptr (GError) error = NULL;

  assert_null (end (&error));
  assert_true (g_error_matches (error, STV_ERROR, STV_ERROR_INPUT));
  if (strstr (error->message, text) == NULL || !g_str_has_prefix (error->message, "m:3:")
      || strstr (error->message, "\nm:") != NULL)
    fail_msg ("expected '%s' in:\n%s", text, error->message);
}

#define expect_error(calls, text) (begin (), (void) (calls), end_with_error (text))
#define apply(...) stv_builder_apply (b, __VA_ARGS__, NULL)
#define list(...) stv_builder_list (b, __VA_ARGS__, NULL)
#define number(value) stv_builder_constant (b, value)
#define word(text) stv_builder_word (b, text)

static void
expressions (void **state G_GNUC_UNUSED)
{
  g_autoptr (StvBuilder) other = stv_builder_new ("other");

  expect_error (apply ("div", x), "m:3:1: too few arguments: expected (div TERM TERM)\n  (div x)\n  ^");
  expect_error (apply ("alldiferent", x, p), "did you mean 'alldifferent'?\n  (alldiferent x p)\n   ^");
  expect_error (apply ("lex_less", list (x, p), list (x)), "m:3:17: the two vectors differ in length");
  expect_error (apply ("nvalue", x, apply ("+", x, x)), "expected a list of terms");
  expect_error (apply ("count", x, list (x), x, x), "expected one of eq, ne");
  expect_error (apply ("circuit", list (x), x), "expected a number, not 'x'");
  expect_error (apply ("+", x, list (x, x)), "m:3:6: expected a term or a formula, not a list");
  expect_error (apply ("+", x, word ("nil")), "may only stand for");
  expect_error (apply ("int", x, x), "'int' starts a statement");
  expect_error (apply ("x", p), "'x' is a variable");
  expect_error (apply (NULL, p), "a name cannot be empty");
  expect_error (list (list (list (x))), "lists of lists");
  expect_error (word ("y"), "unknown variable 'y'");
  expect_error (number (G_MININT64), "out of range");
  expect_error (number (STV_LIMIT + 1), "out of range");
  expect_error (stv_builder_applyv (b, "+", (StvExpression *[]){ x, NULL }, 2), "is NULL");
  expect_error (apply ("+", x, stv_builder_constant (other, 1)), "belongs to another builder");
}

static void
definitions (void **state G_GNUC_UNUSED)
{
  expect_error (stv_builder_add_boolean (b, "x"), "'x' is already declared, on line 1");
  expect_error (stv_builder_add_boolean (b, "true"), "cannot be the name of a variable");
  expect_error (stv_builder_add_boolean (b, "%s", ""), "cannot be empty");
  expect_error (stv_builder_add_boolean (b, "-12"), "cannot be a number");
  expect_error (stv_builder_add_boolean (b, "a b"), "cannot hold a space");
  expect_error (stv_builder_add_boolean (b, "a\n(b)"), "cannot hold a space");
  expect_error (stv_builder_add_boolean (b, "a,b"), "not commas");
  expect_error (stv_builder_add_boolean (b, "a\x1b"), "control character");
  expect_error (stv_builder_add_boolean (b, "a\xff"), "not UTF-8");
  expect_error (stv_builder_add_integer (b, 0, G_MAXINT64, "y"), "out of range");
  expect_error (stv_builder_add_relation (b, "r", TRUE, 1, (gint64[]){ 1, G_MININT64 }, 2), "out of range");
  expect_error (stv_builder_add_relation (b, "r", TRUE, G_MAXUINT, NULL, 0), "a tuple may have at most");
  expect_error (
      stv_builder_add_constraint_class (b, &(StvConstraintClass){ "c" }, g_strdup ("freed"), g_free),
      "needs a check function");
}

static void
statements (void **state G_GNUC_UNUSED)
{
  expect_error (stv_builder_require (b, list (p)), "expected a formula, not a list");
  expect_error (stv_builder_require (b, NULL), "is NULL");
  expect_error (stv_builder_require (b, word ("le")), "'le'");
  expect_error (stv_builder_require_weighted (b, p, -1), "a weight of 0 or more");
  expect_error (stv_builder_minimize (b, &p, 1), "expected an integer variable, not 'p'");
  expect_error (stv_builder_minimize (b, NULL, 0), "too few arguments");
  expect_error (stv_builder_add_text (b, "(< x"), "never closed");
  expect_error (stv_builder_add_text (b, "%PDF-1.4"), "PDF");
}

static void
a_mistake_is_reported_once (void **state G_GNUC_UNUSED)
{
  expect_error (stv_builder_require (b, apply ("not", apply ("alldifferent", list (apply ("abs", x, x))))),
                "too many arguments");
  expect_error ((stv_builder_add_integer (b, 0, G_MAXINT64, "y"), stv_builder_add_text (b, "(< y 1)")),
                "out of range");
}

static void
limits_hold (void **state G_GNUC_UNUSED)
{
  g_autoptr (GError) error = NULL;

  begin ();
  for (guint i = 0; i < 250010; i++)
    p = apply ("not", p);
  end_with_error ("limit of 250000 levels");

  begin ();
  for (guint i = 0; i < 100; i++)
    apply ("div", x);
  assert_null (end (&error));
  assert_true (g_str_has_suffix (error->message, "stopped after 20 errors"));
}

static void
later_messages_point_at_the_statement (void **state G_GNUC_UNUSED)
{
  g_autoptr (GError) error = NULL;

  begin ();

  StvExpression *tower = apply ("pow", x, apply ("pow", x, x));

  stv_builder_add_integer (b, 1, 0, "empty");
  stv_builder_require (b, apply ("<", x, number (12)));
  stv_builder_require (b, apply ("=>", p, apply (">", tower, x)));

  g_autoptr (StvModel) unsolvable = end (NULL);

  assert_non_null (strstr (stv_model_get_warning (unsolvable, 0), "m:3:6: warning: the domain of 'empty'"));

  begin ();
  tower = apply ("pow", x, apply ("pow", x, x));
  stv_builder_require (b, apply ("<", x, number (12)));
  stv_builder_require (b, apply ("=>", p, apply (">", tower, x)));

  g_autoptr (StvModel) model = end (NULL);
  g_autoptr (Run) run = run_new (model, "no-presolve");

  assert_false (stv_model_check (model, (gint64[]){ 1, 1 }, STV_SOFT_NONE, NULL, &error));
  assert_string_equal (error->message,
                       "m:4:1: this statement is violated\n  (=> p (> (pow x (pow x x)) x))\n  ^");
  assert_false (stv_solver_solve (run->solver, &run->error));
  assert_true (g_str_has_prefix (run->error->message, "m:4:1: this term may pass the limit"));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (expressions), cmocka_unit_test (definitions),
    cmocka_unit_test (statements),  cmocka_unit_test (a_mistake_is_reported_once),
    cmocka_unit_test (limits_hold), cmocka_unit_test (later_messages_point_at_the_statement),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
