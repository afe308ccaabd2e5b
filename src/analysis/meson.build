analysis_sources = files(
  'artifact-modes.c',
  'body.c',
  'confidence.c',
  'corrections.c',
  'fit-problem.c',
  'fit-search.c',
  'flutes.c',
  'hinges.c',
  'hit-fit.c',
  'hits.c',
  'impact.c',
  'joint-fit.c',
  'joint-trend.c',
  'landmarks.c',
  'linear.c',
  'match.c',
  'modal-fit.c',
  'modes.c',
  'peak-drag.c',
  'predict.c',
  'rational.c',
  'shape.c',
  'shrink-fit.c',
  'spindle-review.c',
  'spindle.c',
  'vector-fit.c',
)
analysis_needs = [
  engine_dep,
  solid_dep,
  dependency('cminpack', include_type: 'system'),
  dependency('fftw3', include_type: 'system'),
]

analysis_dep = declare_dependency(
  link_with: static_library('tp-analysis', analysis_sources, dependencies: analysis_needs),
  dependencies: analysis_needs,
)
