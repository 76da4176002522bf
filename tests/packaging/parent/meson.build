# A project that has Stevia as a subproject. scripts/test-install adds subprojects/stevia and the files named here.
project('parent', 'c')

foreach kind : ['shared', 'static']
  program = executable(kind, 'build.c', dependencies: dependency('stevia', static: kind == 'static'))
  test(kind, find_program('check-example'), args: [program, files('build.txt')])
endforeach

test('program', find_program('stevia'), args: files('queens.csp'))
