#include "search/strategies.h"

#define MODEST_SIZE 20000

/* clang-format off */
static const StvStrategy strategies[] = {
  { "relaxation", 8, STV_TECHNIQUE_RELAXATION, STV_HAS_RELAXATION, STV_METHOD_SCORED, STV_RUNS_LONG,
    { STV_SCORE_WEIGHT, STV_FOCUS_DECLARED, { STV_PREFER_RELAXED, TRUE } } },
  { "cheapest first", 0.25, STV_TECHNIQUE_COSTS, STV_HAS_COSTS, STV_METHOD_SCORED, STV_RUNS_SHORT,
    { STV_SCORE_REGRET, STV_FOCUS_COSTS, { STV_PREFER_CHEAP }, TRUE } },
  { "earliest first", 0.25, STV_TECHNIQUE_ROTATION, STV_HAS_SCHEDULE, STV_METHOD_SCORED, STV_RUNS_SHORT,
    { STV_SCORE_EARLIEST, STV_FOCUS_TIMES, { STV_PREFER_MIN }, TRUE } },
  { "orders by weight", 1, STV_TECHNIQUE_ORDERS, STV_HAS_ORDERS, STV_METHOD_SCORED, STV_RUNS_GROWING,
    { STV_SCORE_WEIGHT, STV_FOCUS_BOOLEANS, { STV_PREFER_MIN, TRUE }, TRUE } },
  { "orders by activity", 1, STV_TECHNIQUE_ORDERS, STV_HAS_ORDERS, STV_METHOD_SCORED, STV_RUNS_SHORT,
    { STV_SCORE_ACTIVITY, STV_FOCUS_BOOLEANS, { STV_PREFER_SAVED, TRUE }, TRUE } },
  { "weight", 0.5, STV_TECHNIQUE_COUNT, STV_HAS_PLAIN_VARIABLES, STV_METHOD_SCORED, STV_RUNS_GROWING,
    { STV_SCORE_WEIGHT, STV_FOCUS_DECLARED, { STV_PREFER_MIN, TRUE }, TRUE } },
  { "times by activity", 1, STV_TECHNIQUE_COUNT, STV_HAS_SCHEDULE, STV_METHOD_SCORED, STV_RUNS_GROWING,
    { STV_SCORE_ACTIVITY, STV_FOCUS_DECLARED, { STV_PREFER_MIN, TRUE }, TRUE } },
  { "weight, random values", 1.5, STV_TECHNIQUE_ROTATION, STV_HAS_PLAIN_VARIABLES, STV_METHOD_SCORED, STV_RUNS_SHORT,
    { STV_SCORE_WEIGHT, STV_FOCUS_DECLARED, { STV_PREFER_RANDOM }, TRUE } },
  { "Booleans by activity", 1.5, STV_TECHNIQUE_ORDERS, STV_HAS_MIXED_DOMAINS | STV_HAS_PLAIN_VARIABLES, STV_METHOD_SCORED, STV_RUNS_SHORT,
    { STV_SCORE_ACTIVITY, STV_FOCUS_BOOLEANS, { STV_PREFER_SAVED, TRUE }, TRUE } },
  { "activity", 8, STV_TECHNIQUE_ROTATION, STV_HAS_PLAIN_VARIABLES, STV_METHOD_SCORED, STV_RUNS_SHORT,
    { STV_SCORE_ACTIVITY, STV_FOCUS_ALL, { STV_PREFER_SAVED, TRUE }, TRUE } },
  { "weight, largest values", 0.5, STV_TECHNIQUE_ROTATION, STV_HAS_PLAIN_VARIABLES, STV_METHOD_SCORED, STV_RUNS_SHORT,
    { STV_SCORE_WEIGHT, STV_FOCUS_ALL, { STV_PREFER_MAX }, TRUE } },
  { "failure rate", 2, STV_TECHNIQUE_ROTATION, STV_HAS_PLAIN_VARIABLES, STV_METHOD_SCORED, STV_RUNS_GROWING,
    { STV_SCORE_FAILURE_RATE, STV_FOCUS_DECLARED, { STV_PREFER_RANDOM, TRUE }, TRUE } },
  { "size", 0.5, STV_TECHNIQUE_LONG_RUNS, STV_HAS_PLAIN_VARIABLES, STV_METHOD_SCORED, STV_RUNS_LONG,
    { STV_SCORE_SIZE, STV_FOCUS_DECLARED, { STV_PREFER_MIN } } },
  { "input order", 0.5, STV_TECHNIQUE_LONG_RUNS, STV_HAS_PLAIN_VARIABLES, STV_METHOD_SCORED, STV_RUNS_LONG,
    { STV_SCORE_INPUT, STV_FOCUS_DECLARED, { STV_PREFER_MIN } } },
  { "input order, largest values", 0.5, STV_TECHNIQUE_LONG_RUNS, STV_HAS_PLAIN_VARIABLES, STV_METHOD_SCORED, STV_RUNS_LONG,
    { STV_SCORE_INPUT, STV_FOCUS_DECLARED, { STV_PREFER_MAX } } },
  { "derived variables, largest values", 0.2, STV_TECHNIQUE_ROTATION, STV_HAS_PLAIN_VARIABLES | STV_HAS_DERIVED, STV_METHOD_SCORED, STV_RUNS_SHORT,
    { STV_SCORE_INPUT, STV_FOCUS_DERIVED, { STV_PREFER_MAX } } },
  { "failure-directed", 1, STV_TECHNIQUE_FAILURE_DIRECTED, STV_HAS_ONE_ANSWER | STV_HAS_MODEST_SIZE, STV_METHOD_FAILURE_DIRECTED, STV_RUNS_GROWING },
  { "orders from the bound", 0.5, STV_TECHNIQUE_STEPS, STV_HAS_OBJECTIVE | STV_HAS_ORDERS, STV_METHOD_SCORED, STV_RUNS_SHORT,
    { STV_SCORE_WEIGHT, STV_FOCUS_BOOLEANS, { STV_PREFER_MIN, TRUE }, TRUE }, TRUE },
  { "neighbourhoods", 1, STV_TECHNIQUE_NEIGHBOURHOODS, STV_HAS_OBJECTIVE, STV_METHOD_NEIGHBOURHOODS },
  { "neighbourhoods of costs", 1, STV_TECHNIQUE_NEIGHBOURHOODS, STV_HAS_OBJECTIVE | STV_HAS_COSTS, STV_METHOD_NEIGHBOURHOODS,
    .style.focus = STV_FOCUS_COSTS },
  { "probing", 0.2, STV_TECHNIQUE_PROBING, 0, STV_METHOD_PROBING },
};
/* clang-format on */

const StvStrategy *
stv_strategy_get (guint index)
{
  return index < G_N_ELEMENTS (strategies) ? &strategies[index] : NULL;
}

StvTrait
stv_part_traits (const StvKnowledge *knowledge, StvPart part)
{
  guint traits = 0;
  guint booleans = 0;
  guint others = 0;
  guint times = 0;

  for (guint i = 0; i < part.count; i++) {
    const StvFacts *facts = &knowledge->facts[part.variables[i]];

    traits |= facts->order != NULL && facts->is_projected ? STV_HAS_ORDERS : 0;
    traits |= stv_is_objective (knowledge, facts->variable) ? STV_HAS_OBJECTIVE : 0;
    traits |=
        stv_focus_includes (knowledge, STV_FOCUS_DERIVED, facts) && stv_variable_size (facts->variable) > 2
            ? STV_HAS_DERIVED
            : 0;
    traits |= stv_focus_includes (knowledge, STV_FOCUS_COSTS, facts) ? STV_HAS_COSTS : 0;
    times += facts->is_time;
    booleans += stv_focus_includes (knowledge, STV_FOCUS_BOOLEANS, facts);
    others += facts->is_declared && stv_variable_size (facts->variable) > 2;
  }
  traits |= times > 0 ? STV_HAS_SCHEDULE : 0;
  traits |= times <= others / 2 ? STV_HAS_PLAIN_VARIABLES : 0;
  traits |= booleans > 0 && others > 0 ? STV_HAS_MIXED_DOMAINS : 0;
  traits |= (traits & STV_HAS_OBJECTIVE) != 0 && knowledge->relaxation != NULL ? STV_HAS_RELAXATION : 0;
  traits |= knowledge->settings->projection == NULL ? STV_HAS_ONE_ANSWER : 0;
  traits |= part.count <= MODEST_SIZE ? STV_HAS_MODEST_SIZE : 0;
  return traits;
}
