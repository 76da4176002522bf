/* The coordinator's life cycle. */
#include "parallel/briefing.h"
#include "parallel/coordinator.h"
#include "stevia/error.h"

/* A search that ends within about a millisecond is not worth a thread. On a large model, the others need
 * their time to build an engine. */
#define HEAD_START 150000
#define MANY_NODES 20000

/* The first worker has its own subproblem to get on with. */
#define MOST_MESSAGES_AT_ONCE 4096

#define FAREWELL_PATIENCE (G_USEC_PER_SEC / 40)

static gboolean
has_default_search (const StvSolver *solver)
{
  const StvSearchOptions *search = &solver->options->search;

  return search->variable == STV_VARIABLE_AUTO && search->value == STV_VALUE_AUTO
         && search->restarts == STV_RESTARTS_AUTO && search->rule == NULL
         && solver->model->plan.phase_count == 0;
}

gboolean
stv_team_is_wanted (const StvSolver *solver)
{
  const StvOptions *options = solver->options;
  gboolean has_others = solver->transport.size > 0 ? solver->transport.size > 1 : options->threads > 1;

  /* Even a lone worker lists many solutions fastest by finding the best order and then keeping to it. */
  return has_others || options->checkpoint != NULL
         || (stv_goal_finds_all (solver) && has_default_search (solver));
}

GArray *
stv_team_draft (const StvTeam *team, StvMessageKind kind)
{
  return stv_draft_new (kind, 0, team->search);
}

void
stv_team_send (StvTeam *team, guint member, GBytes *message)
{
  if (member == 0)
    g_queue_push_tail (&team->first_mail, g_bytes_ref (message));
  else
    team->transport.send (member, message, team->transport.data);
}

void
stv_team_send_draft (StvTeam *team, guint member, GArray *draft)
{
  g_autoptr (GBytes) message = stv_draft_finish (draft);

  stv_team_send (team, member, message);
}

static void
send_model (StvTeam *team)
{
  GArray *draft = stv_team_draft (team, STV_MESSAGE_MODEL);

  stv_draft_add_model (draft, team->solver);

  g_autoptr (GBytes) message = stv_draft_finish (draft);

  for (guint member = 1; member < team->transport.size; member++)
    stv_team_send (team, member, message);
  team->solver->has_sent_model = TRUE;
}

static void
call_others (StvTeam *team)
{
  GArray *draft = stv_team_draft (team, STV_MESSAGE_BRIEFING);

  /* The first worker's solver is still as it was when the stage began. */
  stv_draft_add_data (draft, team->pinned->data, team->pinned->len * sizeof (guint32));
  stv_draft_add_briefing (draft, team->first.solver);

  g_autoptr (GBytes) briefing = stv_draft_finish (draft);

  team->has_called = TRUE;
  if (team->threads == NULL && !team->solver->has_sent_model)
    send_model (team);
  for (guint member = 1; member < team->transport.size; member++) {
    if (team->threads == NULL)
      stv_team_send (team, member, briefing);
    else if (g_atomic_int_get (&team->solver->cancelled)
             || !stv_threads_start (team->threads, member, team->solver, briefing))
      break;
    team->members[member].is_present = TRUE;
    team->present++;
    team->absent++;
  }
}

static void
stop (StvTeam *team)
{
  if (team->is_stopping)
    return;
  team->is_stopping = TRUE;
  if (team->threads != NULL)
    stv_threads_cancel (team->threads);
  for (guint member = 0; member < team->transport.size; member++)
    if (team->members[member].is_present)
      stv_team_send_draft (team, member, stv_team_draft (team, STV_MESSAGE_STOP));
}

static void
act (StvTeam *team)
{
  StvSolver *solver = team->solver;

  if (team->is_proved || team->is_sated || solver->error != NULL || stv_solver_should_stop (solver)
      || solver->statistics.fails >= solver->options->search.fail_limit)
    stop (team);
  if (team->is_stopping)
    return;
  if (!team->has_called && team->work >= HEAD_START)
    call_others (team);
  stv_roles_review (team);
  if (team->must_dispatch)
    stv_team_dispatch (team);
  if (solver->options->checkpoint != NULL && g_get_monotonic_time () >= team->next_save)
    stv_team_save (team);
}

/* Returns whether there was any. */
static gboolean
read_mail (StvTeam *team, guint64 patience)
{
  guint count = 0;

  for (; count < MOST_MESSAGES_AT_ONCE; count++) {
    g_autoptr (GBytes) bytes = team->transport.receive (count == 0 ? patience : 0, team->transport.data);

    if (bytes == NULL)
      break;
    stv_team_read (team, bytes);
  }
  return count > 0;
}

static void
send_from_first (G_GNUC_UNUSED guint receiver, GBytes *message, gpointer data)
{
  stv_team_read (data, message);
}

static GBytes *
receive_for_first (guint64 patience, gpointer data)
{
  StvTeam *team = data;

  if (team->first_mail.length == 0)
    act (team);
  if (team->first_mail.length == 0 && read_mail (team, patience))
    act (team);
  return g_queue_pop_head (&team->first_mail);
}

static void
set_up (StvTeam *team)
{
  StvSolver *solver = team->solver;
  GArray *draft = stv_team_draft (team, STV_MESSAGE_BRIEFING);

  if (solver->transport.size == 0)
    team->threads = stv_threads_new (solver->options->threads);
  team->transport = team->threads != NULL ? stv_threads_get_transport (team->threads) : solver->transport;
  team->members = g_new0 (StvMember, team->transport.size);
  team->members[0].is_present = TRUE;
  team->present = team->absent = 1;
  team->pinned = g_array_new (FALSE, FALSE, sizeof (guint32));
  team->listed = g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  team->best = stv_goal_optimizes (solver) && solver->solution.values != NULL
                   ? stv_goal_sign (solver, solver->objective) * solver->objectives[solver->objective]
                   : G_MAXINT64;
  stv_frontier_init (&team->frontier, team->transport.size);
  team->first = (StvWorker){ stv_twin_new (solver),
                             { team->transport.size, send_from_first, receive_for_first, team },
                             0,
                             team->search,
                             &solver->cancelled };
  stv_draft_add_briefing (draft, solver);

  g_autoptr (GBytes) briefing = stv_draft_finish (draft);
  StvMessage message = stv_message_open (briefing);

  stv_message_take_briefing (&message, team->first.solver);
}

static void
tear_down (StvTeam *team)
{
  g_clear_pointer (&team->threads, stv_threads_free);
  stv_twin_free (team->first.solver);
  stv_frontier_clear (&team->frontier);
  g_queue_clear_full (&team->first_mail, (GDestroyNotify) g_bytes_unref);
  g_clear_pointer (&team->best_message, g_bytes_unref);
  g_hash_table_unref (team->listed);
  g_array_unref (team->pinned);
  g_free (team->roles.tried_costs);
  g_free (team->members);
}

/* A process that does not answer may have died. What it held stays open, so nothing false is claimed. */
static void
await_farewells (StvTeam *team)
{
  gint64 deadline = g_get_monotonic_time () + FAREWELL_PATIENCE;

  stop (team);
  while (team->present > 0 && (team->threads != NULL || g_get_monotonic_time () < deadline))
    read_mail (team, FAREWELL_PATIENCE / 4);
}

static void
lead (StvTeam *team)
{
  StvSolver *solver = team->solver;

  stv_team_resume (team);
  team->first.pinned = team->pinned->len > 0 ? team->pinned : NULL;
  stv_roles_init (team, stv_search_is_one_descent (&team->first.solver->settings));
  team->is_proved = stv_frontier_is_exhausted (&team->frontier);
  if (team->is_proved)
    return;
  if (!stv_search_uses (&solver->options->search, STV_TECHNIQUE_HEAD_START)
      || stv_model_node_count (solver->prepared) > MANY_NODES)
    call_others (team);
  stv_worker_run (&team->first);
  await_farewells (team);
  if (solver->options->checkpoint != NULL && solver->error == NULL)
    stv_team_save (team);
}

gboolean
stv_team_search (StvSolver *solver, StvSolutionFunc on_solution, StvBoundFunc on_bound)
{
  StvTeam team = { solver, on_solution, on_bound, .search = g_get_monotonic_time (), .bound = G_MININT64 };

  if (solver->transport.size > 1 && (solver->model->is_built || solver->options->search.rule != NULL)) {
    g_set_error_literal (
        &solver->error, STV_ERROR, STV_ERROR_UNSUPPORTED,
        "other processes can only be sent a model that was read from text, and no branching rule");
    return FALSE;
  }
  set_up (&team);
  if (!stv_worker_start (&team.first))
    solver->error = g_steal_pointer (&team.first.solver->error);
  else if (!g_atomic_int_get (&solver->cancelled))
    lead (&team);
  tear_down (&team);
  return team.is_proved && solver->error == NULL;
}
