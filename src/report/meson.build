report_sources = files('figures.c', 'flatzinc.c', 'file.c', 'json.c', 'progress.c', 'report.c', 'text.c', 'writer.c')
program_sources += report_sources
