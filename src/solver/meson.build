library_sources += files(
  'alarm.c', 'backbone.c', 'catalogue.c', 'choices.c', 'complete.c', 'fixpoint.c', 'goal.c', 'handover.c',
  'observe.c', 'options.c', 'soften.c', 'solve.c', 'solver.c', 'stage.c',
)
