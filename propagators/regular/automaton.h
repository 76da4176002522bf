/* An automaton in a form that takes up to 64 states and 64 symbols at a time. States are numbered by rank,
 * and symbols lie in windows of 64 values. */
#pragma once

#include "propagators/arguments.h"

#define STV_NO_STATE G_MAXUINT

/* Transitions that run in parallel: on any of the symbols, each of the sources goes to the state whose bit
 * lies `rotation` places further round the target word. A chain, or a counter, is a few bundles in all. */
typedef struct {
  guint64 sources;
  guint64 symbols;
  guint32 source_word;
  guint32 target_word;
  guint32 window;
  guint32 rotation;
} StvBundle;

typedef struct {
  const gint64 *states; /* ascending */
  const StvRange *windows;
  const StvBundle *bundles;
  guint state_count;
  guint window_count;
  guint bundle_count;
} StvAutomaton;

/* Constraints with the same transitions share one. */
const StvAutomaton *stv_automaton_get (StvStore *store, const StvRegular *regular);

/* STV_NO_STATE for a state that is in no transition. */
guint stv_automaton_rank (const StvAutomaton *automaton, gint64 state);
