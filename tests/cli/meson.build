test_programs += {'report': [files('report.c'), report_sources]}

# These run the program itself.
foreach name : ['documents', 'explain', 'help', 'output', 'stopping', 'usage']
  test('cli-' + name,
    executable('test-cli-' + name, name + '.c', 'program.c',
      c_args: sanitizer_argument,
      dependencies: [glib, cmocka],
      build_by_default: false,
    ),
    depends: stevia,
    env: {'STEVIA': stevia.full_path(), 'SOURCE': meson.project_source_root(), 'LC_ALL': 'C'},
    timeout: 900,
  )
endforeach
