library_sources += files(
  'change.c', 'clause.c', 'condition.c', 'creep.c', 'holes.c', 'narrow.c', 'propagate.c', 'propagator.c', 'rule.c',
  'start.c', 'store.c', 'trail.c', 'view.c',
)
