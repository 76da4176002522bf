library_sources += files(
  'lookahead.c',
  'read.c',
  'repeat.c',
  'write-node.c',
  'write-resources.c',
  'write.c',
)
