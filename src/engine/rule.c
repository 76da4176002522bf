#include "engine/rule.h"

#include "engine/observer.h"
#include "engine/watch.h"

struct StvSupports {
  gsize nibble_count;
  guint64 table[][16];
};

static guint32
add_constraint_on (StvStore *store, const StvView *views, guint count)
{
  guint32 constraint = stv_store_add_constraint (store);

  g_assert (store->condition == NULL);
  for (guint i = 0; i < count; i++)
    stv_store_add_member (store, constraint, views[i]);
  return constraint;
}

/* x <= y pushes the minimum of y; the same as -y <= -x pushes the maximum of x. */
static void
watch_both_pushes (StvStore *store, StvWatch watch, StvView x, StvView y)
{
  watch.push.offset = x.offset - y.offset;
  watch.push.target = y.side;
  stv_watch_side (store, x.side, watch);
  watch.push.target = stv_side_opposite (x.side);
  stv_watch_side (store, stv_side_opposite (y.side), watch);
}

void
stv_rule_precedence (StvStore *store, StvView x, StvView y)
{
  watch_both_pushes (
      store,
      (StvWatch){ .kind = STV_WATCH_PUSH, .constraint = add_constraint_on (store, (StvView[]){ x, y }, 2) },
      x, y);
}

gboolean
stv_rule_takes_condition (StvLiteral condition)
{
  return stv_literal_kind (condition) == STV_LITERAL_AT_LEAST && ABS (condition.value) <= G_MAXINT16;
}

void
stv_rule_precedence_if (StvStore *store, StvLiteral condition, StvView x, StvView y)
{
  gint64 *side = stv_literal_side (condition);
  StvWatch watch = {
    .kind = STV_WATCH_PUSH_IF,
    .threshold = (gint16) condition.value,
    .constraint = add_constraint_on (store, (StvView[]){ x, y, { side, 0 } }, 3),
    .push.condition = side,
  };

  watch_both_pushes (store, watch, x, y);
  watch.kind = STV_WATCH_ACTIVATE;
  watch.push.source = x.side;
  watch.push.target = y.side;
  watch.push.offset = x.offset - y.offset;
  stv_watch_side (store, side, watch);
}

void
stv_rule_triple (StvStore *store, StvView x, StvView y, StvView z, gint64 limit)
{
  const StvView views[] = { x, y, z };
  StvWatch watch = {
    .kind = STV_WATCH_TRIPLE,
    .constraint = add_constraint_on (store, views, 3),
    .triple.limit = limit - x.offset - y.offset - z.offset,
  };

  for (guint i = 0; i < 3; i++) {
    watch.triple.second = views[(i + 1) % 3].side;
    watch.triple.third = views[(i + 2) % 3].side;
    stv_watch_side (store, views[i].side, watch);
  }
}

/* Lists the sides twice over, so that each is followed by all the others. */
static void
list_sides (const StvView *views, guint count, gboolean flips, gint64 **sides)
{
  for (guint i = 0; i < count; i++)
    sides[i] = sides[count + i] = (flips ? stv_negated (views[i]) : views[i]).side;
}

/* A negated view watches the negated equation. */
void
stv_rule_sum (StvStore *store, const StvView *views, guint count, gint64 total)
{
  guint32 constraint = add_constraint_on (store, views, count);
  gint64 *short_sides[2 * 3];

  for (guint i = 0; i < count; i++)
    total -= views[i].offset;
  for (gboolean flips = FALSE; flips <= TRUE; flips++) {
    gint64 **sides = count == 3 ? short_sides : stv_new (store, gint64 *, 2 * count);

    list_sides (views, count, flips, sides);
    for (guint i = 0; i < count; i++) {
      StvWatch watch = { .kind = count == 3 ? STV_WATCH_SUM : STV_WATCH_LONGER_SUM,
                         .constraint = constraint,
                         .sum = {
                             .total = flips ? -total : total, .others = sides + i + 1, .count = count - 1 } };

      if (count == 3)
        memcpy (watch.sum.pair, sides + i + 1, sizeof watch.sum.pair);
      if (stv_is_negated (views[i]) == flips)
        stv_watch_add (store, stv_variable_of (views[i]), STV_EVENT_DOMAIN, watch);
    }
  }
}

/* The view that has a value exactly when `other` has the value that `view` has for it. */
static StvView
relative_to (StvView other, StvView view)
{
  StvView shifted = stv_plus (other, -view.offset);

  return stv_is_negated (view) ? stv_negated (shifted) : shifted;
}

void
stv_rule_differ (StvStore *store, const StvView *views, guint count)
{
  guint32 constraint = add_constraint_on (store, views, count);

  for (guint i = 0; i < count; i++)
    for (guint j = 0; j < count; j++) {
      if (i == j)
        continue;

      StvView target = relative_to (views[j], views[i]);
      StvVariable *variable = stv_variable_of (target);
      StvWatch watch = { .kind = STV_WATCH_DIFFER, .constraint = constraint, .differ = target };

      if (variable->form == STV_FORM_WORD && !stv_is_negated (target)) {
        watch.kind = STV_WATCH_DIFFER_WORD;
        watch.differ_word.target = variable;
        watch.differ_word.shift = -target.offset - variable->base;
        watch.differ_word.pattern = 1;
        if (G_UNLIKELY (store->observer != NULL))
          stv_observer_note_differ (store, stv_variable_of (views[i]), &watch);
      }
      if (stv_is_fixed (views[i]))
        stv_store_require (store, stv_remove_value (store, views[j], stv_min (views[i])));
      else
        stv_watch_add (store, stv_variable_of (views[i]), STV_EVENT_FIXED, watch);
    }
}

const StvSupports *
stv_supports_new (StvStore *store, const guint64 *rows, guint row_count)
{
  gsize nibble_count = MAX ((row_count + 3) / 4, STV_LEAST_NIBBLES);
  StvSupports *supports = stv_arena_allocate (
      &store->arena, sizeof *supports + nibble_count * sizeof *supports->table, _Alignof(StvSupports));

  supports->nibble_count = nibble_count;
  for (gsize nibble = 0; nibble < nibble_count; nibble++)
    for (guint bits = 1; bits < 16; bits++) {
      gsize row = 4 * nibble + stv_lowest_bit (bits);

      supports->table[nibble][bits] =
          supports->table[nibble][bits & (bits - 1)] | (row < row_count ? rows[row] : 0);
    }
  return supports;
}

void
stv_rule_supports (StvStore *store, StvVariable *x, StvVariable *y, const StvSupports *x_to_y,
                   const StvSupports *y_to_x)
{
  guint32 constraint = add_constraint_on (store, (StvView[]){ stv_view_of (x), stv_view_of (y) }, 2);

  stv_watch_add (store, x, STV_EVENT_DOMAIN,
                 (StvWatch){ .kind = STV_WATCH_SUPPORTS,
                             .constraint = constraint,
                             .supports = { y, x_to_y->table, x_to_y->nibble_count } });
  stv_watch_add (store, y, STV_EVENT_DOMAIN,
                 (StvWatch){ .kind = STV_WATCH_SUPPORTS,
                             .constraint = constraint,
                             .supports = { x, y_to_x->table, y_to_x->nibble_count } });
}

void
stv_meter_init (StvStore *store, StvMeter *meter, StvPropagator *propagator, const StvTerm *terms,
                guint count, gint64 limit)
{
  g_assert (store->condition == NULL);
  meter->propagator = propagator;
  meter->slack = limit;
  /* Domains may narrow before the start, so the sides are counted in only then. */
  for (guint i = 0; i < count; i++) {
    meter->slack -= terms[i].coefficient * terms[i].view.offset;
    stv_store_add_member (store, propagator->constraint, terms[i].view);
    stv_watch_side (store, terms[i].view.side,
                    (StvWatch){ .kind = STV_WATCH_METER,
                                .constraint = propagator->constraint,
                                .meter = { meter, terms[i].coefficient } });
  }
}
