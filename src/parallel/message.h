/* What the coordinator and the workers tell each other. A message is a row of 64-bit words: its kind, its
 * sender, the search that it belongs to, and then what the comments below list. */
#pragma once

#include "stevia/cluster.h"

typedef enum {
  /* To a worker. */
  STV_MESSAGE_MODEL,    /* name, source, option count, options; only to another process */
  STV_MESSAGE_BRIEFING, /* the pinned variables, then see briefing.h */
  STV_MESSAGE_ROLE,     /* whether to race; any subproblem is withdrawn */
  STV_MESSAGE_TASK,     /* ticket, strategy, path */
  STV_MESSAGE_SPLIT,    /* ticket: give a piece of that subproblem back */
  STV_MESSAGE_BEST,     /* objective, then a value for each engine variable, or none */
  STV_MESSAGE_RECEIPT,  /* for one batch of listed solutions */
  STV_MESSAGE_STOP,
  STV_MESSAGE_DISMISSAL, /* no search follows; the worker answers in kind */

  /* To the coordinator. */
  STV_MESSAGE_READY,    /* the engine's fingerprint */
  STV_MESSAGE_SOLUTION, /* ticket or 0, values by declaration; when optimising, the rest of a BEST message */
  STV_MESSAGE_STATUS,   /* StvWorkerStatus */
  STV_MESSAGE_PROGRESS, /* ticket, solutions, work, processor time, the path that is kept, the one given back
                         */
  STV_MESSAGE_PROOF,    /* the sender has exhausted the whole search by itself */
  STV_MESSAGE_FAILURE,  /* error code, text */
  STV_MESSAGE_FAREWELL,

  /* Both ways. */
  STV_MESSAGE_CLAUSES, /* up to the end: each as data: StvFact items */
} StvMessageKind;

typedef struct {
  StvMessageKind kind;
  guint sender;
  gint64 search;
  GBytes *bytes; /* borrowed */
  const gint64 *next;
  const gint64 *end;
} StvMessage;

/* A draft is an array of words. */
GArray *stv_draft_new (StvMessageKind kind, guint sender, gint64 search);
void stv_draft_add_data (GArray *draft, gconstpointer data, gsize size);
void stv_draft_add_text (GArray *draft, const char *text);

/* Frees the draft. */
GBytes *stv_draft_finish (GArray *draft);

static inline void
stv_draft_add (GArray *draft, gint64 word)
{
  g_array_append_val (draft, word);
}

/* Reads the heading. The rest is then taken in the order in which it was added. */
StvMessage stv_message_open (GBytes *bytes);
gint64 stv_message_take (StvMessage *message);
gconstpointer stv_message_take_data (StvMessage *message, gsize *size);
const char *stv_message_take_text (StvMessage *message);

static inline gboolean
stv_message_has_more (const StvMessage *message)
{
  return message->next < message->end;
}
