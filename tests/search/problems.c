#include "problems.h"

#include "tests/solver/drafts.h"

static void
put_apart (Draft *draft, int a, int b, const int *durations)
{
  put (draft, "(or (<= (+ s%d %d) s%d) (<= (+ s%d %d) s%d))\n", a, durations[a], b, b, durations[b], a);
}

/* The starts s0.., which all end by `end`. */
static void
put_tasks (Draft *draft, int *durations, int count, int longest)
{
  put (draft, "(int end 0 %d) (objective minimize end)\n", count * longest);
  for (int i = 0; i < count; i++) {
    durations[i] = pick (draft, 1, longest);
    put (draft, "(int s%d 0 %d) (<= (+ s%d %d) end)\n", i, count * longest, i, durations[i]);
  }
}

void
write_job_shop (Draft *draft)
{
  enum { JOBS = 5, MACHINES = 4, TASKS = JOBS * MACHINES };
  int durations[TASKS];
  int machines[TASKS];

  put_tasks (draft, durations, TASKS, 9);
  for (int i = 0; i < TASKS; i++) {
    int other = i - pick (draft, 0, i % MACHINES);

    machines[i] = i % MACHINES;
    machines[i] = machines[other];
    machines[other] = i % MACHINES;
    if (i % MACHINES > 0)
      put (draft, "(<= (+ s%d %d) s%d)\n", i - 1, durations[i - 1], i);
  }
  for (int i = 0; i < TASKS; i++)
    for (int j = 0; j < i; j++)
      if (machines[i] == machines[j])
        put_apart (draft, i, j, durations);
}

int
write_open_shop (Draft *draft)
{
  enum { SIDE = 8, TASKS = SIDE * SIDE };
  int durations[TASKS];
  int loads[2 * SIDE] = { 0 };
  int heaviest = 0;

  put_tasks (draft, durations, TASKS, 99);
  for (int i = 0; i < TASKS; i++) {
    loads[i / SIDE] += durations[i];
    loads[SIDE + i % SIDE] += durations[i];
    for (int j = 0; j < i; j++)
      if (i / SIDE == j / SIDE || i % SIDE == j % SIDE)
        put_apart (draft, i, j, durations);
  }
  for (int i = 0; i < 2 * SIDE; i++)
    heaviest = MAX (heaviest, loads[i]);
  return heaviest;
}

void
write_project (Draft *draft)
{
  int durations[11];
  int count = G_N_ELEMENTS (durations);

  put_tasks (draft, durations, count, 4);
  for (int i = 1; i < count; i++)
    if (pick (draft, 0, 2) > 0) {
      int before = pick (draft, 0, i - 1);

      put (draft, "(<= (+ s%d %d) s%d)\n", before, durations[before], i);
    }
  for (int resource = 0; resource < 2; resource++) {
    put (draft, "(cumulative (");
    for (int i = 0; i < count; i++)
      put (draft, "(s%d %d nil %d)", i, durations[i], pick (draft, 0, 4));
    put (draft, ") 6)\n");
  }
}

static void
put_graph (Draft *draft, char letter, int vertices, int colours, int percentage)
{
  for (int i = 0; i < vertices; i++) {
    put (draft, "(int %c%d 1 %d)", letter, i, colours);
    for (int j = 0; j < i; j++)
      if (pick (draft, 1, 100) <= percentage)
        put (draft, " (!= %c%d %c%d)", letter, i, letter, j);
    put (draft, "\n");
  }
}

void
write_colouring (Draft *draft)
{
  put (draft, "(int colours 1 12) (objective minimize colours)\n");
  put_graph (draft, 'c', 36, 12, 32);
  for (int i = 0; i < 36; i++)
    put (draft, "(<= c%d colours)", i);
}

static void
put_items (Draft *draft, int count)
{
  for (int i = 0; i < count; i++)
    put (draft, "(int x%d 0 1)", i);
}

/* Leaves the comparison to the caller. Returns the sum of the weights. */
static int
put_weighted_sum (Draft *draft, int count, int heaviest)
{
  int total = 0;

  put (draft, "\n(weightedsum (");
  for (int i = 0; i < count; i++) {
    int weight = pick (draft, 1, heaviest);

    put (draft, "(%d x%d)", weight, i);
    total += weight;
  }
  put (draft, ") ");
  return total;
}

static void
put_knapsack (Draft *draft, int count)
{
  put_items (draft, count);
  put (draft, "(int profit 0 9999) (objective maximize profit)");
  put_weighted_sum (draft, count, 60);
  put (draft, "eq profit)");
  for (int i = 0; i < 3; i++)
    put (draft, "le %d)\n", put_weighted_sum (draft, count, 40) / 2);
}

void
write_knapsack (Draft *draft)
{
  put_knapsack (draft, 20);
}

/* Seats in a row, with a cost for the distance between some pairs. */
void
write_assignment (Draft *draft)
{
  put (draft, "(int cost 0 9999) (objective minimize cost)\n");
  for (int i = 0; i < 7; i++)
    put (draft, "(int p%d 1 7)", i);
  put (draft, "(alldifferent p0 p1 p2 p3 p4 p5 p6)\n(= cost (+");
  for (int i = 0; i < 7; i++)
    for (int j = 0; j < i; j++)
      put (draft, " (* %d (abs (- p%d p%d)))", MAX (0, i - j - 3) + pick (draft, 0, 4), i, j);
  put (draft, "))\n");
}

/* Two graphs that may or may not have colourings, beside a knapsack. */
void
write_parts (Draft *draft)
{
  put_graph (draft, 'a', 18, 4, 30);
  put_graph (draft, 'b', 18, 4, 38);
  put_knapsack (draft, 10);
}

/* Rewards for formulas over the whole language, each on some of many variables. */
void
write_mixture (Draft *draft)
{
  enum { VARIABLES = 8, FORMULAS = 24 };

  put_declarations (draft);
  for (int i = 0; i < VARIABLES; i++)
    put (draft, "(int v%d %d %d)", i, pick (draft, -2, 0), pick (draft, 1, 3));
  for (int i = 0; i < FORMULAS; i++) {
    put (draft, "\n(predicate (p%d x0 x1 x2 x3)", i);
    put_formula (draft);
    put (draft, ")");
  }
  put (draft, "\n(int reward -999 999) (objective maximize reward) (= reward (+");
  for (int i = 0; i < FORMULAS; i++) {
    put (draft, "\n(* %d v%d) (if (p%d", pick (draft, -1, 1), i % VARIABLES, i);
    for (int j = 0; j < 4; j++)
      put (draft, " v%d", pick (draft, 0, VARIABLES - 1));
    put (draft, ") %d 0)", pick (draft, -9, 9));
  }
  put (draft, "))\n");
}

/* The colours are interchangeable, and the objective is a sum over the edges. */
void
write_cut (Draft *draft)
{
  put_graph (draft, 'c', 11, 4, 12);
  put (draft, "(int cut 0 999) (objective maximize cut) (= cut (+");
  for (int i = 0; i < 11; i++)
    for (int j = 0; j < i; j++)
      if (pick (draft, 0, 2) == 0)
        put (draft, " (if (%s c%d c%d) %d 0)", pick (draft, 0, 2) ? "!=" : "=", i, j, pick (draft, 1, 9));
  put (draft, "))\n");
}

void
write_queens (Draft *draft)
{
  for (int i = 0; i < 8; i++) {
    put (draft, "(int q%d 1 8) (!= q%d %d)", i, i, pick (draft, 1, 24));
    for (int j = 0; j < i; j++)
      put (draft, " (!= q%d q%d) (!= (abs (- q%d q%d)) %d)", i, j, i, j, i - j);
    put (draft, "\n");
  }
}

void
write_subset_sums (Draft *draft)
{
  put_items (draft, 15);
  put (draft, "eq %d)\n", put_weighted_sum (draft, 15, 150) / 2);
}

void
write_tight_schedule (Draft *draft)
{
  int durations[5];
  int horizon = 1;

  for (int i = 0; i < 5; i++)
    horizon += durations[i] = pick (draft, 1, 3);
  for (int i = 0; i < 5; i++) {
    put (draft, "(int s%d 0 %d)\n", i, horizon - durations[i]);
    for (int j = 0; j < i; j++)
      put_apart (draft, i, j, durations);
  }
}

StvModel *
generate (Generator generator, guint seed)
{
  g_autoptr (GString) text = g_string_new (NULL);

  generator (&(Draft){ text, { seed } });
  return read_model (text->str);
}

const Generator with_objective[] = { write_job_shop,   write_project, write_colouring, write_knapsack,
                                     write_assignment, write_parts,   write_mixture,   write_cut };
const Generator without_objective[] = { write_queens, write_subset_sums, write_tight_schedule };
