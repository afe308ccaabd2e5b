cli_sources = files(
  'command.c',
  'convert.c',
  'import.c',
  'main.c',
  'modes.c',
  'plot.c',
  'predict.c',
  'report.c',
)

cli = executable('toolpoint-cli', cli_sources, dependencies: draw_dep, install: true)
