library_sources += files(
  'comparison.c', 'counting.c', 'general.c', 'hall.c', 'lists.c', 'moves.c', 'phrase-lists.c', 'phrase.c',
  'profiler.c', 'question.c', 'reason.c', 'removals.c', 'resource.c', 'scene.c', 'tracer.c', 'values.c',
  'witness.c',
)
