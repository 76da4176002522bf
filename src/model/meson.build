library_sources += files('model.c', 'node.c')
