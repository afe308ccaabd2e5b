draw_sources = files(
  'axes.c',
  'export.c',
  'frf/band.c',
  'frf/curve.c',
  'frf/frf-export.c',
  'frf/frf-painter.c',
  'frf/frf-plot.c',
  'frf/summary.c',
  'legend.c',
  'lobes/lobes-painter.c',
  'lobes/lobes-tables.c',
  'lobes/lobes-text.c',
  'lobes/odds-painter.c',
  'pen.c',
  'report/report.c',
  'scene/contact-painter.c',
  'scene/dimensions.c',
  'scene/scene-painter.c',
  'scene/scene.c',
  'scene/surroundings.c',
  'sweep/sweep-plot.c',
  'trace.c',
)
draw_needs = [analysis_dep, io_dep, dependency('pangocairo', include_type: 'system')]

draw_dep = declare_dependency(
  link_with: static_library('tp-draw', draw_sources, dependencies: draw_needs),
  dependencies: draw_needs,
)
