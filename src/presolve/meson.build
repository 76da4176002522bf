library_sources += files(
  '../model/bounds.c',
  '../model/ranges.c',
  'aliases.c',
  'fold-comparison.c',
  'fold.c',
  'linear.c',
  'presolve.c',
  'presolver.c',
  'root-bounds.c',
  'simplify.c',
)
