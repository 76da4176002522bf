/* What one worker has proved about all better solutions holds for every worker: removals at the root, and
 * nogoods. This collects them as clauses to send, and applies those that were received. */
#pragma once

#include "parallel/fact.h"
#include "parallel/message.h"

typedef struct StvExchange StvExchange;

/* At the root. Variables that are already fixed are never spoken of, since workers may have settled the
 * independent parts differently. */
StvExchange *stv_exchange_new (StvStore *store);
void stv_exchange_free (StvExchange *self);

/* Keeps the nogood for sending, if it is short. */
void stv_exchange_offer (StvExchange *self, const StvLiteral *literals, guint count);

/* At the root: adds to the draft what is new since the last time. Returns whether there was any. */
gboolean stv_exchange_export (StvExchange *self, GArray *draft);

/* At the root: adds a message's clauses to the store, and propagates. */
void stv_exchange_import (StvExchange *self, StvMessage *message);
