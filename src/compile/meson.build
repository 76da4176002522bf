library_sources += files('compile.c', 'constructive.c', 'counting.c', 'disjunction.c', 'formula.c', 'global.c', 'guard.c', 'linear.c', 'resource.c', 'term.c')
