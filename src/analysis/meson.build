analysis_sources = files(
  'artifact-modes.c',
  'hit-fit.c',
  'landmarks.c',
  'linear.c',
  'modal-fit.c',
  'modes.c',
  'predict.c',
  'rational.c',
  'shape.c',
  'spindle-review.c',
  'spindle.c',
  'vector-fit.c',
)
analysis_needs = [engine_dep, lapack_deps]

analysis_dep = declare_dependency(
  link_with: static_library('tp-analysis', analysis_sources, dependencies: analysis_needs),
  dependencies: analysis_needs,
)
