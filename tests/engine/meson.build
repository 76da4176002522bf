test_programs += {
  'domains': files('test-domains.c'),
  'literals': files('test-literals.c'),
  'rules': files('test-rules.c'),
  'sum-rules': files('test-sums.c'),
  'queue': files('test-queue.c'),
}
