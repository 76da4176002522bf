/* The nodes of a model's expression graph. A node never changes, and equal subterms are one node, so pointers
 * compare as expressions do. */
#pragma once

#include "base/integer.h"
#include "base/random.h"
#include "stevia/model.h"

/* The comments give the children in order; [x] is a child of kind STV_OP_LIST. */
typedef enum {
  /* Terms. */
  STV_OP_CONSTANT, /* `value` */
  STV_OP_VARIABLE, /* `value` indexes the declaration of an integer */
  STV_OP_ADD,      /* any number of terms */
  STV_OP_SUBTRACT, /* the first term less the others; two or more */
  STV_OP_NEGATE,
  STV_OP_ABS,
  STV_OP_MULTIPLY, /* one or more terms */
  STV_OP_DIVIDE,   /* Euclidean */
  STV_OP_MODULO,
  STV_OP_TRUNCATED_DIVIDE, /* toward zero */
  STV_OP_TRUNCATED_MODULO,
  STV_OP_POWER,
  STV_OP_MIN, /* one or more terms */
  STV_OP_MAX,
  STV_OP_IF, /* formula, term, term */

  STV_OP_LIST,

  /* Formulas. */
  STV_OP_TRUTH,   /* `value` is 0 or 1 */
  STV_OP_BOOLEAN, /* `value` indexes the declaration of a Boolean */
  STV_OP_NOT,
  STV_OP_AND, /* any number of formulas */
  STV_OP_OR,
  STV_OP_IMPLIES,
  STV_OP_XOR,
  STV_OP_IFF,

  /* Atoms: formulas that are false when one of their terms has no value. */
  STV_OP_COMPARE,           /* term, term; with `comparison` */
  STV_OP_RELATION,          /* terms; `value` indexes the relation */
  STV_OP_ALLDIFFERENT,      /* terms */
  STV_OP_ELEMENT,           /* index from 1, [terms], value; holds if terms[index] `comparison` value */
  STV_OP_COUNT,             /* value, [terms], bound; holds if the count `comparison` bound */
  STV_OP_NVALUE,            /* count, [terms] */
  STV_OP_CARDINALITY,       /* [terms], [constant values], [counts] */
  STV_OP_CARDINALITY_COSTS, /* the same, then [constants: term position from 0, value position from 0, weight,
                               ...], cost */
  STV_OP_LEX,               /* [terms], [terms]; `comparison` is STV_LESS or STV_LESS_EQUAL */
  STV_OP_DISJUNCTIVE,       /* [origins], [durations] */
  STV_OP_CUMULATIVE, /* [origins], [durations], [ends], [heights], limit; a `nil` is read as the term that the
                        other two imply */
  STV_OP_CONNECTED,  /* [a formula a vertex], [constants: two vertices an edge] */
  STV_OP_DIVISION, /* [a size a vertex; an empty list for any], [constants: two vertices an edge], [a formula
                      an edge] */
  /* [a successor a vertex], the constant number of the first vertex. They form one cycle, in which no vertex
   * follows itself; so it is false for one vertex, and true for none. */
  STV_OP_CIRCUIT,
  STV_OP_SUBCIRCUIT, /* the same, but any vertices, or all, may stay out by following themselves */
  /* [terms f], the constant first index of f, [terms g], that of g. Each term is an index of the other list,
   * and f[i] = j exactly if g[j] = i; so it is false if the lengths differ. */
  STV_OP_INVERSE,
  /* [terms], [constants: state, symbol and next state a transition], the constant first state, [constants:
   * the accepting states]. Some path spells the terms. States and symbols are any integers, and a state may
   * have no transition for a symbol, or several. */
  STV_OP_REGULAR,
  STV_OP_CUSTOM, /* terms; `value` indexes a program's own constraint: see custom.h */
} StvOp;

typedef struct StvNode StvNode;

struct StvNode {
  guint8 op;         /* StvOp */
  guint8 comparison; /* StvComparison */
  guint8
      is_partial;  /* a term, or a list with a term, that divides or raises in a way that may have no value */
  guint8 next_tag; /* part of the hash of the node with the next id, if that is a parent of this; else 0 */
  guint32 id;      /* dense from 0, and above the ids of the children: an index for side tables */
  guint32 count;   /* of children */
  guint32 depth;   /* 0 for a leaf */
  guint32 offset;  /* in the source text, of the place where it was first written */
  guint32 hash;
  gint64 value;
  const StvNode *children[];
};

static inline gboolean
stv_node_is_term (const StvNode *node)
{
  return node->op < STV_OP_LIST;
}

static inline gboolean
stv_node_is_atom (const StvNode *node)
{
  return node->op >= STV_OP_COMPARE;
}

/* A node's hash follows from how it is written, so it is known before its children have been looked up. */
typedef struct {
  guint64 state;
  guint32 depth; /* it keeps the hashes along a long chain from running into a cycle */
} StvNodeHash;

static inline StvNodeHash
stv_node_hash_begin (StvOp op, StvComparison comparison, gint64 value)
{
  return (StvNodeHash){ (guint64) value * 0x9e3779b97f4a7c15 + op + ((guint64) comparison << 8), 0 };
}

static inline void
stv_node_hash_add (StvNodeHash *hash, guint32 child_hash, guint32 child_depth)
{
  hash->state = (hash->state ^ hash->state >> 29) * 0xbf58476d1ce4e5b9 + child_hash;
  hash->depth = MAX (hash->depth, child_depth + 1);
}

static inline guint32
stv_node_hash_end (StvNodeHash hash)
{
  return (guint32) stv_mix (hash.state + ((guint64) hash.depth << 32));
}

/* Each of these returns the model's one node of that shape, and adds it, at `model->offset`, if it is new.
 * None of them simplifies. */
const StvNode *stv_node_make (StvModel *model, StvOp op, StvComparison comparison, gint64 value,
                              const StvNode *const *children, guint count);
const StvNode *stv_node_constant (StvModel *model, gint64 value);
const StvNode *stv_node_truth (StvModel *model, gboolean value);
const StvNode *stv_node_apply (StvModel *model, StvOp op, const StvNode *const *children, guint count);
const StvNode *stv_node_unary (StvModel *model, StvOp op, const StvNode *child);
const StvNode *stv_node_binary (StvModel *model, StvOp op, const StvNode *left, const StvNode *right);
const StvNode *stv_node_compare (StvModel *model, const StvNode *left, StvComparison comparison,
                                 const StvNode *right);
const StvNode *stv_node_if (StvModel *model, const StvNode *condition, const StvNode *then,
                            const StvNode *otherwise);
