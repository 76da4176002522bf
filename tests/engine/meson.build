test_programs += {
  'domains': files('test-domains.c'),
  'literals': files('test-literals.c'),
  'rules': files('test-rules.c'),
  'queue': files('test-queue.c'),
}
