library_sources += files(
  'backlog.c',
  'change.c', 'clause.c', 'collect.c', 'condition.c', 'congruence.c', 'creep.c', 'eliminate.c', 'holes.c',
  'narrow.c', 'observed.c', 'observer.c', 'propagate.c', 'propagator.c', 'rule.c', 'scope.c', 'start.c',
  'store.c', 'sweep.c', 'system.c', 'trail.c', 'view.c',
)
