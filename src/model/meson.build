model_sources = files(
  'base.c',
  'cache.c',
  'catalogue.c',
  'cut.c',
  'edit.c',
  'error.c',
  'frf-unit.c',
  'frf.c',
  'joint-presets.c',
  'joint.c',
  'lapack.c',
  'material.c',
  'measurement.c',
  'numbers.c',
  'outline.c',
  'parameter.c',
  'part.c',
  'pointer.c',
  'project.c',
  'schema.c',
  'section.c',
  'shaft-presets.c',
  'shaft.c',
  'units.c',
  'validate.c',
  'variable.c',
)
model_needs = [declare_dependency(include_directories: src_include), gio_dep, math_dep, lapack_deps]

model_dep = declare_dependency(
  link_with: static_library('tp-model', model_sources, dependencies: model_needs),
  dependencies: model_needs,
)
