support_needs = [
  declare_dependency(
    include_directories: include_directories('.'),
    compile_args: [
      '-DTP_TESTS_DIR="@0@"'.format(meson.current_source_dir()),
      '-DTP_CLI_PATH="@0@"'.format(cli.full_path()),
      '-DTP_LOCALES_DIR="@0@"'.format(meson.current_build_dir() / 'locales'),
      '-DTP_APP_PATH="@0@"'.format(app.full_path()),
    ],
  ),
  draw_dep,
  reference_dep,
]
support_dep = declare_dependency(
  link_with: static_library(
    'tp-test-support',
    files(
      'bench/timing.c',
      'bench/workloads.c',
      'support/archive.c',
      'support/german.c',
      'support/hammer.c',
      'support/milling.c',
      'support/mock-portal.c',
      'support/random.c',
      'support/risk.c',
      'support/shop-cuts.c',
      'support/shop-trial.c',
      'support/shop.c',
      'support/support.c',
    ),
    dependencies: support_needs,
  ),
  dependencies: support_needs,
)

test_env = {
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': 'C',
  'OPENBLAS_NUM_THREADS': '1',
  'TSAN_OPTIONS': 'halt_on_error=1',
  'G_SLICE': 'always-malloc',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
}

german = [catalogues, custom_target(output: 'locales', command: [find_program('build-locale'), '@OUTPUT@'])]

test('catalogues', find_program('../po/update'), args: '--check', env: test_env, timeout: 300)

# FOLDER/test-NAME.c. Names are unique, so that a test can be run by its name alone.
tests = {
  'model': ['parts', 'units'],
  'engine': ['cases', 'engine', 'properties', 'shaft', 'shaft-elements'],
  'solid': ['flutes', 'shrink-fit', 'solid'],
  'analysis': ['calibrate', 'fit', 'identify', 'impact', 'learning', 'lobes', 'modes', 'risk', 'study'],
  'io': ['formats', 'measurement-file', 'portal', 'project-file', 'released', 'saving', 'trial-table'],
  'draw': ['plot'],
  'cli': ['cli', 'cli-risk', 'language', 'limits', 'names'],
  'document': ['edits', 'messages', 'sketch', 'threads'],
}
test_needs = {
  'edits': app_dep,
  'formats': matio_dep,
  'messages': document_dep,
  'released': app_dep,
  'saving': app_dep,
  'sketch': app_dep,
  'threads': declare_dependency(
    sources: get_option('b_sanitize') == 'thread' ? files('support/glib-tsan.c') : [],
    dependencies: app_dep,
  ),
}

foreach folder, names : tests
  foreach name : names
    test(
      name,
      executable(
        'test-' + name,
        folder / 'test-@0@.c'.format(name),
        dependencies: [support_dep, test_needs.get(name, [])],
      ),
      suite: folder,
      depends: [cli, schemas, german],
      env: test_env,
      protocol: 'tap',
      timeout: 1800,
    )
  endforeach
endforeach

foreach name : ['predict', 'calibrate', 'fit', 'lobes', 'plot', 'process', 'risk', 'scaling', 'solid', 'sweep', 'uff']
  benchmark(
    name,
    executable('bench-' + name, 'bench/@0@.c'.format(name), dependencies: support_dep),
    timeout: 600,
    verbose: true,
  )
endforeach

driver_dep = declare_dependency(
  link_with: static_library('tp-test-driver', 'support/driver.c', dependencies: [support_dep, app_dep]),
  dependencies: [support_dep, app_dep],
)

foreach name : [
  'window',
  'window-calibrate',
  'window-cut',
  'window-import',
  'window-language',
  'window-names',
  'window-portal',
  'window-saving',
  'window-shaft',
  'window-study',
  'window-tune',
]
  test(
    name,
    find_program('under-xvfb'),
    args: executable('test-' + name, 'window/test-@0@.c'.format(name), dependencies: driver_dep),
    suite: 'window',
    depends: [cli, app, german],
    env: test_env,
    protocol: 'tap',
    is_parallel: false,
    timeout: 900,
  )
endforeach

benchmark(
  'window',
  find_program('under-xvfb'),
  args: executable('bench-window', 'bench/window.c', dependencies: driver_dep),
  env: test_env,
  timeout: 600,
  verbose: true,
)

if get_option('fuzz')
  subdir('fuzz')
endif
