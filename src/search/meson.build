library_sources += files('network.c', 'nogoods.c', 'search.c', 'textbook.c', 'tree.c')
