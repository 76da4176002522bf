library_sources += files(
  'bounds-word.c',
  'bounds.c',
  'defaults.c',
  'domain-word.c',
  'domain.c',
  'family.c',
  'value-few.c',
  'value-given.c',
  'value-many.c',
  'value.c',
)
