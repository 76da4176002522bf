library_sources += files(
  '../base/suggest.c',
  'access.c',
  'atoms.c',
  'evaluate.c',
  'model.c',
  'node.c',
  'number.c',
  'source.c',
  'tuples.c',
)
