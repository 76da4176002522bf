test_programs += {
  'flatzinc-builtins': files('builtins.c', 'meanings.c', '../read/reading.c'),
  'flatzinc-reader': files('reader.c', '../read/reading.c'),
}

test('flatzinc-command',
  executable('test-flatzinc-command', 'command.c', '../cli/program.c',
    c_args: sanitizer_argument,
    include_directories: internal_includes,
    dependencies: [glib, cmocka],
    build_by_default: false,
  ),
  depends: stevia,
  env: {'STEVIA': stevia.full_path(), 'SOURCE': meson.project_source_root(), 'LC_ALL': 'C'},
  timeout: 900,
)

if find_program('minizinc', required: false).found() and find_program('fzn-gecode', required: false).found()
  test('flatzinc-library', find_program('python3'),
    args: ['-B', files('library.py'), minizinc_configuration],
    depends: stevia,
    timeout: 900,
  )
else
  warning('MiniZinc or Gecode is missing, so the test of the solver library is left out')
endif
