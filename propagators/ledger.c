#include "propagators/ledger.h"

#include "engine/annex.h"
#include "engine/condition.h"
#include "engine/react.h"
#include "propagators/alldifferent-except/alldifferent-except.h"
#include "propagators/bin-packing/bin-packing.h"
#include "propagators/cost-regular/cost-regular.h"

#define LARGEST_LEDGER (24 << 20)

/* A shorter array is not worth comparing. */
#define LEAST_SHARED 256

/* Many constraints may be on one long list, and share one copy of it. */
static gconstpointer
keep (StvLedger *ledger, StvArena *arena, gconstpointer array, gsize size)
{
  ledger->size += size;
  if (size < LEAST_SHARED)
    return stv_arena_copy (arena, array, size);
  if (size != ledger->long_size || memcmp (array, ledger->long_copy, size) != 0) {
    ledger->long_copy = stv_arena_copy (arena, array, size);
    ledger->long_size = size;
  }
  return ledger->long_copy;
}

/* Replaces a borrowed array by a copy. */
#define KEEP(array, count) ((array) = keep (ledger, arena, array, sizeof *(array) * (gsize) (count)))

typedef void (*Keeper) (StvLedger *ledger, StvArena *arena, StvArguments *arguments);

static void
keep_linear (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  KEEP (arguments->linear.terms, arguments->linear.count);
}

static void
keep_function (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  KEEP (arguments->function.operands, arguments->function.count);
}

static void
keep_element (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  KEEP (arguments->element.items, arguments->element.count);
}

static void
keep_table (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  KEEP (arguments->table.views, arguments->table.arity);
}

static void
keep_alldifferent (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  KEEP (arguments->alldifferent.views, arguments->alldifferent.count);
}

static void
keep_count (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  KEEP (arguments->count.views, arguments->count.count);
}

static void
keep_nvalue (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  KEEP (arguments->nvalue.views, arguments->nvalue.count);
}

static void
keep_cardinality (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  StvCardinality *cardinality = &arguments->cardinality;

  KEEP (cardinality->views, cardinality->count);
  KEEP (cardinality->values, cardinality->value_count);
  KEEP (cardinality->totals, cardinality->value_count);
  if (cardinality->weights != NULL)
    KEEP (cardinality->weights, (gsize) cardinality->count * cardinality->value_count);
}

static void
keep_circuit (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  KEEP (arguments->circuit.successors, arguments->circuit.count);
}

static void
keep_inverse (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  KEEP (arguments->inverse.lists[0], arguments->inverse.count);
  KEEP (arguments->inverse.lists[1], arguments->inverse.count);
}

static void
keep_alldifferent_except (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  StvAlldifferentExcept *all = stv_arena_copy (arena, arguments->own, sizeof *all);

  KEEP (all->views, all->count);
  KEEP (all->exceptions, all->range_count);
  arguments->own = all;
}

static void
keep_bin_packing (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  StvBinPacking *packing = stv_arena_copy (arena, arguments->own, sizeof *packing);

  KEEP (packing->bins, packing->item_count);
  KEEP (packing->weights, packing->item_count);
  KEEP (packing->loads, packing->bin_count);
  arguments->own = packing;
}

static void
keep_cost_regular (StvLedger *ledger, StvArena *arena, StvArguments *arguments)
{
  StvCostRegular *priced = stv_arena_copy (arena, arguments->own, sizeof *priced);

  KEEP (priced->regular.views, priced->regular.count);
  KEEP (priced->regular.transitions, priced->regular.transition_count);
  KEEP (priced->regular.accepting, priced->regular.accepting_count);
  KEEP (priced->costs, priced->regular.transition_count);
  arguments->own = priced;
}

static const Keeper keepers[STV_KIND_TOTAL] = {
  [STV_KIND_LINEAR] = keep_linear,
  [STV_KIND_MUL] = keep_function,
  [STV_KIND_DIV] = keep_function,
  [STV_KIND_MOD] = keep_function,
  [STV_KIND_ABS] = keep_function,
  [STV_KIND_MIN] = keep_function,
  [STV_KIND_MAX] = keep_function,
  [STV_KIND_IF] = keep_function,
  [STV_KIND_ELEMENT] = keep_element,
  [STV_KIND_RELATION] = keep_table,
  [STV_KIND_ALLDIFFERENT] = keep_alldifferent,
  [STV_KIND_COUNT] = keep_count,
  [STV_KIND_NVALUE] = keep_nvalue,
  [STV_KIND_CARDINALITY] = keep_cardinality,
  [STV_KIND_CARDINALITY_COSTS] = keep_cardinality,
  [STV_KIND_CIRCUIT] = keep_circuit,
  [STV_KIND_INVERSE] = keep_inverse,
  [STV_KIND_COST_REGULAR] = keep_cost_regular,
  [STV_KIND_ALLDIFFERENT_EXCEPT] = keep_alldifferent_except,
  [STV_KIND_BIN_PACKING] = keep_bin_packing,
};

StvLedger *
stv_ledger_of (StvStore *store)
{
  gpointer *slot = stv_store_share (store, "ledger", sizeof "ledger");

  if (*slot == NULL)
    *slot = stv_new (store, StvLedger, 1);
  return *slot;
}

void
stv_ledger_record (StvStore *store, StvKind kind, const StvArguments *arguments)
{
  StvLedger *ledger = stv_ledger_of (store);

  if (!ledger->is_full && ledger->size > LARGEST_LEDGER) {
    *ledger = (StvLedger){ .is_full = TRUE };
    stv_arena_clear (stv_store_annex (store));
  }
  if (ledger->is_full || keepers[kind] == NULL || stv_is_conditional (store))
    return;

  StvArena *arena = stv_store_annex (store);
  StvPosting *posting = stv_arena_new (arena, StvPosting, 1);

  *posting = (StvPosting){ NULL, kind, *arguments };
  keepers[kind](ledger, arena, &posting->arguments);
  ledger->size += sizeof *posting;
  if (ledger->last != NULL)
    ledger->last->next = posting;
  else
    ledger->first = posting;
  ledger->last = posting;
}

/* A clause of two literals exists only as a watch on each. */
static void
visit_short_clauses (StvVariable *variable, guint8 *is_seen, StvClauseFunc visit, gpointer data)
{
  for (guint position = 0; position < STV_EVENT_COUNT; position++)
    for (guint i = 0; i < variable->watches[position].count; i++) {
      const StvWatch *watch = &variable->watches[position].items[i];

      if ((watch->kind != STV_WATCH_IMPLY && watch->kind != STV_WATCH_TERNARY) || is_seen[watch->constraint])
        continue;
      is_seen[watch->constraint] = TRUE;
      if (watch->kind == STV_WATCH_IMPLY)
        visit ((StvLiteral[]){ stv_react_literal (variable, 1U << position, watch), watch->clause.other }, 2,
               data);
      else
        visit (
            (StvLiteral[]){
                stv_at_most ((StvView){ &variable->sides[position], 0 }, watch->threshold - 1),
                stv_at_least ((StvView){ watch->ternary.sides[0], 0 }, watch->ternary.values[0]),
                stv_at_least ((StvView){ watch->ternary.sides[1], 0 }, watch->ternary.values[1]) },
            3, data);
    }
}

void
stv_ledger_visit_clauses (StvStore *store, StvClauseFunc visit, gpointer data)
{
  g_autofree guint8 *is_seen = g_new0 (guint8, store->constraint_count);

  is_seen[STV_NO_CONSTRAINT] = TRUE;
  for (guint i = 0; i < store->variables->len; i++)
    visit_short_clauses (stv_store_variable (store, i), is_seen, visit, data);
  for (guint i = 0; i < store->clauses->len; i++) {
    const StvClause *clause = store->clauses->pdata[i];

    if (clause->constraint != STV_NO_CONSTRAINT)
      visit (clause->literals, clause->count, data);
  }
  stv_add_work (store, 4 * (guint64) store->constraint_count);
}
