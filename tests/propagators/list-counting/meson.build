harness_sources = files('../harness/check.c', '../harness/instance.c', '../harness/shape.c', '../harness/walk.c')

test_programs += {
  'harness': files('../test-harness.c') + harness_sources,
}
