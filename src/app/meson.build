app_sources = files(
  'application.c',
  'dialogs.c',
  'document.c',
  'editor/canvas.c',
  'editor/grip.c',
  'editor/overlay.c',
  'editor/sketch.c',
  'editor/target.c',
  'examples.c',
  'form/field.c',
  'form/form.c',
  'form/measurement-list.c',
  'form/section-table.c',
  'import/coherence-strip.c',
  'import/column-chooser.c',
  'import/import-form.c',
  'import/import-preview.c',
  'import/import-window.c',
  'pages/assembly.c',
  'pages/joint.c',
  'pages/materials.c',
  'pages/spindle.c',
  'part-chooser.c',
  'part-options.c',
  'plot/modes-table.c',
  'plot/plot-pane.c',
  'plot/plot-widget.c',
  'plot/status-line.c',
  'predictor.c',
  'recovery.c',
  'settings.c',
  'welcome.c',
  'widgets.c',
  'window-documents.c',
  'window-exchange.c',
  'window.c',
  'worker.c',
)
app_needs = [
  declare_dependency(
    compile_args: [
      '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
      '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
      '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
      '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
    ],
  ),
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  draw_dep,
]

# The resources register themselves, so nothing would pull them out of an ordinary archive.
app_dep = declare_dependency(
  link_with: static_library('tp-app', app_sources, dependencies: app_needs),
  link_whole: static_library('tp-resources', resources, c_args: '-w', dependencies: gio_dep),
  dependencies: app_needs,
)

app = executable('toolpoint', 'main.c', dependencies: app_dep, link_depends: schemas, install: true)
