#include "search/portfolio.h"

#include "search/failure-directed.h"
#include "search/neighbourhood.h"
#include "search/probing.h"
#include "search/restarts.h"
#include "search/strategies.h"

#define SHORTEST_TURN 100000

/* A proof is within reach if it needs no more than 2 to this power times the work so far. */
#define PROOF_REACH 8

typedef struct {
  const StvStrategy *strategy;
  StvBrancher *brancher;
  StvNeighbourhoods *neighbourhoods;
  guint index;  /* of the strategy */
  double share; /* before it has shown anything */
  double clock; /* its work so far, each turn's divided by its share at the time */
  guint64 work;
  guint64 runs;
  guint64 successes;
  guint64 work_at_success;
  double proof_cost; /* the logarithm of the work that it seems to need for the whole tree */
} Player;

struct StvPortfolio {
  StvKnowledge *knowledge;
  StvTree *tree;
  StvPart part;
  StvKeptOrder *kept_order;
  gboolean reports;
  StvTrait traits;
  Player *players;
  guint count;
  guint probing_cursor;
  guint64 first_work;
  guint64 work_at_improvement;
  guint streak; /* turns in a row that have improved the objective */
  guint solutions;
};

static guint64
work_done (const StvPortfolio *self)
{
  return self->tree->store->work - self->first_work;
}

static gboolean
may_play (const StvPortfolio *self, const Player *player)
{
  if (player->strategy->method == STV_METHOD_NEIGHBOURHOODS || player->strategy->is_optimistic)
    return self->solutions > 0;
  return TRUE;
}

/* An estimate that the work has overtaken was too hopeful, and the more so, the less it is believed. */
static double
expected_cost (const Player *player)
{
  return MAX (player->proof_cost, 2 * log2 ((double) player->work + 1) - player->proof_cost);
}

/* Near 1 after a success, and falling with the work since then. */
static double
freshness_of (const Player *player)
{
  double ratio = (double) (player->work_at_success + SHORTEST_TURN) / (double) (player->work + SHORTEST_TURN);

  return player->successes == 0 ? 0 : ratio * ratio;
}

/* The strategy that seems nearest to a proof gets most, if that proof is within reach. */
static double
proof_bonus (const StvPortfolio *self, const Player *player)
{
  double cheapest = G_MAXDOUBLE;

  for (guint i = 0; i < self->count; i++)
    if (self->players[i].proof_cost > 0)
      cheapest = MIN (cheapest, expected_cost (&self->players[i]));

  double lag = expected_cost (player) - cheapest;
  gboolean is_in_reach = cheapest - log2 ((double) work_done (self) + 1) < PROOF_REACH;

  /* With no proof in sight, only better solutions are to be had. Schedules get them as fast in other ways. */
  if (player->strategy->method == STV_METHOD_NEIGHBOURHOODS)
    return is_in_reach || (self->traits & STV_HAS_SCHEDULE) != 0 ? 0 : 12;
  /* On schedules this is the one that finishes proofs, once the solutions have stopped coming. */
  if (player->strategy->method == STV_METHOD_FAILURE_DIRECTED && (self->traits & STV_HAS_SCHEDULE) != 0)
    return (is_in_reach ? 16 : 2)
           * (1.25 - (double) self->work_at_improvement / (double) (work_done (self) + 1));
  return player->proof_cost > 0 && is_in_reach ? 12 / (1 + lag * lag) : 0;
}

static double
share_of (const StvPortfolio *self, const Player *player)
{
  double reward = player->strategy->method == STV_METHOD_PROBING ? 1 : 6;

  return player->share + reward * freshness_of (player) + proof_bonus (self, player);
}

static Player *
next_player (StvPortfolio *self)
{
  Player *next = NULL;

  for (Player *player = self->players; player < self->players + self->count; player++)
    if (may_play (self, player) && (next == NULL || player->clock < next->clock))
      next = player;
  g_assert (next != NULL);
  for (Player *player = self->players; player < self->players + self->count; player++)
    player->clock = MAX (player->clock, next->clock);
  return next;
}

/* Each improvement in a row doubles the next step, so that the objective never creeps by ones. */
static StvLiteral
target_for (const StvPortfolio *self, const Player *player)
{
  StvView objective = self->tree->settings->objective;

  if (objective.side == NULL || self->solutions == 0
      || !stv_knowledge_uses (self->knowledge, STV_TECHNIQUE_STEPS))
    return stv_truth (self->tree->store, TRUE);
  if (player->strategy->is_optimistic)
    return stv_at_most (objective, stv_min (objective)
                                       + (gint64) (player->runs % 2
                                                   * stv_random_below (&self->knowledge->random,
                                                                       stv_span (objective) / 2 + 1)));
  return stv_at_most (objective,
                      stv_max (objective)
                          - (gint64) MIN (stv_bit (MIN (self->streak, 63)) - 1, stv_span (objective) / 2));
}

static StvBudget
budget_for (const StvPortfolio *self, const Player *player)
{
  StvRestartPolicy policy = self->tree->settings->options.restarts;
  guint64 fails = self->tree->statistics->fails;
  guint64 work = self->tree->store->work + SHORTEST_TURN + player->work / 4;

  if (policy != STV_RESTARTS_AUTO)
    return (StvBudget){
      fails + stv_restart_cutoff (stv_usual_restarts (policy), self->tree->statistics->restarts), G_MAXUINT64
    };
  if (player->strategy->runs == STV_RUNS_LONG
      || (self->solutions > 0 && self->tree->settings->projection != NULL))
    return (StvBudget){ G_MAXUINT64, work };
  if (player->strategy->runs == STV_RUNS_SHORT)
    return (StvBudget){ fails + 64 * stv_luby (player->runs), G_MAXUINT64 };
  return (StvBudget){ fails + (guint64) MIN (32 * pow (1.1, (double) player->runs), 0x1p62), G_MAXUINT64 };
}

/* Knuth's estimate, from the share of the tree that the run has refuted. */
static void
estimate_proof (const StvPortfolio *self, Player *player, guint64 work)
{
  double refuted = 0;
  double reach = 1;

  for (guint i = 0; i < self->tree->step_count && reach > 1e-200; i++) {
    const StvStep *step = &self->tree->steps[i];
    double share = step->decision.share > 0 ? step->decision.share : 0.5;

    refuted += step->is_refuted ? reach * share : 0;
    reach *= step->is_refuted ? 1 - share : share;
  }

  double cost = log2 ((double) work + 2) - log2 (refuted + 1e-200);

  player->proof_cost = player->proof_cost == 0 ? cost : player->proof_cost + (cost - player->proof_cost) / 4;
}

static void
note_success (Player *player)
{
  player->successes++;
  player->work_at_success = player->work;
}

/* Returns whether to go on. */
static gboolean
take_solution (StvPortfolio *self)
{
  self->solutions++;
  self->work_at_improvement = work_done (self);
  if (self->tree->settings->projection == NULL)
    stv_knowledge_note_solution (self->knowledge, self->part);
  return self->reports && stv_tree_report_solution (self->tree);
}

static void
prepare_brancher (StvPortfolio *self, Player *player)
{
  if (player->brancher == NULL && player->strategy->method == STV_METHOD_SCORED)
    player->brancher = stv_scored_new (self->knowledge, self->part, player->strategy->style);
  else if (player->brancher == NULL)
    player->brancher = stv_failure_directed_new (self->knowledge, self->part);
  player->brancher->prepare (player->brancher);
}

static StvTreeResult
explore (StvPortfolio *self, Player *player)
{
  StvTree *tree = self->tree;
  guint64 start = tree->store->work;
  StvBudget budget = budget_for (self, player);
  gboolean goes_past =
      tree->settings->projection != NULL || tree->settings->options.restarts == STV_RESTARTS_NONE;
  StvTreeResult result;

  prepare_brancher (self, player);
  while ((result = stv_tree_explore (tree, player->brancher, budget)) == STV_TREE_SOLUTION && goes_past
         && self->reports)
    if (!take_solution (self))
      return STV_TREE_STOPPED;
  /* Short runs refute the easy branches first, and would promise far too much. */
  if (result == STV_TREE_SPENT && stv_is_true (self->knowledge->target)
      && player->strategy->runs != STV_RUNS_SHORT)
    estimate_proof (self, player, tree->store->work - start);
  return result;
}

static StvTreeResult
probe (StvPortfolio *self, Player *player)
{
  if (stv_probe (self->knowledge, self->part, &self->probing_cursor, self->tree->store->work + SHORTEST_TURN)
      > 0)
    note_success (player);
  return STV_TREE_SPENT;
}

static StvTreeResult
search_neighbourhood (StvPortfolio *self, Player *player)
{
  if (player->neighbourhoods == NULL)
    player->neighbourhoods = stv_neighbourhoods_new (self->knowledge, self->part, self->kept_order,
                                                     player->strategy->style.focus == STV_FOCUS_COSTS);

  StvTreeResult result = stv_neighbourhoods_search (player->neighbourhoods);

  return result == STV_TREE_EXHAUSTED ? STV_TREE_SPENT : result;
}

/* Returns STV_TREE_SPENT, at the root, if the search goes on. */
static StvTreeResult
play (StvPortfolio *self, Player *player)
{
  StvTree *tree = self->tree;
  StvMethod method = player->strategy->method;
  guint64 start = tree->store->work;
  double share = share_of (self, player);

  self->knowledge->target = target_for (self, player);

  StvTreeResult result = method == STV_METHOD_PROBING          ? probe (self, player)
                         : method == STV_METHOD_NEIGHBOURHOODS ? search_neighbourhood (self, player)
                                                               : explore (self, player);

  tree->store->work += 200;
  player->runs++;
  player->work += tree->store->work - start;
  player->clock += (double) (tree->store->work - start) / share;
  if (method != STV_METHOD_PROBING)
    self->streak = result == STV_TREE_SOLUTION ? self->streak + 1 : self->streak / 2;
  if (result == STV_TREE_SOLUTION) {
    note_success (player);
    if (!take_solution (self))
      return self->reports ? STV_TREE_STOPPED : STV_TREE_SOLUTION;
  } else if (result != STV_TREE_SPENT) {
    return result;
  }
  return (method == STV_METHOD_NEIGHBOURHOODS ? stv_tree_return_to_root (tree) : stv_tree_restart (tree))
             ? STV_TREE_SPENT
             : STV_TREE_EXHAUSTED;
}

static void
add_players (StvPortfolio *self)
{
  guint variant = self->tree->settings->variant;
  guint total = 0;

  self->traits = stv_part_traits (self->knowledge, self->part);
  while (stv_strategy_get (total) != NULL)
    total++;
  self->players = g_new0 (Player, total);
  for (guint i = 0; i < total; i++) {
    const StvStrategy *strategy = stv_strategy_get (i);

    if ((strategy->needs & ~self->traits) != 0 || !stv_knowledge_uses (self->knowledge, strategy->technique))
      continue;

    Player *player = &self->players[self->count++];

    *player = (Player){ strategy, .index = i, .share = strategy->share };
    /* Workers differ in what they favour, and in what they try first. */
    if (variant > 0) {
      player->share *= exp2 (3 * stv_random_fraction (&self->knowledge->random) - 1.5);
      player->clock = stv_random_fraction (&self->knowledge->random);
    }
  }
}

static void
log_players (const StvPortfolio *self)
{
  const StvSearchSettings *settings = self->tree->settings;

  for (const Player *player = self->players; player < self->players + self->count; player++) {
    if (settings->log == NULL || player->runs == 0 || !self->reports)
      continue;

    g_autofree char *line = g_strdup_printf (
        "search: %s: %.0f%% of the work, %" G_GUINT64_FORMAT " turns, %" G_GUINT64_FORMAT " successes",
        player->strategy->name, 100.0 * (double) player->work / (double) (work_done (self) + 1), player->runs,
        player->successes);

    settings->log (line, settings->data);
  }
}

StvPortfolio *
stv_portfolio_new (StvKnowledge *knowledge, StvPart part, StvKeptOrder *kept_order, gboolean reports)
{
  StvPortfolio *self = g_new (StvPortfolio, 1);

  *self = (StvPortfolio){ knowledge,  knowledge->tree, part,
                          kept_order, reports,         .first_work = knowledge->store->work };
  add_players (self);
  return self;
}

void
stv_portfolio_free (StvPortfolio *self)
{
  for (guint i = 0; i < self->count; i++) {
    g_clear_pointer (&self->players[i].brancher, stv_brancher_free);
    g_clear_pointer (&self->players[i].neighbourhoods, stv_neighbourhoods_free);
  }
  g_free (self->players);
  g_free (self);
}

StvTreeResult
stv_portfolio_run (StvPortfolio *self)
{
  StvTreeResult result = STV_TREE_SPENT;

  while (result == STV_TREE_SPENT) {
    stv_tree_report_bound (self->tree);
    if (self->reports)
      result = stv_tree_pause_between_runs (self->tree);
    if (result == STV_TREE_SPENT)
      result = stv_tree_should_stop (self->tree) ? STV_TREE_STOPPED : play (self, next_player (self));
  }
  log_players (self);
  return result;
}

/* One that every part has. */
static Player *
plain_player (const StvPortfolio *self)
{
  Player *player = self->players;

  while (player->strategy->technique != STV_TECHNIQUE_COUNT)
    player++;
  return player;
}

StvOutlook
stv_portfolio_get_outlook (const StvPortfolio *self)
{
  StvOutlook outlook = { plain_player (self)->index };

  for (const Player *player = self->players; player < self->players + self->count; player++)
    if (player->proof_cost > 0 && (outlook.cost == 0 || expected_cost (player) < outlook.cost))
      outlook = (StvOutlook){ player->index, expected_cost (player) };
  return outlook;
}

StvBrancher *
stv_portfolio_get_brancher (StvPortfolio *self, guint strategy)
{
  Player *chosen = plain_player (self);

  for (Player *player = self->players; player < self->players + self->count; player++)
    if (player->index == strategy && player->strategy->method <= STV_METHOD_FAILURE_DIRECTED)
      chosen = player;
  self->knowledge->target = stv_truth (self->tree->store, TRUE);
  prepare_brancher (self, chosen);
  return chosen->brancher;
}

void
stv_portfolio_adopt (StvPortfolio *self, const gint64 *values)
{
  self->solutions++;
  self->work_at_improvement = work_done (self);
  self->knowledge->has_solution = TRUE;
  for (guint i = 0; i < self->part.count; i++)
    self->knowledge->facts[self->part.variables[i]].best = values[self->part.variables[i]];
}
