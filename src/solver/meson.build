library_sources += files(
  'backbone.c', 'catalogue.c', 'choices.c', 'complete.c', 'fixpoint.c', 'options.c', 'soften.c', 'solve.c',
  'solver.c', 'stage.c',
)
