library_sources += files(
  '../../src/compile/soft-bound.c',
  '../../src/engine/collect.c', '../../src/engine/congruence.c',
  '../../src/engine/eliminate.c', '../../src/engine/sweep.c', '../../src/engine/system.c',
  '../../src/solver/soften.c',
  '../linear/domain.c', '../linear/subset-sum.c',
  '../relaxation/clauses.c', '../relaxation/program.c', '../relaxation/relaxation.c', '../relaxation/simplex.c',
  '../soft/network.c', '../soft/shift.c',
)
