program_sources += files(
  'campaign.c', 'chart.c', 'commands.c', 'config.c', 'csv.c', 'disputes.c', 'files.c', 'grid.c', 'json.c',
  'minizinc.c', 'orphans.c', 'page.c', 'plan.c', 'plots.c', 'process.c', 'results.c', 'row.c', 'summary.c',
  'terminal.c', 'text.c', 'transcript.c', 'trial.c', 'verdict.c',
)
