#include "conflicts.h"

Explanation *
explain (const char *model, const char *assumption, const char *options)
{
  g_autoptr (StvModel) read = read_model (model);
  Explanation *self = g_new0 (Explanation, 1);
  const char *assumptions[] = { assumption, NULL };

  self->run = run_new (read, "%s", options);
  if (!stv_solver_explain (self->run->solver, assumptions, &self->conflict, &self->run->error))
    fail_msg ("%s\n%s", self->run->error->message, model);
  require (self->run, (self->conflict != NULL)
                          == (stv_solver_get_outcome (self->run->solver) == STV_OUTCOME_UNSATISFIABLE));
  if (self->conflict == NULL)
    return self;
  self->text = stv_conflict_format (self->conflict, NULL);
  assert_non_null (self->text);
  while (stv_conflict_get_member (self->conflict, self->size) != NULL)
    self->size++;
  return self;
}

void
explanation_free (Explanation *explanation)
{
  run_free (explanation->run);
  g_clear_pointer (&explanation->conflict, stv_conflict_free);
  g_free (explanation->text);
  g_free (explanation);
}
