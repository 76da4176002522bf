library_sources += files('../linear/bounds.c', '../linear/forward.c', '../linear/incremental.c', '../linear/sum.c', '../linear/wide.c', '../logic/union.c')
