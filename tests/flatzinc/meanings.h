/* What each FlatZinc predicate means, written from the specification and apart from the reader. */
#pragma once

#include <glib.h>

#define LONGEST_ARRAY 6

/* The values of an argument; a single value is an array of one, and a set lists its members. */
typedef struct {
  gint64 at[LONGEST_ARRAY];
  guint count;
} Values;

typedef struct {
  const char *name;
  /* i, b: an integer or a Boolean; c: a constant; s: a set; n: an integer that is never negative. Capitals
   * are arrays of one length, except that J (integers) and D (Booleans) may have another, and R has whole
   * rows. E is not empty. */
  const char *signature;
  gboolean (*holds) (const Values *arguments);
  /* 'h' if it has _reif and _imp; 'r' if its last argument is a truth value, which _imp weakens; or 0. */
  char family;
} Meaning;

extern const Meaning meanings[];
extern const guint meaning_count;
