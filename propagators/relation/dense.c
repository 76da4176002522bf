/* Compact-Table for small tables of supports whose columns each fit a word: see compact.c for the algorithm.
 *
 * The set of live tuples fits the vector registers, so there is no index of its words and there are no
 * residues. Each run writes the set to the next frame of a stack, and backtracking restores one pointer. The
 * values of several columns share a word, a lane, so that one loop visits them all: each loop costs a
 * mispredicted branch. The code is compiled once for each length of the set, and on x86-64 once more for
 * AVX2. */
#include <assert.h>

#include "propagators/relation/table.h"

#define MOST_BLOCKS 8
#define MOST_SHORT_FRAMES 256
#define TUPLES_PER_BLOCK 256
#define FEW_VALUES 3 /* for each view */

/* Up to this many lost values, it does not pay to ask whether fewer are left. */
#define FEW_LOSSES 8

#define INLINE static inline __attribute__ ((always_inline))
#define UNROLLED _Pragma ("GCC unroll 8")

typedef guint64 Block __attribute__ ((vector_size (32), aligned (32), may_alias));

typedef struct {
  StvView view;
  gint64 base;
  guint64 bits;       /* its places in the lane */
  guint shift;        /* the place of `base` */
  gboolean has_stars; /* then every value of the view is listed */
} Column;

typedef struct {
  const Block *masks; /* for each place, the tuples with that value or a star */
  guint64 listed;     /* the places whose values occur in the table */
  guint64 lowest;     /* the first place of each column */
  guint64 starred;    /* the places of the columns that have stars */
  guint first;        /* of its columns */
  guint end;
  guint8 owners[64]; /* the column of each place, counted from `first` */
} Lane;

/* What tables with the same tuples share. The columns have no views. */
typedef struct {
  Column *columns;
  Lane *lanes;
  guint lane_count; /* 0 if a column is too wide */
} Layout;

/* A frame is the live tuples, and then for each lane the values that those have. */
typedef struct {
  Block *frame;
  Block *first_frame;
  StvPropagator *propagator;
  const Lane *lanes;
  guint lane_count;
  guint frame_length;
  Column columns[];
} Dense;

typedef gboolean (*IsEmpty) (const Block *block);

/* The column of the lowest of the places. */
INLINE const Column *
owner_of (const Dense *self, const Lane *lane, guint64 places)
{
  return &self->columns[lane->first + lane->owners[stv_lowest_bit (places)]];
}

/* 0, 1, or 2 for any more. */
INLINE guint
count_owners (const Dense *self, const Lane *lane, guint64 places)
{
  return (places != 0) + ((places & ~owner_of (self, lane, places | stv_bit (63))->bits) != 0);
}

INLINE guint64
read_lane (const Dense *self, const Lane *lane)
{
  guint64 values = 0;

  for (const Column *column = self->columns + lane->first; column < self->columns + lane->end; column++)
    values |= stv_word_within (column->view, column->base) << column->shift;
  return values;
}

INLINE void
update (Block *live, const Dense *self, const Lane *lane, guint64 now, guint64 lost, gsize block_count)
{
  for (guint64 rest = stv_count_bits (lost) > FEW_LOSSES ? lost : lost & lane->starred; rest != 0;) {
    const Column *column = owner_of (self, lane, rest);
    Block kept[MOST_BLOCKS];

    rest &= ~column->bits;
    if (!column->has_stars && stv_count_bits (lost & column->bits) <= stv_count_bits (now & column->bits))
      continue;
    lost &= ~column->bits;
    UNROLLED for (gsize b = 0; b < block_count; b++) kept[b] = (Block){ 0 };
    STV_FOR_EACH_BIT (place, now & column->bits) {
      UNROLLED for (gsize b = 0; b < block_count; b++) kept[b] |= lane->masks[place * block_count + b];
    }
    UNROLLED for (gsize b = 0; b < block_count; b++) live[b] &= kept[b];
  }
  STV_FOR_EACH_BIT (place, lost) {
    UNROLLED for (gsize b = 0; b < block_count; b++) live[b] &= ~lane->masks[place * block_count + b];
  }
}

INLINE gboolean
meets (const Block *live, const Block *mask, gsize block_count, IsEmpty is_empty)
{
  Block common = { 0 };

  UNROLLED for (gsize b = 0; b < block_count; b++) common |= live[b] & mask[b];
  return !is_empty (&common);
}

static gboolean
remove_places (StvStore *store, const Dense *self, const Lane *lane, guint64 places)
{
  while (places != 0) {
    const Column *column = owner_of (self, lane, places);

    STV_TRY (stv_remove_word (store, column->view, column->base, (places & column->bits) >> column->shift));
    places &= ~column->bits;
  }
  return TRUE;
}

/* Removes the values that no live tuple has, from the views and from the frame. */
INLINE StvStatus
filter (StvStore *store, const Dense *self, const guint64 *before, gboolean has_one_changed, guint lane_count,
        gsize block_count, IsEmpty is_empty)
{
  guint64 *values = (guint64 *) (self->frame + block_count);
  guint open_count = 0;
  guint value_count = 0;

  for (guint i = 0; i < lane_count; i++) {
    const Lane *lane = &self->lanes[i];
    guint64 lost = before[i] ^ values[i];
    /* If only one view changed, the values that it has left keep their supports. */
    guint64 spared =
        owner_of (self, lane, lost | stv_bit (63))->bits & -(guint64) (has_one_changed & (lost != 0));
    guint64 unsupported = 0;
    Block live[MOST_BLOCKS];

    UNROLLED for (gsize b = 0; b < block_count; b++) live[b] = self->frame[b];
    STV_FOR_EACH_BIT (place, values[i] & ~spared)
      unsupported |= (guint64) !meets (live, lane->masks + place * block_count, block_count, is_empty)
                     << place;
    values[i] ^= unsupported;
    value_count += stv_count_bits (values[i]);
    /* The subtraction takes each column's least value away. */
    open_count += count_owners (self, lane, values[i] & (values[i] - lane->lowest));
    STV_TRY (unsupported == 0 || remove_places (store, self, lane, unsupported));
  }
  /* A table with few values left is likely to prune or fail, which spares others their runs. */
  stv_propagator_set_cost (store, self->propagator,
                           value_count <= FEW_VALUES * self->propagator->index_count ? STV_COST_CONSTANT
                                                                                     : STV_COST_LINEAR);
  return open_count <= 1 ? STV_ENTAILED : STV_FIXPOINT;
}

G_GNUC_NO_INLINE static gboolean
confine (StvStore *store, const Dense *self)
{
  for (const Lane *lane = self->lanes; lane < self->lanes + self->lane_count; lane++)
    for (const Column *column = self->columns + lane->first; column < self->columns + lane->end; column++)
      STV_TRY (stv_remove_outside (store, column->view, column->base, column->base + 63)
               && stv_remove_word (store, column->view, column->base,
                                   ~((lane->listed & column->bits) >> column->shift)));
  return TRUE;
}

INLINE StvStatus
propagate (StvStore *store, Dense *self, guint lane_count, gsize block_count, IsEmpty is_empty)
{
  gboolean is_first_run = self->frame == self->first_frame;
  Block *next = self->frame + self->frame_length;
  const guint64 *before = (const guint64 *) (self->frame + block_count);
  guint64 *values = (guint64 *) (next + block_count);
  guint change_count = is_first_run ? 2 : 0;
  Block live[MOST_BLOCKS];

  STV_TRY (!is_first_run || confine (store, self));
  for (guint i = 0; i < lane_count; i++) {
    values[i] = read_lane (self, &self->lanes[i]);
    assert ((values[i] & ~before[i]) == 0);
    change_count += count_owners (self, &self->lanes[i], before[i] ^ values[i]);
  }
  if (change_count == 0)
    return STV_FIXPOINT;
  UNROLLED for (gsize b = 0; b < block_count; b++) live[b] = self->frame[b];
  for (guint i = 0; i < lane_count; i++)
    update (live, self, &self->lanes[i], values[i], before[i] ^ values[i], block_count);
  STV_TRY (meets (live, live, block_count, is_empty));
  UNROLLED for (gsize b = 0; b < block_count; b++) next[b] = live[b];
  stv_save (store, &self->frame);
  self->frame = next;
  return filter (store, self, before, change_count == 1, lane_count, block_count, is_empty);
}

#define DEFINE_LENGTH(variant, attributes, length)                                                           \
  attributes static StvStatus propagate_##variant##_##length (StvStore *store, gpointer data)                \
  {                                                                                                          \
    Dense *self = data;                                                                                      \
                                                                                                             \
    return self->lane_count == 1 ? propagate (store, self, 1, length, is_empty_##variant)                    \
                                 : propagate (store, self, self->lane_count, length, is_empty_##variant);    \
  }
#define NAME_LENGTH(variant, attributes, length)                                                             \
  { "relation", STV_COST_LINEAR, propagate_##variant##_##length },
#define FOR_EACH_LENGTH(DO, ...)                                                                             \
  DO (__VA_ARGS__, 1)                                                                                        \
  DO (__VA_ARGS__, 2)                                                                                        \
  DO (__VA_ARGS__, 3)                                                                                        \
  DO (__VA_ARGS__, 4) DO (__VA_ARGS__, 5) DO (__VA_ARGS__, 6) DO (__VA_ARGS__, 7) DO (__VA_ARGS__, 8)

INLINE gboolean
is_empty_portable (const Block *block)
{
  return ((*block)[0] | (*block)[1] | (*block)[2] | (*block)[3]) == 0;
}

FOR_EACH_LENGTH (DEFINE_LENGTH, portable, )
static const StvPropagatorClass portable_classes[MOST_BLOCKS] = { FOR_EACH_LENGTH (NAME_LENGTH, portable, ) };

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__ ((target ("avx2,bmi,bmi2")))

AVX2 static inline gboolean
is_empty_avx2 (const Block *block)
{
  return _mm256_testz_si256 ((__m256i) *block, (__m256i) *block);
}

FOR_EACH_LENGTH (DEFINE_LENGTH, avx2, AVX2)
static const StvPropagatorClass avx2_classes[MOST_BLOCKS] = { FOR_EACH_LENGTH (NAME_LENGTH, avx2, ) };
#endif

static const StvPropagatorClass *
choose_classes (G_GNUC_UNUSED gboolean may_use_avx2)
{
#ifdef __x86_64__
  if (may_use_avx2 && __builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("bmi")
      && __builtin_cpu_supports ("bmi2"))
    return avx2_classes;
#endif
  return portable_classes;
}

/* Returns the number of its places, or 0 if it is too wide. */
static guint
measure_column (const StvTable *table, guint i, Column *column)
{
  gint64 high = G_MININT64;

  column->base = G_MAXINT64;
  for (guint t = 0; t < table->tuple_count; t++) {
    gint64 value = stv_tuple (table, t)[i];

    column->has_stars |= value == STV_STAR;
    column->base = MIN (column->base, value == STV_STAR ? stv_min (table->views[i]) : value);
    high = MAX (high, value == STV_STAR ? stv_max (table->views[i]) : value);
  }
  return high > column->base + 63 ? 0 : (guint) (high - column->base) + 1;
}

static void
fill_lane (StvStore *store, const StvTable *table, const Column *columns, Lane *lane, gsize block_count)
{
  Block *masks = stv_new (store, Block, (stv_highest_bit (columns[lane->end - 1].bits) + 1) * block_count);

  lane->masks = masks;
  for (guint i = lane->first; i < lane->end; i++) {
    const Column *column = &columns[i];

    lane->lowest |= stv_bit (column->shift);
    lane->starred |= column->has_stars ? column->bits : 0;
    STV_FOR_EACH_BIT (place, column->bits)
      lane->owners[place] = (guint8) (i - lane->first);
    for (guint t = 0; t < table->tuple_count; t++) {
      gint64 value = stv_tuple (table, t)[i];
      guint64 places = value == STV_STAR ? column->bits : stv_bit (value - column->base + column->shift);

      lane->listed |= places;
      STV_FOR_EACH_BIT (place, places)
        ((guint64 *) (masks + place * block_count))[t / 64] |= stv_bit (t);
    }
  }
}

static Layout *
layout_new (StvStore *store, const StvTable *table, gsize block_count)
{
  Layout *self = stv_new (store, Layout, 1);
  guint lane_count = 0;

  self->columns = stv_new (store, Column, table->arity);
  for (guint i = 0, used = 64; i < table->arity; i++) {
    Column *column = &self->columns[i];
    guint width = measure_column (table, i, column);

    if (width == 0)
      return self;
    column->shift = used + width <= 64 ? used : 0;
    column->bits = stv_bits_between (column->shift, column->shift + width - 1);
    used = column->shift + width;
    lane_count += column->shift == 0;
  }
  self->lanes = stv_new (store, Lane, lane_count);
  for (guint i = 0; i < table->arity; i++) {
    if (self->columns[i].shift == 0)
      self->lanes[self->lane_count++].first = i;
    self->lanes[self->lane_count - 1].end = i + 1;
  }
  for (guint i = 0; i < lane_count; i++)
    fill_lane (store, table, self->columns, &self->lanes[i], block_count);
  return self;
}

/* NULL if the table does not suit. Stars were spread over the values of the first views that had this table,
 * so later ones must keep within those. */
static const Layout *
find_layout (StvStore *store, const StvTable *table, gsize block_count)
{
  gpointer *slot = stv_table_share (store, portable_classes, table, NULL);
  const Layout *layout = *slot != NULL ? *slot : (*slot = layout_new (store, table, block_count));

  for (guint i = 0; i < table->arity && layout->lane_count > 0; i++) {
    const Column *column = &layout->columns[i];

    if (column->has_stars
        && (stv_min (table->views[i]) < column->base
            || stv_max (table->views[i]) >= column->base + stv_count_bits (column->bits)))
      return NULL;
  }
  return layout->lane_count > 0 ? layout : NULL;
}

gboolean
stv_table_post_dense (StvStore *store, const StvTable *table, gboolean may_use_avx2)
{
  gsize block_count = (table->tuple_count + (gsize) TUPLES_PER_BLOCK - 1) / TUPLES_PER_BLOCK;

  STV_TRY (table->lists_supports && block_count > 0 && block_count <= MOST_BLOCKS);

  const Layout *layout = find_layout (store, table, block_count);
  gsize spare_values = 0;

  STV_TRY (layout != NULL);
  for (const Lane *lane = layout->lanes; lane < layout->lanes + layout->lane_count; lane++)
    spare_values += stv_count_bits (lane->listed) - stv_count_bits (lane->lowest);
  STV_TRY (!table->has_stars || spare_values <= MOST_SHORT_FRAMES);

  /* Each run after the first that takes a frame has lost a value, and without stars a tuple too. */
  gsize frame_count = (table->has_stars ? spare_values : MIN (spare_values, table->tuple_count)) + 3;
  Dense *self =
      stv_arena_allocate (&store->arena, sizeof (Dense) + table->arity * sizeof (Column), _Alignof(Dense));
  StvPropagator *propagator =
      stv_propagator_new (store, &choose_classes (may_use_avx2)[block_count - 1], self, table->arity);

  self->propagator = propagator;
  self->lanes = layout->lanes;
  self->lane_count = layout->lane_count;
  self->frame_length = block_count + (layout->lane_count + 3) / 4;
  self->frame = self->first_frame = stv_new (store, Block, frame_count * self->frame_length);
  for (guint t = 0; t < table->tuple_count; t += 64)
    ((guint64 *) self->frame)[t / 64] = stv_bits_between (0, MIN (table->tuple_count - t, 64) - 1);
  for (guint i = 0; i < layout->lane_count; i++)
    ((guint64 *) (self->frame + block_count))[i] = layout->lanes[i].listed;
  for (guint i = 0; i < table->arity; i++) {
    self->columns[i] = layout->columns[i];
    self->columns[i].view = table->views[i];
  }
  propagator->work += 3 * table->arity + spare_values * (block_count + 3) / 16;
  stv_watch_all (store, propagator, table->views, table->arity, STV_EVENT_DOMAIN);
  return TRUE;
}
