/* Disjunctive and cumulative. Negated, or with values beyond what the propagators take, they are written out.
 */
#include "compile/compiler.h"

#include "engine/condition.h"

#define MOST_TASKS ((1U << 20) - 1)

static gboolean
is_schedulable (StvView view)
{
  return stv_min (view) >= -STV_SCHEDULE_LIMIT / 2 && stv_max (view) <= STV_SCHEDULE_LIMIT / 2
         && stv_is_modest (view);
}

static gboolean
are_schedulable (StvCompiler *compiler, const StvNode *list)
{
  for (guint i = 0; i < list->count; i++)
    STV_TRY (is_schedulable (stv_compile_term (compiler, list->children[i])));
  return list->count <= MOST_TASKS;
}

static const StvNode *
end_of (StvModel *model, const StvNode *atom, guint task)
{
  return stv_node_binary (model, STV_OP_ADD, atom->children[0]->children[task],
                          atom->children[1]->children[task]);
}

/* Written out, a term would only be part of a sum, where it could pass the limit without being refused. An
 * end that is the origin plus the duration is safe, since those are within it. */
static void
compile_arguments (StvCompiler *compiler, const StvNode *atom)
{
  for (guint i = 0; i < atom->count; i++) {
    const StvNode *list = atom->children[i];

    for (guint task = 0; list->op == STV_OP_LIST && task < list->count; task++)
      if (i != 2 || list->children[task] != end_of (compiler->model, atom, task))
        stv_compile_term (compiler, list->children[task]);
  }
}

static void
post_resource (StvCompiler *compiler, StvLiteral condition, StvKind kind, StvResource resource)
{
  stv_condition_begin (compiler->store, condition);
  stv_compiler_post (compiler, kind, (StvArguments){ .resource = resource });
  stv_condition_end (compiler->store);
}

static const StvNode *
keep_apart (StvModel *model, const StvNode *atom, guint i, guint j)
{
  const StvNode *const *origins = atom->children[0]->children;
  g_autoptr (GPtrArray) ways = g_ptr_array_new ();

  stv_nodes_add (ways, stv_node_compare (model, end_of (model, atom, i), STV_LESS_EQUAL, origins[j]));
  stv_nodes_add (ways, stv_node_compare (model, end_of (model, atom, j), STV_LESS_EQUAL, origins[i]));
  stv_nodes_add (ways, stv_node_compare (model, atom->children[1]->children[i], STV_EQUAL,
                                         stv_node_constant (model, 0)));
  stv_nodes_add (ways, stv_node_compare (model, atom->children[1]->children[j], STV_EQUAL,
                                         stv_node_constant (model, 0)));
  return stv_node_gather (model, STV_OP_OR, ways);
}

static void
compile_pairs (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  g_autoptr (GPtrArray) pairs = g_ptr_array_new ();

  for (guint i = 0; i < atom->children[0]->count; i++)
    for (guint j = 0; j < i; j++)
      stv_nodes_add (pairs, keep_apart (compiler->model, atom, j, i));
  stv_compile_implication (compiler, condition, stv_node_gather (compiler->model, STV_OP_AND, pairs), truth);
}

void
stv_compile_disjunctive (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  compile_arguments (compiler, atom);

  guint count = atom->children[0]->count;
  gboolean is_native =
      truth && are_schedulable (compiler, atom->children[0]) && are_schedulable (compiler, atom->children[1]);

  for (guint i = 0; i < count && is_native; i++)
    is_native = stv_min (stv_compile_term (compiler, atom->children[1]->children[i])) >= 0;
  if (!is_native) {
    compile_pairs (compiler, condition, atom, truth);
    return;
  }

  g_autofree StvTask *tasks = g_new0 (StvTask, count + 1);

  for (guint i = 0; i < count; i++)
    tasks[i] = (StvTask){
      stv_compile_term (compiler, atom->children[0]->children[i]),
      stv_compile_term (compiler, atom->children[1]->children[i]),
      stv_compile_term (compiler, end_of (compiler->model, atom, i)),
      stv_constant (compiler->store, 1),
    };
  post_resource (compiler, condition, STV_KIND_DISJUNCTIVE,
                 (StvResource){ tasks, count, stv_constant (compiler->store, 1),
                                stv_compile_has_pairs (compiler, tasks, count) });
}

static const StvNode *
fits_at (StvModel *model, const StvNode *atom, const StvNode *time)
{
  g_autoptr (GPtrArray) loads = g_ptr_array_new ();

  for (guint i = 0; i < atom->children[0]->count; i++) {
    const StvNode *has_begun = stv_node_compare (model, atom->children[0]->children[i], STV_LESS_EQUAL, time);
    const StvNode *goes_on = stv_node_compare (model, time, STV_LESS, atom->children[2]->children[i]);

    stv_nodes_add (loads, stv_node_if (model, stv_node_binary (model, STV_OP_AND, has_begun, goes_on),
                                       atom->children[3]->children[i], stv_node_constant (model, 0)));
  }
  return stv_node_compare (model, stv_node_gather (model, STV_OP_ADD, loads), STV_LESS_EQUAL,
                           atom->children[4]);
}

static const StvNode *
link_of (StvModel *model, const StvNode *atom, guint task)
{
  return stv_node_compare (model, end_of (model, atom, task), STV_EQUAL, atom->children[2]->children[task]);
}

/* The load rises only where a task begins, or where one of negative height ends. */
static void
compile_moments (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  StvModel *model = compiler->model;
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  stv_nodes_add (
      parts, stv_node_compare (model, atom->children[4], STV_GREATER_EQUAL, stv_node_constant (model, 0)));
  for (guint i = 0; i < atom->children[0]->count; i++) {
    stv_nodes_add (parts, link_of (model, atom, i));
    stv_nodes_add (parts, fits_at (model, atom, atom->children[0]->children[i]));
    if (stv_min (stv_compile_term (compiler, atom->children[3]->children[i])) < 0)
      stv_nodes_add (parts, fits_at (model, atom, atom->children[2]->children[i]));
  }
  stv_compile_implication (compiler, condition, stv_node_gather (model, STV_OP_AND, parts), truth);
}

static StvTask
compile_task (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, guint index)
{
  StvTask task = {
    .start = stv_compile_term (compiler, atom->children[0]->children[index]),
    .duration = stv_compile_term (compiler, atom->children[1]->children[index]),
    .height = stv_compile_term (compiler, atom->children[3]->children[index]),
  };
  const StvNode *end = atom->children[2]->children[index];

  stv_compile_implication (compiler, condition, link_of (compiler->model, atom, index), TRUE);
  /* The propagator needs an end that is always the start plus the duration, which the written one is only
   * when the condition holds. */
  if (stv_is_fixed (task.duration))
    task.end = stv_plus (task.start, stv_min (task.duration));
  else if (stv_is_true (condition) && is_schedulable (stv_compile_term (compiler, end)))
    task.end = stv_compile_term (compiler, end);
  else
    task.end = stv_compile_term (compiler, end_of (compiler->model, atom, index));
  return task;
}

void
stv_compile_cumulative (StvCompiler *compiler, StvLiteral condition, const StvNode *atom, gboolean truth)
{
  guint count = atom->children[0]->count;
  StvView limit = stv_compile_term (compiler, atom->children[4]);

  compile_arguments (compiler, atom);
  if (!truth || !is_schedulable (limit) || !are_schedulable (compiler, atom->children[0])
      || !are_schedulable (compiler, atom->children[1]) || !are_schedulable (compiler, atom->children[3])) {
    compile_moments (compiler, condition, atom, truth);
    return;
  }

  StvTask *tasks = stv_new (compiler->store, StvTask, count + 1);
  StvResource resource = { tasks, count, limit };

  for (guint i = 0; i < count; i++)
    tasks[i] = compile_task (compiler, condition, atom, i);
  if (stv_is_true (condition))
    g_array_append_val (compiler->problem->resources, resource);
  post_resource (compiler, condition, STV_KIND_CUMULATIVE, resource);
}
