/* Literals: the statements x >= c, x <= c, x = c and x != c about one variable. They need no variable of
 * their own. */
#pragma once

#include "engine/narrow.h"

typedef enum { STV_LITERAL_AT_LEAST, STV_LITERAL_EQUAL = 2, STV_LITERAL_UNEQUAL = 3 } StvLiteralKind;

typedef struct StvLiteral {
  guintptr tagged_side; /* the kind is in the low bits, so that a literal travels in two registers */
  gint64 value;         /* of the side; the two kinds of equality always use the minimum's side */
} StvLiteral;

static inline StvLiteralKind
stv_literal_kind (StvLiteral literal)
{
  return literal.tagged_side % 4;
}

static inline gint64 *
stv_literal_side (StvLiteral literal)
{
  return (gint64 *) (literal.tagged_side & ~(guintptr) 3);
}

static inline StvVariable *
stv_literal_variable (StvLiteral literal)
{
  return stv_side_variable (stv_literal_side (literal));
}

static inline StvLiteral
stv_at_least (StvView view, gint64 value)
{
  return (StvLiteral){ (guintptr) view.side, stv_saturate ((StvWide) value - view.offset) };
}

static inline StvLiteral
stv_at_most (StvView view, gint64 value)
{
  return stv_at_least (stv_negated (view), -value);
}

static inline StvLiteral
stv_equals (StvView view, gint64 value)
{
  gint64 shifted = stv_saturate ((StvWide) value - view.offset);

  return (StvLiteral){ (guintptr) stv_variable_of (view)->sides | STV_LITERAL_EQUAL,
                       stv_is_negated (view) ? -shifted : shifted };
}

/* That a Boolean is true. */
static inline StvLiteral
stv_holds (StvView boolean)
{
  return stv_at_least (boolean, 1);
}

static inline StvLiteral
stv_truth (const StvStore *store, gboolean value)
{
  return stv_holds (stv_constant (store, value));
}

static inline StvLiteral
stv_literal_negate (StvLiteral literal)
{
  if (stv_literal_kind (literal) == STV_LITERAL_AT_LEAST)
    return (StvLiteral){ (guintptr) stv_side_opposite (stv_literal_side (literal)), 1 - literal.value };
  return (StvLiteral){ literal.tagged_side ^ 1, literal.value };
}

static inline gboolean
stv_literal_same (StvLiteral a, StvLiteral b)
{
  return a.tagged_side == b.tagged_side && a.value == b.value;
}

STV_ALWAYS_INLINE gboolean
stv_is_true (StvLiteral literal)
{
  const gint64 *side = stv_literal_side (literal);

  if (G_LIKELY (stv_literal_kind (literal) == STV_LITERAL_AT_LEAST))
    return *side >= literal.value;
  if (stv_literal_kind (literal) == STV_LITERAL_EQUAL)
    return side[0] == literal.value && -side[1] == literal.value;
  return !stv_variable_contains (stv_side_variable (side), literal.value);
}

STV_ALWAYS_INLINE gboolean
stv_is_false (StvLiteral literal)
{
  return stv_is_true (stv_literal_negate (literal));
}

/* Makes the literal true; FALSE if it cannot be. */
STV_ALWAYS_INLINE gboolean
stv_enforce (StvStore *store, StvLiteral literal)
{
  StvView view = { stv_literal_side (literal), 0 };

  if (G_LIKELY (stv_literal_kind (literal) == STV_LITERAL_AT_LEAST))
    return literal.value <= *view.side || stv_raise_side (store, view.side, literal.value);
  if (stv_literal_kind (literal) == STV_LITERAL_EQUAL)
    return stv_fix (store, view, literal.value);
  return stv_remove_value (store, view, literal.value);
}
