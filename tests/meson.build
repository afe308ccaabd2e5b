support_needs = [
  declare_dependency(
    include_directories: include_directories('.'),
    compile_args: [
      '-DTP_TESTS_DIR="@0@"'.format(meson.current_source_dir()),
      '-DTP_CLI_PATH="@0@"'.format(cli.full_path()),
    ],
  ),
  draw_dep,
  reference_dep,
]
support_dep = declare_dependency(
  link_with: static_library(
    'tp-test-support',
    files('bench/timing.c', 'support/random.c', 'support/support.c'),
    dependencies: support_needs,
  ),
  dependencies: support_needs,
)

test_env = {'LC_ALL': 'C.UTF-8', 'OPENBLAS_NUM_THREADS': '1', 'G_SLICE': 'always-malloc'}

foreach name : [
  'cases',
  'cli',
  'engine',
  'measurement-file',
  'modes',
  'project-file',
  'properties',
  'units',
]
  test(
    name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: support_dep),
    depends: cli,
    env: test_env,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

foreach name : ['predict']
  benchmark(
    name,
    executable('bench-' + name, 'bench/@0@.c'.format(name), dependencies: support_dep),
    timeout: 600,
    verbose: true,
  )
endforeach
