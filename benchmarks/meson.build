python = find_program('python3', required: false)
if not python.found()
  subdir_done()
endif

runner = files('run.py')
foreach suite : ['engine', 'search', 'scale']
  benchmark(suite, python, args: [runner, stevia, suite], timeout: 0)
endforeach
test('generators', python, args: [runner, stevia, 'tiny'], timeout: 900)
