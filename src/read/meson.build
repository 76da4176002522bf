library_sources += files(
  'buffer.c',
  'decode.c',
  'decompress.c',
  'definitions.c',
  'expression.c',
  'flatzinc/annotations.c',
  'flatzinc/build.c',
  'flatzinc/builtins.c',
  'flatzinc/constraints.c',
  'flatzinc/declarations.c',
  'flatzinc/flatzinc.c',
  'flatzinc/globals.c',
  'flatzinc/linear.c',
  'flatzinc/tokens.c',
  'flatzinc/values.c',
  'globals.c',
  'keywords.c',
  'legacy.c',
  'mistakes.c',
  'predicates.c',
  'read.c',
  'reader.c',
  'statements.c',
  'sugar-lookahead.c',
  'sugar.c',
  'symbols.c',
  'xcsp.c',
  'xcsp_elements.c',
  'xcsp_text.c',
)

# Base, model and readers come first, and need nothing else.
reading_sources = library_sources

# Loading a shared library costs more than solving a small model, so take the static one where there is one.
foreach name, header : {'z': 'zlib.h', 'bz2': 'bzlib.h', 'lzma': 'lzma.h', 'expat': 'expat.h'}
  archive = compiler.find_library(name, has_headers: header, static: true, required: false)
  shared = compiler.find_library(name, has_headers: header)
  shared_dependencies += shared
  library_dependencies += archive.found() ? archive : shared
endforeach
