/* Pieces of shell for the tests of `stevia bench`. */
#pragma once

#include "../cli/program.h"

/* `rows COLUMN...` prints those columns of r.csv, as a real CSV reader sees them.
 * `fake NAME TEXT [COMMAND]` makes ./NAME a solver that prints the text, and then runs the command.
 * `await CONDITION` waits until the condition holds. */
#define TOOLS                                                                                                \
  "rows() { python3 -c 'import csv, sys\n"                                                                   \
  "for row in csv.DictReader(open(\"r.csv\", newline=\"\", encoding=\"utf-8\")):\n"                          \
  "  sys.stdout.buffer.write(\"|\".join(row[c] for c in sys.argv[1:]).encode() + b\"\\n\")' \"$@\"; };"      \
  "fake() { { echo '#!/bin/sh'; echo \"printf '$2'\"; echo \"$3\"; } > \"$1\"; chmod +x \"$1\"; };"          \
  "await() { until eval \"$1\"; do sleep 0.02; done; };"

/* Three solutions; the least y is 2. */
#define ORDERED "(int x 1 3) (int y 1 3)\n(< x y)\n"
#define LEAST ORDERED "(objective minimize y)\n"
