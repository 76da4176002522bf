foreach language : ['minizinc', 'sugar']
  test_programs += {'write-' + language: files('test-' + language + '.c', 'models.c') + judge_sources + draft_sources}
endforeach
