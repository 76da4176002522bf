foreach name : ['threads', 'checkpoint']
  test_programs += {name: files('test-' + name + '.c', '../search/problems.c') + judge_sources + draft_sources}
endforeach

test('processes',
  executable('test-processes', 'test-processes.c', '../cli/program.c',
    include_directories: internal_includes,
    dependencies: [glib, cmocka],
  ),
  depends: mpi.found() ? [stevia, stevia_mpi] : [stevia],
  env: {'STEVIA': stevia.full_path(), 'LC_ALL': 'C'} + (mpi.found() ? {'STEVIA_MPI': stevia_mpi.full_path()} : {}),
  timeout: 900,
)
