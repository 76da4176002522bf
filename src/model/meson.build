library_sources += files(
  '../base/suggest.c',
  'access.c',
  'atoms.c',
  'atoms_graph.c',
  'atoms_schedule.c',
  'evaluate.c',
  'model.c',
  'node.c',
  'number.c',
  'source.c',
  'tuples.c',
)
