cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found()
  subdir_done()
endif

# Each folder adds 'name': [sources] entries. Tests are built on demand, so a plain build stays quick.
test_programs = {}
subdir('base')
subdir('model')
subdir('read')
subdir('presolve')
subdir('engine')
subdir('propagators')
subdir('compile')
subdir('search')
subdir('solver')
subdir('cli')

foreach name, sources : test_programs
  test(name,
    executable('test-' + name, sources, dependencies: [stevia_internal, cmocka], build_by_default: false),
    timeout: 900,
  )
endforeach
