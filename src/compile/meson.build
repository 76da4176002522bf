library_sources += files(
  'compile.c', 'connected-size.c', 'constructive.c', 'counting.c', 'custom.c', 'disjunction.c', 'formula.c',
  'global.c', 'guard.c', 'linear.c', 'origins.c', 'paired.c', 'resource.c', 'sequence.c', 'soft-bound.c',
  'term.c',
)
