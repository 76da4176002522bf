project('stevia', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2', 'b_lto=true', 'b_ndebug=if-release'],
)

fs = import('fs')
compiler = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DSTV_VERSION="@0@"'.format(meson.project_version()),
  compiler.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wundef', '-Wvla',
    '-Wwrite-strings', '-Wpointer-arith', '-Wimplicit-fallthrough', '-Wno-missing-field-initializers',
    # In inner loops, & and | stand for && and || on purpose, to spare a branch.
    '-Wno-bitwise-instead-of-logical',
    # Fused multiply-add would make a seed's search differ between machines.
    '-ffp-contract=off',
    # Packing neighbouring scalars into vectors costs the engine more than it saves.
    '-fno-tree-slp-vectorize',
    # Position-independent code is as quick as any, once calls within it may be inlined.
    '-fno-semantic-interposition',
  ),
  language: 'c',
)
if host_machine.cpu_family() == 'x86_64'
  # Domain sizes are population counts. Every x86-64 processor since 2008 has the instruction.
  add_project_arguments('-mpopcnt', language: 'c')
endif

is_sanitized = get_option('b_sanitize') != 'none'
sanitizer_argument = '-DSTV_IS_SANITIZED=@0@'.format(is_sanitized.to_int())

shared_glib = dependency('glib-2.0', version: '>= 2.68')
glib = shared_glib
# Loading GLib as a shared library costs more than solving a small model. Where the archive is missing, or needs
# further libraries, the shared one does.
glib_archive = compiler.find_library('glib-2.0', static: true, required: false)
static_glib = declare_dependency(
  dependencies: [glib.partial_dependency(compile_args: true), glib_archive, dependency('threads')],
)
glib_probe = '#include <glib.h>\nint main (void) { g_message ("%p", g_hash_table_new (NULL, NULL)); }'
wants_archives = get_option('static_libraries') and not is_sanitized
if wants_archives and glib_archive.found() and compiler.links(glib_probe, dependencies: static_glib)
  glib = static_glib
endif
shared_dependencies = [dependency('threads'), compiler.find_library('m', required: false)]
library_dependencies = [glib, shared_dependencies]
library_sources = []
public_includes = include_directories('include')
internal_includes = include_directories('.', 'include', 'src')
precompiled = get_option('precompile') ? [meson.project_source_root() / 'packaging' / 'precompiled.h'] : []

# Loading a shared library costs more than solving a small model, so take the static one where there is one.
foreach name, header : {'z': 'zlib.h', 'bz2': 'bzlib.h', 'lzma': 'lzma.h', 'expat': 'expat.h', 'jansson': 'jansson.h'}
  archive = compiler.find_library(name, has_headers: header, static: true, required: false)
  shared = compiler.find_library(name, has_headers: header)
  shared_dependencies += shared
  library_dependencies += wants_archives and archive.found() ? archive : shared
endforeach

# Each folder includes only headers of those before it.
subdir('src/base')
subdir('src/model')
subdir('src/presolve')
subdir('src/engine')
subdir('propagators')
subdir('src/compile')
subdir('src/local')
subdir('src/search')
subdir('src/options')
subdir('src/formats')
subdir('src/builder')
subdir('src/symmetry')
subdir('src/trace')
subdir('src/constraints')
subdir('src/stage')
subdir('src/parallel')
subdir('src/solver')
subdir('src/pages')
subdir('src/explain')
subdir('src/checker')

# The program, the tests and the public libraries all take their code from this one.
library = static_library('stevia-internal', library_sources,
  pic: true,
  c_pch: precompiled,
  include_directories: internal_includes,
  dependencies: library_dependencies,
)
stevia_internal = declare_dependency(
  link_with: library,
  include_directories: internal_includes,
  dependencies: library_dependencies,
)

# The program is a client of the public API like any other: it cannot include the library's private headers.
stevia_client = declare_dependency(
  link_with: library,
  include_directories: [public_includes, include_directories('app')],
  dependencies: library_dependencies,
)

# A wheel holds all that is installed, so that must be the package alone.
if get_option('wheel')
  subdir('bindings/python')
  subdir_done()
endif

program_sources = [bench_layout]
subdir('app/report')
subdir('app/bench')
subdir('app/cli')

program = declare_dependency(
  link_with: static_library('stevia-program', program_sources,
    c_args: sanitizer_argument,
    c_pch: precompiled,
    dependencies: stevia_client,
    implicit_include_directories: false,
  ),
  dependencies: stevia_client,
)
stevia = executable('stevia', 'app/cli/main.c',
  dependencies: program,
  implicit_include_directories: false,
  install: true,
)

subdir('app/mpi')
subdir('minizinc')
subdir('packaging')
subdir('bindings/python')
subdir('tests')
subdir('benchmarks')
