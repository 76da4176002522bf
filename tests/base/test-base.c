/* Integers, intervals, bits, the arena, random numbers and large stacks. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "base/arena.h"
#include "base/bits.h"
#include "base/interval.h"
#include "base/random.h"
#include "base/stack.h"

static void
division_rounds_as_named (G_GNUC_UNUSED void **state)
{
  for (StvWide a = -20; a <= 20; a++)
    for (StvWide b = 1; b <= 7; b++) {
      StvWide floor = stv_floor_divide (a, b);
      StvWide ceiling = stv_ceiling_divide (a, b);

      assert_true (floor * b <= a && a < (floor + 1) * b);
      assert_true (ceiling * b >= a && a > (ceiling - 1) * b);
      assert_true (stv_floor_divide (-a, -b) == floor && stv_ceiling_divide (-a, -b) == ceiling);
    }
  assert_true (stv_gcd (-12, 18) == 6 && stv_gcd (0, -5) == 5 && stv_gcd (0, 0) == 0);
  assert_int_equal (stv_saturate (-STV_LIMIT), -STV_LIMIT);
  assert_true (stv_saturate (STV_UNBOUNDED) > STV_LIMIT && stv_saturate (-STV_UNBOUNDED) < -STV_LIMIT);
}

static gboolean
compare (StvComparison comparison, int a, int b)
{
  return (gboolean[]){ a == b, a != b, a <= b, a<b, a >= b, a> b }[comparison];
}

static void
comparisons_negate_and_mirror (G_GNUC_UNUSED void **state)
{
  for (StvComparison comparison = STV_EQUAL; comparison <= STV_GREATER; comparison++)
    for (int a = -1; a <= 1; a++) {
      assert_int_equal (compare (stv_comparison_negate (comparison), a, 0), !compare (comparison, a, 0));
      assert_int_equal (compare (stv_comparison_mirror (comparison), 0, a), compare (comparison, a, 0));
    }
}

typedef enum {
  ADD,
  NEGATE,
  ABSOLUTE,
  MULTIPLY,
  DIVIDE,
  TRUNCATE,
  MODULO,
  REMAINDER,
  POWER,
  OPERATIONS
} Operation;

static StvInterval
enclose (Operation operation, StvInterval a, StvInterval b)
{
  return (StvInterval[]){
    stv_interval_add (a, b),
    stv_interval_negate (a),
    stv_interval_abs (a),
    stv_interval_multiply (a, b),
    stv_interval_divide (a, b, FALSE),
    stv_interval_divide (a, b, TRUE),
    stv_interval_remainder (a, b, FALSE),
    stv_interval_remainder (a, b, TRUE),
    stv_interval_power (a, b),
  }[operation];
}

/* FALSE if there is no value. One that is too large to hold comes out as STV_UNBOUNDED, with its sign. */
static gboolean
evaluate (Operation operation, StvWide a, StvWide b, StvWide *value)
{
  if (operation == POWER) {
    gboolean overflows = FALSE;

    *value = 1;
    for (StvWide left = b > 200 ? 200 + b % 2 : b; left > 0; left--)
      overflows |= __builtin_mul_overflow (*value, a, value);
    if (overflows)
      *value = a < 0 && b % 2 == 1 ? -STV_UNBOUNDED : STV_UNBOUNDED;
    return b >= 0;
  }
  if (operation == MULTIPLY) {
    if (__builtin_mul_overflow (a, b, value))
      *value = (a < 0) != (b < 0) ? -STV_UNBOUNDED : STV_UNBOUNDED;
    return TRUE;
  }
  if (operation < MULTIPLY) {
    *value = (StvWide[]){ a + b, -a, ABS (a) }[operation];
    return TRUE;
  }
  if (b == 0)
    return FALSE;

  StvWide modulo = (a % b + ABS (b)) % ABS (b);

  *value = (StvWide[]){ (a - modulo) / b, a / b, modulo, a % b }[operation - DIVIDE];
  return TRUE;
}

static void
check_on_small_intervals (Operation operation, StvInterval a, StvInterval b)
{
  StvInterval result = enclose (operation, a, b);
  StvInterval hull = { STV_UNBOUNDED, -STV_UNBOUNDED };
  StvWide value;

  for (StvWide x = a.low; x <= a.high; x++)
    for (StvWide y = b.low; y <= b.high; y++)
      if (evaluate (operation, x, y, &value))
        hull = (StvInterval){ MIN (hull.low, value), MAX (hull.high, value) };
  assert_true (result.low <= hull.low && result.high >= hull.high);
  /* Up to the divisions, nothing is given away. */
  if (operation <= TRUNCATE && hull.low <= hull.high)
    assert_true (result.low == hull.low && result.high == hull.high);
}

static void
small_intervals_match_brute_force (G_GNUC_UNUSED void **state)
{
  for (Operation operation = 0; operation < OPERATIONS; operation++)
    for (int code = 0; code < 11 * 11 * 11 * 11; code++) {
      StvInterval a = { code % 11 - 5, code / 11 % 11 - 5 };
      StvInterval b = { code / 121 % 11 - 5, code / 1331 - 5 };

      if (a.low <= a.high && b.low <= b.high)
        check_on_small_intervals (operation, a, b);
    }
}

/* A value of any magnitude, perhaps past STV_UNBOUNDED, and a valid interval round it. */
static StvWide
draw_huge (StvRandom *random, StvInterval *interval)
{
  static const int exponents[] = { 0, 1, 2, 31, 62, 63, 64, 100, 124, 125 };
  StvWide points[3];

  for (guint i = 0; i < 3; i++) {
    points[i] = (StvWide) 1 << exponents[stv_random_below (random, G_N_ELEMENTS (exponents))];
    points[i] += (StvWide) stv_random_below (random, 3) - 1;
    points[i] *= stv_random_below (random, 2) == 0 ? -1 : 1;
  }

  StvWide low = MIN (points[0], points[1]);
  StvWide high = MAX (points[0], points[2]);

  *interval = (StvInterval){ CLAMP (low, -STV_UNBOUNDED, STV_UNBOUNDED / 2),
                             CLAMP (high, -STV_UNBOUNDED / 2, STV_UNBOUNDED) };
  return points[0];
}

static void
huge_intervals_enclose_their_values (G_GNUC_UNUSED void **state)
{
  StvRandom random = { 1 };

  for (guint trial = 0; trial < 200000; trial++) {
    Operation operation = trial % OPERATIONS;
    StvInterval a, b;
    StvWide x = draw_huge (&random, &a);
    StvWide y = draw_huge (&random, &b);
    StvInterval result = enclose (operation, a, b);
    StvWide value;

    if (!evaluate (operation, x, y, &value))
      continue;
    assert_true (result.low == -STV_UNBOUNDED || (result.low <= value && result.low > -STV_UNBOUNDED));
    assert_true (result.high == STV_UNBOUNDED || (result.high >= value && result.high < STV_UNBOUNDED));
    assert_true (result.low <= STV_UNBOUNDED / 2 && result.high >= -STV_UNBOUNDED / 2);
  }
}

static gboolean
has_bit (guint64 word, gint64 index)
{
  return index >= 0 && index < 64 && (word >> index) % 2 == 1;
}

static void
words_match_single_bits (G_GNUC_UNUSED void **state)
{
  StvRandom random = { 2 };

  for (gint64 distance = -70; distance <= 70; distance++) {
    guint64 word = stv_random_next (&random) >> ABS (distance) % 64 | stv_bit (distance + 128);
    gint64 first = stv_lowest_bit (word);
    gint64 last = stv_highest_bit (word);
    guint64 visited = 0;
    guint count = 0;

    for (gint64 i = 0; i < 64; i++) {
      assert_int_equal (has_bit (stv_shift_bits (word, distance), i), has_bit (word, i - distance));
      assert_int_equal (has_bit (stv_reverse_bits (word), i), has_bit (word, 63 - i));
      assert_int_equal (has_bit (stv_bits_between (first, last), i), i >= first && i <= last);
    }
    STV_FOR_EACH_BIT (bit, word) {
      assert_true (stv_bit (bit) > visited && (gint64) bit >= first && (gint64) bit <= last);
      visited |= stv_bit (bit);
      count++;
    }
    assert_true (visited == word && count == stv_count_bits (word));
    assert_true (has_bit (word, first) && has_bit (word, last));
  }
  assert_int_equal (stv_shift_bits (STV_ALL_BITS, G_MININT64) | stv_shift_bits (STV_ALL_BITS, G_MAXINT64), 0);
  assert_true (stv_words_for (0) == 0 && stv_words_for (64) == 1 && stv_words_for (65) == 2);
}

static void
arena_pieces_are_zero_aligned_and_apart (G_GNUC_UNUSED void **state)
{
  g_auto (StvArena) arena = { 0 };
  StvRandom random = { 3 };
  guint8 *pieces[250];
  gsize sizes[G_N_ELEMENTS (pieces)];

  for (guint i = 0; i < G_N_ELEMENTS (pieces); i++) {
    gsize alignment = stv_bit (stv_random_below (&random, 8));

    sizes[i] = stv_random_below (&random, stv_bit (i % 19));
    pieces[i] = stv_arena_allocate (&arena, sizes[i], alignment);
    assert_int_equal ((guintptr) pieces[i] % alignment, 0);
    for (gsize j = 0; j < sizes[i]; j++)
      assert_int_equal (pieces[i][j], 0);
    memset (pieces[i], (int) i + 1, sizes[i]);
  }
  for (guint i = 0; i < G_N_ELEMENTS (pieces); i++)
    for (gsize j = 0; j < sizes[i]; j++)
      assert_int_equal (pieces[i][j], i + 1);
  stv_arena_clear (&arena);
  assert_non_null (stv_arena_copy (&arena, NULL, 0));
  assert_string_equal (stv_arena_copy (&arena, "again", 6), "again");
}

static void
random_numbers_are_portable_and_even (G_GNUC_UNUSED void **state)
{
  StvRandom random = { 0 };
  guint counts[2][6] = { 0 };

  assert_int_equal (stv_random_next (&random), 0xe220a8397b1dcdaf);
  for (guint i = 0; i < 6000; i++) {
    counts[0][stv_random_below (&random, 6)]++;
    counts[1][(guint) (6 * stv_random_fraction (&random))]++;
  }
  for (guint i = 0; i < 12; i++)
    assert_in_range (counts[i / 6][i % 6], 880, 1120);
}

/* Counts down by recursion, with a frame that the compiler cannot drop. */
static void
descend (gpointer data)
{
  volatile char frame[512] = { 0 };

  if (--*(guint *) data > 0)
    descend (data);
  frame[0] = frame[511];
}

static void
deep_recursion_gets_its_stack (G_GNUC_UNUSED void **state)
{
  for (guint depth = 50; depth <= 50000; depth *= 1000) {
    guint left = depth;

    assert_true (stv_call_with_stack (depth, descend, &left));
    assert_int_equal (left, 0);
  }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (division_rounds_as_named),
    cmocka_unit_test (comparisons_negate_and_mirror),
    cmocka_unit_test (small_intervals_match_brute_force),
    cmocka_unit_test (huge_intervals_enclose_their_values),
    cmocka_unit_test (words_match_single_bits),
    cmocka_unit_test (arena_pieces_are_zero_aligned_and_apart),
    cmocka_unit_test (random_numbers_are_portable_and_even),
    cmocka_unit_test (deep_recursion_gets_its_stack),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
