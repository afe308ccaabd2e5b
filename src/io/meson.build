io_sources = files(
  'columns.c',
  'csv.c',
  'dxf-strokes.c',
  'dxf.c',
  'files.c',
  'fusion.c',
  'json.c',
  'library.c',
  'measurement-file.c',
  'project-file.c',
  'schema-read.c',
  'schema-write.c',
  'tooling.c',
  'zip.c',
)
io_needs = [model_dep, json_dep, dependency('libgsf-1', include_type: 'system')]

io_dep = declare_dependency(
  link_with: static_library('tp-io', io_sources, dependencies: io_needs),
  dependencies: io_needs,
)
