util_sources = files(
  'cache.c',
  'error.c',
  'language.c',
  'lapack.c',
  'memory.c',
  'message.c',
  'numbers.c',
  'parallel.c',
  'prefix.c',
  'random.c',
  'text.c',
  'unit.c',
  'wording.c',
)
util_needs = [declare_dependency(include_directories: src_include), gio_dep, math_dep, lapack_deps]

util_dep = declare_dependency(
  link_with: static_library('tp-util', util_sources, dependencies: util_needs),
  dependencies: util_needs,
)
