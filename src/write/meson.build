library_sources += files(
  'convert.c', 'lower-arithmetic.c', 'lower-custom.c', 'lower-globals.c', 'lower-graphs.c',
  'lower-sequences.c', 'lower.c', 'lowering.c', 'minizinc-atom.c', 'minizinc-expression.c', 'minizinc.c',
  'names.c', 'resources.c', 'sugar-node.c', 'sugar.c',
)
