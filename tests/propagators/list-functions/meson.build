test_programs += {
  'arithmetic': files('../test-arithmetic.c') + harness_sources,
  'intervals': files('../test-intervals.c'),
  'describe': files('../test-describe.c'),
  'element': files('../test-element.c') + harness_sources,
  'relation': files('../test-relation.c') + harness_sources,
}
