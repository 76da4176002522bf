/* What the parts of the compiler share.
 *
 * Its one operation on formulas is the implication "if this literal holds, the formula has this truth value".
 * A statement is the case where the literal is true, and a subformula gets a Boolean that implies it only in
 * the directions that are asked for. */
#pragma once

#include "compile/compile.h"
#include "model/ranges.h"
#include "propagators/linear/sum.h"

/* What is known of a node so far. */
typedef struct {
  guint8 is_compiled : 1; /* it has a product */
  guint8 implied : 2;  /* a bit for each truth value: its literal having it implies that the formula has it */
  guint8 asserted : 2; /* a bit for each truth value: the formula has it outright */
  guint8 parents : 2;  /* 0, 1, or 2 for more */
  guint8 has_views : 1; /* a list of terms has them for its product */
  guint8 size;          /* of a linear term, written out as a tree; it saturates */
} StvMemo;

#define STV_BOTH_TRUTHS 3

/* What a node was compiled to. It is apart from the memo, because most nodes are posted in place and have
 * none. */
typedef union {
  StvView view;         /* of a term */
  const StvView *views; /* of a list */
  StvLiteral literal;   /* of a formula */
} StvProduct;

typedef struct StvCompiler {
  StvProblem *problem;
  StvStore *store;
  StvModel *model; /* derived, so that decompositions can add nodes */
  const StvCompileSettings *settings;
  GPtrArray *memo_pages;
  GPtrArray *product_pages;
  GHashTable *definedness; /* term -> formula */
  GHashTable *expansions;  /* atom -> formula */
  GHashTable *booleans;    /* literal -> view */
  GHashTable *order_index; /* two variables -> 1 + the index of their order; made when first needed */
  guint indexed_orders;
  StvRanges *ranges; /* made when a term first seems too large */
  GError *error;
} StvCompiler;

/* Tables by node id come in pages, so that a pointer to an entry stays good while nodes are added. */
#define STV_ENTRIES_PER_PAGE 512

void stv_pages_add (GPtrArray *pages, guint page, gsize entry_size);

static inline gpointer
stv_pages_entry (GPtrArray *pages, const StvNode *node, gsize entry_size)
{
  guint page = node->id / STV_ENTRIES_PER_PAGE;

  if (G_UNLIKELY (page >= pages->len || pages->pdata[page] == NULL))
    stv_pages_add (pages, page, entry_size);
  return (char *) pages->pdata[page] + node->id % STV_ENTRIES_PER_PAGE * entry_size;
}

static inline StvMemo *
stv_compiler_memo (StvCompiler *compiler, const StvNode *node)
{
  return stv_pages_entry (compiler->memo_pages, node, sizeof (StvMemo));
}

static inline StvProduct *
stv_compiler_product (StvCompiler *compiler, const StvNode *node)
{
  return stv_pages_entry (compiler->product_pages, node, sizeof (StvProduct));
}

/* compile.c */
/* A node that stands for the view, for use in a decomposition. */
const StvNode *stv_compiler_name_view (StvCompiler *compiler, StvView view);
void stv_compiler_post (StvCompiler *compiler, StvKind kind, StvArguments arguments);
void stv_compiler_refuse (StvCompiler *compiler, const StvNode *node);

/* linear.c */
void stv_compile_add_term (StvCompiler *compiler, StvSum *sum, gint64 coefficient, const StvNode *term);
/* The normalized sum left - right of a comparison. FALSE if it was refused. */
gboolean stv_compile_difference (StvCompiler *compiler, StvSum *sum, const StvNode *comparison);
StvView stv_compile_linear_term (StvCompiler *compiler, const StvNode *term);
void stv_compile_comparison (StvCompiler *compiler, StvLiteral condition, const StvNode *node,
                             gboolean truth);
gboolean stv_compile_is_linear (const StvNode *term);
/* Whether the comparison says that one wide variable comes before another, and which. */
gboolean stv_compile_as_precedence (StvCompiler *compiler, const StvNode *node, gboolean truth,
                                    StvView *before, StvView *after);

/* term.c. A term without a value gets some value that its operands determine; its atom is guarded. */
StvView stv_compile_term (StvCompiler *compiler, const StvNode *term);
/* The views live in the store's memory, and all constraints on the list share them. */
const StvView *stv_compile_terms (StvCompiler *compiler, const StvNode *list);
/* Makes a nonlinear term that has no view yet equal to `result`. */
void stv_compile_function_into (StvCompiler *compiler, const StvNode *term, StvView result);
/* A variable for a term with these bounds, or with those that the model implies if these are too wide. */
StvView stv_compile_new_variable (StvCompiler *compiler, const StvNode *term, StvInterval interval);

/* formula.c */
void stv_compile_implication (StvCompiler *compiler, StvLiteral condition, const StvNode *formula,
                              gboolean truth);
/* A literal that implies that the formula has the truth value, and can hold whenever it does. */
StvLiteral stv_compile_literal (StvCompiler *compiler, const StvNode *formula, gboolean truth);
/* A Boolean that is true exactly when the formula is. */
StvView stv_compile_boolean (StvCompiler *compiler, const StvNode *formula);
void stv_compile_clause (StvCompiler *compiler, const StvLiteral *literals, guint count);

/* disjunction.c */
typedef struct {
  const StvNode *formula;
  gboolean truth;
} StvDisjunct;

void stv_compile_disjunction (StvCompiler *compiler, StvLiteral condition, const StvNode *formula,
                              gboolean truth);
/* Whether the formula, with this truth value, says that one of its children has a certain truth value. */
gboolean stv_is_disjunction (const StvNode *formula, gboolean truth);
/* The truth value that a child of `and`, `or` or `imp` is asked for. */
gboolean stv_child_truth (const StvNode *formula, guint index, gboolean truth);

/* constructive.c: `literals` stand for the disjuncts, one of which must hold. */
void stv_compile_unions (StvCompiler *compiler, const StvDisjunct *disjuncts, const StvLiteral *literals,
                         guint count);

/* guard.c. An atom with partial terms becomes "they have values, and the atom holds". The second part is the
 * atom inside an STV_OP_LIST, which in the place of a formula means that it is guarded already. */
const StvNode *stv_compile_guard (StvCompiler *compiler, const StvNode *formula);

/* global.c, for the descriptors of global constraints */
/* Posts a constraint under the condition. If it is to be false, it is tested once its views are fixed. */
void stv_compile_posted (StvCompiler *compiler, StvLiteral condition, StvKind kind, StvArguments arguments,
                         gboolean truth);
/* An atom that computes something does so whatever its truth value, and only comparisons depend on that.
 * `expand` posts the computation, and returns the formula that is left. It is told if the atom must hold. */
void stv_compile_computation (StvCompiler *compiler, StvLiteral condition, const StvNode *atom,
                              gboolean truth,
                              const StvNode *(*expand) (StvCompiler *, const StvNode *, gboolean is_certain));
/* The view for a result within the range. If it is certain to equal the term, that is the term's own view.
 * Otherwise it is new, and its comparison with the term joins `rest`. */
StvView stv_compile_result (StvCompiler *compiler, GPtrArray *rest, StvRange range, StvComparison comparison,
                            const StvNode *term, gboolean is_certain);

static inline StvInterval
stv_view_interval (StvView view)
{
  return (StvInterval){ stv_min (view), stv_max (view) };
}
