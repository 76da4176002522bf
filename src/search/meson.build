library_sources += files(
  'choice.c', 'costs.c', 'custom.c', 'factors.c', 'failure-directed.c', 'incidence.c', 'kept-order.c',
  'knowledge.c', 'neighbourhood.c', 'nogoods.c', 'parts.c', 'portfolio.c', 'probing.c', 'scored.c', 'search.c',
  'strategies.c', 'textbook.c', 'tree.c', 'values.c',
)
