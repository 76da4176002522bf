test_programs += {
  'scheduling': files('../test-scheduling.c', '../scheduling/tasks.c') + harness_sources,
  'scheduling-rules': files('../test-scheduling-rules.c', '../scheduling/naive.c', '../scheduling/tasks.c'),
  'graph': files('../test-graph.c') + harness_sources,
}
