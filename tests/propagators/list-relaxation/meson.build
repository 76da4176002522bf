test_programs += {
  'creep': files('../test-creep.c'),
  'linear-domain': files('../test-linear-domain.c') + harness_sources,
  'relaxation': files('../test-relaxation.c'),
  'soft': files('../test-soft.c'),
}
