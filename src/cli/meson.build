cli_sources = files(
  'batch.c',
  'calibrate.c',
  'command.c',
  'convert.c',
  'cut-options.c',
  'fit.c',
  'import.c',
  'joints.c',
  'key-options.c',
  'lobes.c',
  'main.c',
  'modes.c',
  'performance.c',
  'plot.c',
  'predict.c',
  'report.c',
  'shrink-fit.c',
  'sweep.c',
)

cli = executable('toolpoint-cli', cli_sources, dependencies: draw_dep, install: true)
