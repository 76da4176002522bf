#include "engine/clause.h"

/* A clause of up to this many is sifted on the stack. */
#define FEW_LITERALS 8

/* Watches for the event that can make the literal false. */
static void
watch_literal (StvStore *store, StvLiteral literal, StvWatchKind kind, guint32 constraint, StvLiteral other)
{
  StvVariable *variable = stv_literal_variable (literal);
  StvEvent event = STV_EVENT_MAX >> stv_side_index (stv_literal_side (literal));

  if (stv_literal_kind (literal) != STV_LITERAL_AT_LEAST)
    event = stv_literal_kind (literal) == STV_LITERAL_EQUAL ? STV_EVENT_DOMAIN : STV_EVENT_FIXED;
  stv_watch_add (store, variable, event,
                 (StvWatch){ .kind = kind, .constraint = constraint, .clause = { literal.value, other } });
  variable->clause_lists |= event;
  if (store->is_started) {
    variable->interest |= event;
    variable->interest_beside_sum |= event;
    variable->lists |= event;
  }
}

static void
watch_first_two (StvStore *store, const StvClause *clause, StvWatchKind kind, guint32 constraint)
{
  watch_literal (store, clause->literals[0], kind, constraint, clause->literals[1]);
  watch_literal (store, clause->literals[1], kind, constraint, clause->literals[0]);
}

static gboolean
is_ternary (const StvClause *clause)
{
  STV_TRY (clause->count == 3 && clause->constraint != STV_NO_CONSTRAINT);
  for (guint i = 0; i < 3; i++)
    STV_TRY (stv_literal_kind (clause->literals[i]) == STV_LITERAL_AT_LEAST
             && ABS (clause->literals[i].value) < G_MAXINT16);
  return !stv_literal_same (clause->literals[1], clause->literals[2]);
}

/* Three watches that never move, and hold the whole clause, take less time and memory than two that do. */
static void
watch_all_three (StvStore *store, const StvClause *clause)
{
  for (guint i = 0; i < 3; i++) {
    StvLiteral failure = stv_literal_negate (clause->literals[i]);
    StvLiteral second = clause->literals[(i + 1) % 3];
    StvLiteral third = clause->literals[(i + 2) % 3];

    stv_watch_side (store, stv_literal_side (failure),
                    (StvWatch){ .kind = STV_WATCH_TERNARY,
                                .threshold = (gint16) failure.value,
                                .constraint = clause->constraint,
                                .ternary = { { stv_literal_side (second), stv_literal_side (third) },
                                             { (gint32) second.value, (gint32) third.value } } });
  }
}

static gsize
size_of (guint literal_count)
{
  return sizeof (StvClause) + literal_count * sizeof (StvLiteral);
}

gboolean
stv_clause_add (StvStore *store, const StvLiteral *literals, guint count)
{
  /* Most clauses are short, and leave nothing but watches. */
  union {
    StvClause clause;
    char room[sizeof (StvClause) + FEW_LITERALS * sizeof (StvLiteral)];
  } near;
  g_autofree StvClause *far = count > FEW_LITERALS ? g_malloc (size_of (count)) : NULL;
  StvClause *clause = far != NULL ? far : &near.clause;

  g_assert (store->depth == 0 && store->condition == NULL);
  *clause = (StvClause){ .constraint = STV_NO_CONSTRAINT };
  for (guint i = 0; i < count; i++) {
    if (stv_is_true (literals[i]))
      return TRUE;
    /* The two watches must be on different literals, or neither would ever be enforced. */
    if (!stv_is_false (literals[i])
        && !(clause->count > 0 && stv_literal_same (literals[i], clause->literals[0])))
      clause->literals[clause->count++] = literals[i];
  }
  if (clause->count < 2)
    return clause->count == 1 && stv_enforce (store, clause->literals[0]);
  if (!store->is_started) {
    clause->constraint = stv_store_add_constraint (store);
    for (guint i = 0; i < clause->count; i++)
      stv_store_add_member (store, clause->constraint,
                            stv_view_of (stv_literal_variable (clause->literals[i])));
  }
  if (clause->count == 2) {
    watch_first_two (store, clause, STV_WATCH_IMPLY, clause->constraint);
    return TRUE;
  }
  if (is_ternary (clause)) {
    watch_all_three (store, clause);
    return TRUE;
  }
  clause->cursor = 2;
  watch_first_two (store, clause, STV_WATCH_CLAUSE, store->clauses->len);
  g_ptr_array_add (store->clauses, store->is_started
                                       ? g_memdup2 (clause, size_of (clause->count))
                                       : stv_arena_copy (&store->arena, clause, size_of (clause->count)));
  return TRUE;
}

void
stv_clause_release (gpointer clause)
{
  if (((const StvClause *) clause)->constraint == STV_NO_CONSTRAINT)
    g_free (clause);
}

static void
drop_watches (StvWatchList *list, guint first)
{
  guint kept = 0;

  for (guint i = 0; i < list->count; i++)
    if (list->items[i].kind != STV_WATCH_CLAUSE || list->items[i].constraint < first)
      list->items[kept++] = list->items[i];
  list->count = kept;
}

void
stv_clause_forget (StvStore *store, guint first, guint longest)
{
  g_autoptr (GPtrArray) old = g_ptr_array_new_with_free_func (stv_clause_release);

  for (guint i = 0; i < store->variables->len; i++)
    for (guint event = 0; event < STV_EVENT_COUNT; event++)
      drop_watches (&stv_store_variable (store, i)->watches[event], first);
  while (store->clauses->len > first)
    g_ptr_array_add (old, g_ptr_array_steal_index (store->clauses, store->clauses->len - 1));
  for (guint i = old->len; i-- > 0;) {
    const StvClause *clause = old->pdata[i];

    if (clause->count <= longest)
      stv_store_require (store, stv_clause_add (store, clause->literals, clause->count));
  }
}

StvClauseVisit
stv_clause_visit (StvStore *store, StvWatch *watch, StvLiteral falsified)
{
  StvClause *clause = store->clauses->pdata[watch->constraint];
  StvLiteral *literals = clause->literals;
  guint own = stv_literal_same (literals[0], falsified) ? 0 : 1;
  StvLiteral other = literals[1 - own];

  if (stv_is_true (other)) {
    watch->clause.other = other;
    return STV_CLAUSE_KEPT;
  }
  for (guint left = clause->count - 2, i = clause->cursor; left > 0;
       left--, i = i + 1 < clause->count ? i + 1 : 2) {
    StvLiteral candidate = literals[i];

    if (stv_is_false (candidate) || stv_literal_same (candidate, other))
      continue;
    literals[i] = literals[own];
    literals[own] = candidate;
    clause->cursor = i;
    watch_literal (store, candidate, STV_WATCH_CLAUSE, watch->constraint, other);
    return STV_CLAUSE_MOVED;
  }
  store->cause = clause->constraint;
  return stv_enforce (store, other) ? STV_CLAUSE_KEPT : STV_CLAUSE_FAILED;
}
