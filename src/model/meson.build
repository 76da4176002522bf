library_sources += files(
  'access.c', 'atoms.c', 'atoms_graph.c', 'atoms_schedule.c', 'atoms_sequence.c', 'bounds.c', 'custom.c',
  'evaluate.c', 'lookahead.c', 'model.c', 'node.c', 'number.c', 'ranges.c', 'source.c', 'tuples.c',
)
