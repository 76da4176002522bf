#include "parallel/exchange.h"

#include "engine/clause.h"
#include "engine/propagate.h"

#define LONGEST_SHARED 12

/* Looking through all variables must stay a small part of the work. */
#define WORK_PER_VARIABLE 64

/* A domain as the other workers know it. */
typedef struct {
  gint64 min;
  gint64 max;
  guint64 word;
} Known;

struct StvExchange {
  StvStore *store;
  Known *known;
  GArray *outgoing; /* words: clauses, as in a message */
  guint64 next_scan;
};

static Known
know (const StvVariable *variable)
{
  return (Known){ stv_variable_min (variable), stv_variable_max (variable), variable->word };
}

StvExchange *
stv_exchange_new (StvStore *store)
{
  StvExchange *self = g_new (StvExchange, 1);

  *self = (StvExchange){ store, g_new (Known, store->variables->len),
                         g_array_new (FALSE, TRUE, sizeof (gint64)) };
  for (guint i = 0; i < store->variables->len; i++)
    self->known[i] = know (stv_store_variable (store, i));
  return self;
}

void
stv_exchange_free (StvExchange *self)
{
  g_array_unref (self->outgoing);
  g_free (self->known);
  g_free (self);
}

void
stv_exchange_offer (StvExchange *self, const StvLiteral *literals, guint count)
{
  StvFact facts[LONGEST_SHARED];

  if (count > LONGEST_SHARED)
    return;
  for (guint i = 0; i < count; i++)
    facts[i] = stv_fact_of (literals[i]);
  stv_draft_add_data (self->outgoing, facts, count * sizeof *facts);
}

static void
offer_fact (StvExchange *self, StvFact fact)
{
  stv_draft_add_data (self->outgoing, &fact, sizeof fact);
}

static void
offer_removals (StvExchange *self, const StvVariable *variable)
{
  Known before = self->known[variable->index];
  Known now = know (variable);

  if (now.min > before.min)
    offer_fact (self, (StvFact){ variable->index, STV_FACT_AT_LEAST, now.min });
  if (now.max < before.max)
    offer_fact (self, (StvFact){ variable->index, STV_FACT_AT_MOST, now.max });
  if (variable->first_form == STV_FORM_WORD) {
    STV_FOR_EACH_BIT (bit, before.word & ~now.word
                               & stv_bits_between (now.min - variable->base, now.max - variable->base))
      offer_fact (self, (StvFact){ variable->index, STV_FACT_UNEQUAL, variable->base + bit });
  }
  self->known[variable->index] = now;
}

gboolean
stv_exchange_export (StvExchange *self, GArray *draft)
{
  const StvStore *store = self->store;

  if (store->work >= self->next_scan) {
    self->next_scan = store->work + WORK_PER_VARIABLE * (guint64) store->variables->len;
    for (guint i = 0; i < store->variables->len; i++)
      offer_removals (self, stv_store_variable (store, i));
  }

  gboolean has_news = self->outgoing->len > 0;

  g_array_append_vals (draft, self->outgoing->data, self->outgoing->len);
  g_array_set_size (self->outgoing, 0);
  return has_news;
}

/* So that a removal is not sent back to those who told of it. */
static void
note_as_known (StvExchange *self, StvFact fact)
{
  const StvVariable *variable = stv_store_variable (self->store, fact.variable);
  Known *known = &self->known[fact.variable];

  if (fact.kind == STV_FACT_AT_LEAST)
    known->min = MAX (known->min, fact.value);
  else if (fact.kind == STV_FACT_AT_MOST)
    known->max = MIN (known->max, fact.value);
  else if (variable->first_form == STV_FORM_WORD)
    known->word &= ~stv_bit ((guint) (fact.value - variable->base));
}

void
stv_exchange_import (StvExchange *self, StvMessage *message)
{
  StvStore *store = self->store;

  while (stv_message_has_more (message) && !store->is_refuted) {
    gsize size = 0;
    const StvFact *facts = stv_message_take_data (message, &size);
    guint count = (guint) MIN (size / sizeof *facts, LONGEST_SHARED);
    StvLiteral literals[LONGEST_SHARED];

    for (guint i = 0; i < count; i++)
      literals[i] = stv_fact_literal (facts[i], store);
    if (count == 1)
      note_as_known (self, facts[0]);
    stv_store_require (store, stv_clause_add (store, literals, count) && stv_propagate (store));
  }
}
