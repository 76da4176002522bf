library_sources += files('backbone.c', 'catalogue.c', 'choices.c', 'fixpoint.c', 'options.c', 'solve.c', 'solver.c', 'stage.c')
