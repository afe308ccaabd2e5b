analysis_sources = files(
  'corrections.c',
  'hits.c',
  'impact.c',
  'landmarks.c',
  'linear.c',
  'modal-fit.c',
  'modes.c',
  'rational.c',
  'vector-fit.c',
)
analysis_needs = [engine_dep, lapack_deps, dependency('fftw3', include_type: 'system')]

analysis_dep = declare_dependency(
  link_with: static_library('tp-analysis', analysis_sources, dependencies: analysis_needs),
  dependencies: analysis_needs,
)
