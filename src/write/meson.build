library_sources += files('sugar-node.c')
