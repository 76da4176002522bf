foreach name : ['branching', 'builder', 'commands', 'constraint', 'control', 'mistakes']
  test_programs += {
    'library-' + name: files('test-' + name + '.c') + judge_sources + draft_sources,
  }
endforeach

# The examples see only what an installed library offers.
check_example = find_program('check-example')
foreach name : ['branching', 'build', 'cancel', 'iterate', 'propagator', 'read', 'trace']
  example = executable('example-' + name, '../../examples/library' / name + '.c', dependencies: stevia_client)
  test('example-' + name, check_example, args: [example, files('expected' / name + '.txt')], timeout: 900)
endforeach

# Sanitizers add data of their own, and before link-time optimisation there are no symbols to read.
if not is_sanitized and not get_option('b_lto') and not get_option('b_coverage')
  test('library-manners', find_program('check-manners'), args: library)
endif

test('library-headers', find_program('check-headers'), args: meson.project_source_root(), timeout: 900)
