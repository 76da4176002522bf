/* Drops statements by divide and conquer, so that k needed ones among n take at most about 2k log (n / k)
 * checks, and far fewer where the walk has put them together.
 *
 * It first drops variables, each with all its statements. That keeps a clique of disequalities or a machine's
 * disjunctions whole, which presolve needs for refuting them quickly.
 *
 * Each check has a budget. What it leaves open stays for a later round with a larger one, by when the rest
 * has shrunk; so a part that is hard to solve does not hold up a conflict that is easy to refute. */
#include "explain/moves.h"

#define BUDGET_GROWTH 4

/* Variables or statements, as the round has it. */
typedef struct {
  guint *items;
  guint count;
} Range;

typedef struct {
  StvExplainer *explainer;
  gboolean is_by_variable;
  GArray *waiting; /* Range: those that could not be dropped whole */
  guint weighted;  /* when the items were put in order */
} Round;

static Range
statements_of (const Round *round, guint *item)
{
  const GArray *statements = round->is_by_variable ? round->explainer->moves->statements[*item] : NULL;

  return statements != NULL ? (Range){ (guint *) statements->data, statements->len } : (Range){ item, 1 };
}

/* Keeps the items that have an undecided statement, and no needed one. */
static void
keep_open (const Round *round, Range *range)
{
  guint kept = 0;

  for (guint i = 0; i < range->count; i++) {
    Range statements = statements_of (round, &range->items[i]);
    guint standings = 0;

    for (guint k = 0; k < statements.count; k++)
      standings |= 1U << round->explainer->standings[statements.items[k]];
    if ((standings & ~(1U << STV_DROPPED)) == 1U << STV_UNDECIDED)
      range->items[kept++] = range->items[i];
  }
  range->count = kept;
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

/* Returns whether the rest conflict without these items. If they have a solution, a walk starts from it. */
static gboolean
try_to_drop (const Round *round, Range range)
{
  StvExplainer *self = round->explainer;
  g_autoptr (GArray) dropped = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < range.count; i++) {
    Range statements = statements_of (round, &range.items[i]);

    for (guint k = 0; k < statements.count; k++) {
      if (self->standings[statements.items[k]] == STV_UNDECIDED) {
        self->standings[statements.items[k]] = STV_DROPPED;
        g_array_append_val (dropped, statements.items[k]);
      }
    }
  }

  StvOutcome outcome = stv_explainer_check_left (self);

  if (outcome == STV_OUTCOME_UNSATISFIABLE) {
    self->left -= dropped->len;
    log_progress (self);
    return TRUE;
  }
  for (guint i = 0; i < dropped->len; i++)
    self->standings[g_array_index (dropped, guint, i)] = STV_UNDECIDED;
  if (outcome == STV_OUTCOME_SATISFIABLE)
    stv_explainer_walk (self);
  return FALSE;
}

/* The walks have learnt enough for a new order to be worth starting again. */
static gboolean
is_outdated (const Round *round)
{
  return round->explainer->weighted > round->weighted + round->weighted / 4 + 8;
}

static gboolean
goes_on (const Round *round)
{
  return !is_outdated (round) && !stv_explainer_should_stop (round->explainer);
}

/* Returns whether the range was dropped at once. If it cannot be dropped, it waits to be split. */
static gboolean
try_range (Round *round, Range range)
{
  guint tried = 0;

  /* While each failure shows that one of them is needed, the others may yet go together. */
  for (keep_open (round, &range); range.count > 0 && range.count != tried && goes_on (round);
       keep_open (round, &range)) {
    if (try_to_drop (round, range))
      return tried == 0;
    tried = range.count;
  }
  if (range.count > 1)
    g_array_append_val (round->waiting, range);
  return FALSE;
}

static void
split (Round *round, Range range)
{
  guint count = range.count;

  keep_open (round, &range);

  Range first = { range.items, range.count / 2 };
  Range second = { range.items + first.count, range.count - first.count };

  /* Without the first half, dropping the second is what has failed already. */
  if (try_range (round, first) && count == range.count && second.count > 1)
    g_array_append_val (round->waiting, second);
  else
    try_range (round, second);
}

/* Large ranges come first, so that whatever makes checks slow goes early. */
static void
run_round (StvExplainer *self, gboolean is_by_variable)
{
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (Range));
  Round round = { self, is_by_variable, waiting, 0 };

  do {
    g_autoptr (GArray) order =
        (is_by_variable ? stv_explainer_order_variables : stv_explainer_order_statements) (self);

    round.weighted = self->weighted;
    try_range (&round, (Range){ (guint *) order->data, order->len });
    for (guint next = 0; next < waiting->len && goes_on (&round); next++)
      split (&round, g_array_index (waiting, Range, next));
    g_array_set_size (waiting, 0);
  } while (is_outdated (&round));
}

void
stv_explainer_shrink (StvExplainer *self)
{
  StvMoves moves;

  stv_moves_init (&moves, self);
  self->moves = &moves;
  stv_explainer_walk (self);
  while (self->needed < self->left && !stv_explainer_should_stop (self)) {
    guint undecided = self->left - self->needed;

    self->has_spent_budget = FALSE;
    run_round (self, TRUE);
    run_round (self, FALSE);
    log_progress (self);
    if (!self->has_spent_budget && self->left - self->needed == undecided)
      break;
    self->fail_budget = MIN (self->fail_budget, G_MAXUINT64 / BUDGET_GROWTH) * BUDGET_GROWTH;
  }
  self->moves = NULL;
  stv_moves_clear (&moves);
}
