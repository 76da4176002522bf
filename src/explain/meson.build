library_sources += files(
  'assume.c', 'check.c', 'conflict.c', 'explain.c', 'format.c', 'forms.c', 'moves.c', 'rotate.c', 'shrink.c',
  'subset.c',
)
