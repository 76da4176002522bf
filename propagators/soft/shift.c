#include "propagators/soft/shift.h"

static inline const guint64 *
line_of (const StvSoftArc *arc, guint64 own)
{
  return arc->costs + own * arc->other->domain.count;
}

/* The least cost in a line; if `is_full`, with the costs of the other variable's values. */
static inline guint64
least_in_line (StvStore *store, const StvSoftArc *arc, guint64 own, gboolean is_full)
{
  const guint64 *line = line_of (arc, own);
  const guint64 *shifts = arc->reverse->shifts;
  const guint64 *extras = arc->other->costs;
  guint64 shift = arc->shifts[own];
  guint64 best = arc->supports[own];
  guint64 least = G_MAXUINT64;

  if ((arc->other->live & stv_bit (best)) != 0
      && line[best] - shifts[best] + (is_full ? extras[best] : 0) == shift)
    return 0;
  STV_FOR_EACH_BIT (other, arc->other->live) {
    guint64 cost = line[other] - shift - shifts[other] + (is_full ? extras[other] : 0);

    best = cost < least ? other : best;
    least = MIN (least, cost);
  }
  stv_add_work (store, 2 + stv_count_bits (arc->other->live));
  arc->supports[own] = (guint8) best;
  return least;
}

/* A negative amount, wrapped round, moves from the value into the table. */
static inline void
shift_to_value (StvStore *store, StvSoftArc *arc, guint64 own, guint64 amount)
{
  stv_set_word (store, &arc->shifts[own], arc->shifts[own] + amount);
  stv_set_word (store, &arc->own->costs[own], arc->own->costs[own] + amount);
}

gboolean
stv_soft_project (StvStore *store, StvSoftArc *arc)
{
  gboolean has_moved = FALSE;

  stv_add_work (store, 8 + stv_count_bits (arc->own->live));
  STV_FOR_EACH_BIT (own, arc->own->live) {
    guint64 least = least_in_line (store, arc, own, FALSE);

    if (least > 0) {
      shift_to_value (store, arc, own, least);
      has_moved = TRUE;
    }
  }
  return has_moved;
}

gboolean
stv_soft_project_fully (StvStore *store, StvSoftArc *arc)
{
  guint64 gains[STV_COST_NETWORK_MOST_VALUES];
  guint64 gainers = 0;

  stv_add_work (store, 8 + stv_count_bits (arc->own->live));
  STV_FOR_EACH_BIT (own, arc->own->live) {
    gains[own] = least_in_line (store, arc, own, TRUE);
    gainers |= (guint64) (gains[own] > 0) << own;
  }
  if (gainers == 0)
    return FALSE;
  STV_FOR_EACH_BIT (other, arc->other->live) {
    const guint64 *line = line_of (arc->reverse, other);
    guint64 loan = 0;

    if (arc->other->costs[other] == 0)
      continue;
    STV_FOR_EACH_BIT (own, gainers) {
      guint64 cost = line[own] - arc->shifts[own] - arc->reverse->shifts[other];

      loan = MAX (loan, gains[own] - MIN (cost, gains[own]));
    }
    stv_add_work (store, 2 + stv_count_bits (gainers));
    if (loan > 0)
      shift_to_value (store, arc->reverse, other, -loan);
  }
  STV_FOR_EACH_BIT (own, gainers)
    shift_to_value (store, arc, own, gains[own]);
  return TRUE;
}

static gboolean
is_free (StvStore *store, const StvSoftNode *node, guint64 own)
{
  STV_TRY (node->costs[own] == 0);
  stv_add_work (store, node->arc_count);
  for (const StvSoftArc *arc = node->arcs; arc < node->arcs + node->arc_count; arc++)
    STV_TRY (!stv_soft_is_open (arc->other) || least_in_line (store, arc, own, TRUE) == 0);
  return TRUE;
}

gboolean
stv_soft_has_free_value (StvStore *store, StvSoftNode *node)
{
  if ((node->live & stv_bit (node->support)) != 0 && is_free (store, node, node->support))
    return TRUE;
  STV_FOR_EACH_BIT (own, node->live & ~stv_bit (node->support))
    if (is_free (store, node, own)) {
      node->support = (guint) own;
      return TRUE;
    }
  return FALSE;
}

guint64
stv_soft_take_least (StvStore *store, StvSoftNode *node)
{
  guint64 least = G_MAXUINT64;

  STV_FOR_EACH_BIT (own, node->live) {
    if (node->costs[own] == 0)
      return 0;
    least = MIN (least, node->costs[own]);
  }
  STV_FOR_EACH_BIT (own, node->live)
    stv_set_word (store, &node->costs[own], node->costs[own] - least);
  return least;
}
