test_programs += {'search': files('test-search.c', 'problems.c') + judge_sources + draft_sources}
