library_sources += files('../../src/solver/soften.c')
