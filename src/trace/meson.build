library_sources += files(
  'alldifferent.c', 'comparison.c', 'counting.c', 'general.c', 'lists.c', 'moves.c', 'phrase-lists.c',
  'phrase.c', 'profiler.c', 'question.c', 'reason.c', 'removals.c', 'resource.c', 'scene.c', 'tracer.c',
  'values.c', 'witness.c',
)
