test_programs += {
  'trace-events': [
    files('test-events.c', 'replay.c', '../search/problems.c'), judge_sources, draft_sources, report_sources,
  ],
}

foreach name : ['reasons', 'sentences']
  test('trace-' + name, find_program('python3'), args: ['-B', files(name + '.py'), stevia], timeout: 900)
endforeach
