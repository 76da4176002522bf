foreach name : ['errors', 'files', 'sugar', 'xcsp']
  test_programs += {'read-' + name: files(name + '.c', 'reading.c')}
endforeach

# For scripts/fuzz. They take only the readers and the model, so that they build quickly.
if compiler.get_id() == 'clang'
  foreach format : ['sugar', 'xcsp', 'flatzinc']
    executable('fuzz-' + format, 'fuzz/fuzz.c',
      objects: library.extract_objects(reading_sources),
      c_args: '-DFUZZ_FORMAT="@0@"'.format(format),
      link_args: '-fsanitize=fuzzer',
      include_directories: internal_includes,
      dependencies: library_dependencies,
      build_by_default: false,
    )
  endforeach
endif
