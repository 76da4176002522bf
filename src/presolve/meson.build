library_sources += files(
  'aliases.c', 'alldifferent.c', 'assignment.c', 'channels.c', 'clique-cover.c', 'colouring.c', 'counts.c',
  'determined.c', 'disjunctive.c', 'dominance.c', 'fold-comparison.c', 'fold.c', 'graph.c',
  'largest-clique.c', 'linear.c', 'meanings.c', 'paths.c', 'permutation.c', 'presolve.c', 'presolver.c', 'program.c',
  'rank-orders.c', 'ranking-conclude.c', 'ranking-labels.c', 'ranking-regions.c', 'ranking-trees.c',
  'ranking.c', 'ranks.c', 'rectangles.c', 'residue.c', 'resources.c', 'root-bounds.c', 'rulers.c',
  'separations.c', 'shift.c', 'simplify.c', 'spelling.c', 'tables.c', 'tabulate-terms.c', 'tabulate.c',
  'unequal-tables.c', 'windows.c',
)
