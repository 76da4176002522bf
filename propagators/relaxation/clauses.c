#include "propagators/relaxation/clauses.h"

#include "engine/react.h"

#define WIDEST_SELECTOR 4096

static StvView
view_under (StvLiteral literal)
{
  return (StvView){ stv_literal_side (literal), 0 };
}

static gboolean
is_open (StvLiteral literal)
{
  return !stv_is_true (literal) && !stv_is_false (literal);
}

static gboolean
is_boolean (StvLiteral literal)
{
  return stv_span (view_under (literal)) == 1;
}

/* For an open Boolean literal: the view that is 1 if it holds, and else 0. */
static StvView
indicator_of (StvLiteral literal)
{
  StvView view = view_under (literal);
  StvLiteralKind kind = stv_literal_kind (literal);

  if (kind != STV_LITERAL_AT_LEAST && (kind == STV_LITERAL_EQUAL) == (literal.value == stv_min (view)))
    view = stv_negated (view);
  return stv_plus (view, -stv_min (view));
}

/* A clause is linear if it has Booleans and at most one bound x >= c. Each Boolean that is true then makes up
 * for all that x may lack. */
static void
add_clause (StvCollector *collector, const StvLiteral *literals, guint count)
{
  StvTerm *terms = stv_arena_new (&collector->system->arena, StvTerm, count);
  const StvLiteral *bound = NULL;
  guint open = 0;

  for (const StvLiteral *literal = literals; literal < literals + count; literal++) {
    if (stv_is_false (*literal))
      continue;
    if (stv_is_true (*literal))
      return;
    if (is_boolean (*literal))
      terms[open++] = (StvTerm){ -1, indicator_of (*literal) };
    else if (bound == NULL && stv_literal_kind (*literal) == STV_LITERAL_AT_LEAST
             && stv_is_modest (view_under (*literal)))
      bound = literal;
    else
      return;
  }
  if (bound != NULL) {
    for (guint i = 0; i < open; i++)
      terms[i].coefficient = stv_min (view_under (*bound)) - bound->value;
    terms[open++] = (StvTerm){ -1, view_under (*bound) };
  }
  collector->sink.add (&collector->sink, terms, open, bound != NULL ? -bound->value : -1);
}

/* Whether an open literal holds for just one value of its variable, and which. */
static gboolean
names_one_value (StvLiteral literal, gint64 *value)
{
  StvView view = view_under (literal);

  if (stv_literal_kind (literal) == STV_LITERAL_AT_LEAST) {
    *value = stv_to_variable (view, stv_max (view));
    return stv_value_from (view, literal.value) == stv_max (view);
  }
  *value = literal.value;
  return stv_literal_kind (literal) == STV_LITERAL_EQUAL;
}

/* Looks for the Booleans that follow from one value each, of which at least one is true if every value has
 * its own; or else for those that imply one value each, of which at most one is true. */
static void
add_selector (StvCollector *collector, StvVariable *variable, gboolean at_least_one)
{
  guint64 taken[WIDEST_SELECTOR / 64] = { 0 };
  g_autoptr (GArray) terms = g_array_new (FALSE, FALSE, sizeof (StvTerm));
  gint64 sign = at_least_one ? -1 : 1;

  for (guint position = 0; position < STV_EVENT_COUNT; position++)
    for (guint i = 0; i < variable->watches[position].count; i++) {
      const StvWatch *watch = &variable->watches[position].items[i];

      if (watch->kind != STV_WATCH_IMPLY)
        continue;

      StvLiteral own = stv_react_literal (variable, 1U << position, watch);
      StvLiteral other = watch->clause.other;
      gint64 value;

      if (!is_open (own) || !is_open (other) || !is_boolean (other)
          || !names_one_value (at_least_one ? stv_literal_negate (own) : own, &value))
        continue;

      gint64 place = value - stv_variable_min (variable);
      StvTerm term = { sign, indicator_of (at_least_one ? other : stv_literal_negate (other)) };

      if ((taken[place / 64] & stv_bit (place)) == 0)
        g_array_append_val (terms, term);
      taken[place / 64] |= stv_bit (place);
    }
  if (at_least_one ? terms->len == stv_variable_size (variable) : terms->len > 1)
    collector->sink.add (&collector->sink, (const StvTerm *) terms->data, terms->len, sign);
}

static void
add_implication (StvCollector *collector, StvLiteral own, StvLiteral other, GHashTable *selectors)
{
  StvLiteral wider = is_boolean (own) ? other : own;
  guint64 span = stv_span (view_under (wider));

  add_clause (collector, (StvLiteral[]){ own, other }, 2);
  if (span > 1 && span < WIDEST_SELECTOR && g_hash_table_add (selectors, stv_literal_variable (wider))) {
    add_selector (collector, stv_literal_variable (wider), TRUE);
    add_selector (collector, stv_literal_variable (wider), FALSE);
  }
}

void
stv_collect_clauses (StvCollector *collector, guint column, GHashTable *selectors)
{
  StvVariable *variable = stv_variable_of (stv_system_view (collector->system, column));

  for (guint position = 0; position < STV_EVENT_COUNT; position++)
    for (guint i = 0; i < variable->watches[position].count && stv_system_may_go_on (collector->system);
         i++) {
      const StvWatch *watch = &variable->watches[position].items[i];

      if (watch->kind == STV_WATCH_IMPLY && stv_collector_is_new (collector, watch->constraint)) {
        add_implication (collector, stv_react_literal (variable, 1U << position, watch), watch->clause.other,
                         selectors);
      } else if (watch->kind == STV_WATCH_CLAUSE) {
        const StvClause *clause = collector->system->store->clauses->pdata[watch->constraint];

        if (stv_collector_is_new (collector, clause->constraint))
          add_clause (collector, clause->literals, clause->count);
      }
    }
}
