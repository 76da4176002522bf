library_sources += files(
  'bounds.c',
  'domain.c',
  'family.c',
  'forward.c',
  'incremental.c',
  'subset-sum.c',
  'sum.c',
  'wide.c',
)
