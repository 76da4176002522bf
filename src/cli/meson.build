program_sources += files(
  'answers.c',
  'arguments.c',
  'check.c',
  'command.c',
  'guard.c',
  'help.c',
  'main.c',
  'propagate.c',
  'propagators.c',
  'run.c',
  'solve.c',
  'table.c',
)
