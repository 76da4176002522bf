# A project that has Stevia as a subproject: see scripts/test-install, which puts it in subprojects/stevia.
project('parent', 'c')

stevia_folder = 'subprojects' / 'stevia'
same_output = 'out=$("$1") && test "$out" = "$(cat "$2")"'

foreach kind : ['shared', 'static']
  program = executable(kind, stevia_folder / 'examples' / 'library' / 'build.c',
    dependencies: dependency('stevia', static: kind == 'static'),
  )
  test(kind, find_program('sh'),
    args: ['-c', same_output, 'sh', program, files(stevia_folder / 'tests' / 'library' / 'expected' / 'build.txt')],
  )
endforeach

test('program', find_program('stevia'), args: files(stevia_folder / 'examples' / 'queens.csp'))
