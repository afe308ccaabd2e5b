io_sources = files(
  'columns.c',
  'files.c',
  'json.c',
  'measurement-file.c',
  'project-file.c',
  'schema-read.c',
  'schema-write.c',
)
io_needs = [model_dep, json_dep]

io_dep = declare_dependency(
  link_with: static_library('tp-io', io_sources, dependencies: io_needs),
  dependencies: io_needs,
)
