/* Random instances of classic problems, large enough to make the search work. */
#pragma once

#include "tests/presolve/oracle.h"

/* These have an objective. */
void write_job_shop (Draft *draft);
void write_project (Draft *draft);
void write_colouring (Draft *draft);
void write_knapsack (Draft *draft);
void write_assignment (Draft *draft);
void write_parts (Draft *draft);
void write_mixture (Draft *draft);
void write_cut (Draft *draft);

/* Returns the most work that one job or one machine has. */
int write_open_shop (Draft *draft);

/* These have none, and few enough solutions to list. */
void write_queens (Draft *draft);
void write_subset_sums (Draft *draft);
void write_tight_schedule (Draft *draft);

extern const Generator with_objective[8];
extern const Generator without_objective[3];

StvModel *generate (Generator generator, guint seed);
