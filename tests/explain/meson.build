foreach name : ['minimal', 'text']
  test_programs += {'explain-' + name: files('test-' + name + '.c', 'conflicts.c') + judge_sources + draft_sources}
endforeach
