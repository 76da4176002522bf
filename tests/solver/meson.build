test_programs += {'solver': files('test-solver.c', '../search/problems.c') + judge_sources + draft_sources}
test_programs += {'large': files('test-large.c') + judge_sources}
