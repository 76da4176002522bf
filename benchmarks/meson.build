python = find_program('python3', required: false)
if not python.found()
  subdir_done()
endif

figures = ['-B', files('figures.py'), '--stevia', stevia, '--temporary']
foreach section : ['engine', 'growth']
  benchmark(section, python, args: [figures, section], timeout: 0)
endforeach
test('generators', python, args: [figures, 'generators'], timeout: 900)
