/* Drops statements by divide and conquer, so that k needed ones among n take about k log (n / k) checks.
 *
 * Each check has a budget. What it leaves open stays for a later round with a larger one, by when the rest
 * has shrunk; so a part that is hard to solve does not hold up a conflict that is easy to refute. */
#include "explain/explainer.h"

#define BUDGET_GROWTH 4

static guint
count_undecided (const StvExplainer *self, guint first, guint end)
{
  guint count = 0;

  for (guint i = first; i < end; i++)
    count += self->standings[i] == STV_UNDECIDED;
  return count;
}

static void
drop (StvExplainer *self, guint first, guint end)
{
  self->left -= count_undecided (self, first, end);
  for (guint i = first; i < end; i++)
    if (self->standings[i] == STV_UNDECIDED)
      self->standings[i] = STV_DROPPED;
}

static void
log_progress (const StvExplainer *self)
{
  const StvSolver *host = self->host;
  g_autofree char *message = g_strdup_printf ("conflict: %u statements are left, and %u of them are needed",
                                              self->left, self->needed);

  if (host->listener.log != NULL)
    host->listener.log (message, host->listener_data);
}

/* The witness satisfies all outside the range. Returns whether it violates just one inside it. */
static gboolean
learn_from_witness (StvExplainer *self, guint first, guint end)
{
  guint violated = 0;
  guint count = 0;

  for (guint i = first; i < end && count < 2; i++) {
    if (self->standings[i] == STV_UNDECIDED
        && !stv_explainer_holds (self, stv_model_statement (self->model, i)->formula)) {
      violated = i;
      count++;
    }
  }
  if (count != 1)
    return FALSE;
  stv_explainer_mark_needed (self, violated);
  stv_explainer_rotate (self, violated);
  return TRUE;
}

/* The position that has half of the undecided statements before it. */
static guint
find_middle (const StvExplainer *self, guint first, guint count)
{
  for (guint seen = 0; seen < count / 2; first++)
    seen += self->standings[first] == STV_UNDECIDED;
  return first;
}

/* `is_tried` tells that dropping the whole range has just failed. Returns whether it was dropped at once. */
static gboolean
shrink_range (StvExplainer *self, guint first, guint end, gboolean is_tried)
{
  guint count = count_undecided (self, first, end);

  while (count > 0 && (!is_tried || count == 1) && !stv_explainer_should_stop (self)) {
    StvOutcome outcome = stv_explainer_check_without (self, first, end);

    if (outcome == STV_OUTCOME_UNSATISFIABLE) {
      drop (self, first, end);
      log_progress (self);
      return TRUE;
    }
    if (outcome == STV_OUTCOME_UNKNOWN || !learn_from_witness (self, first, end))
      break;
    count = count_undecided (self, first, end);
    is_tried = FALSE;
  }
  if (count > 1 && !stv_explainer_should_stop (self)) {
    guint middle = find_middle (self, first, count);
    guint needed = self->needed;
    gboolean is_half_dropped = shrink_range (self, first, middle, FALSE);

    shrink_range (self, middle, end, is_half_dropped && self->needed == needed);
  }
  return FALSE;
}

void
stv_explainer_shrink (StvExplainer *self)
{
  while (self->needed < self->left && !stv_explainer_should_stop (self)) {
    guint undecided = self->left - self->needed;

    self->has_spent_budget = FALSE;
    shrink_range (self, 0, self->model->statements->len, FALSE);
    log_progress (self);
    if (!self->has_spent_budget && self->left - self->needed == undecided)
      break;
    self->fail_budget = MIN (self->fail_budget, G_MAXUINT64 / BUDGET_GROWTH) * BUDGET_GROWTH;
  }
}
