cli_sources = files(
  'command.c',
  'main.c',
  'modes.c',
  'predict.c',
)

cli = executable('toolpoint-cli', cli_sources, dependencies: [analysis_dep, io_dep], install: true)
