library_sources += files(
  '../alldifferent/value.c',
  '../cardinality/cost-sum.c',
  '../cardinality/counting.c',
  '../cardinality/listed.c',
  '../count/count.c',
  '../count/variable-value.c',
  '../lex/lex.c',
  '../nvalue/counting.c',
)
