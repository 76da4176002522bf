harness_sources = files('../harness/check.c', '../harness/instance.c', '../harness/shape.c', '../harness/walk.c')

foreach name : ['harness', 'alldifferent', 'cardinality', 'count', 'lex', 'nvalue']
  test_programs += {name: files('../test-' + name + '.c') + harness_sources}
endforeach
