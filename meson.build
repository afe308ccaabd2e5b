project(
  'toolpoint',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'buildtype=debugoptimized', 'warning_level=2'],
)

app_id = 'io.github.toolpoint.Toolpoint'
cc = meson.get_compiler('c')
i18n = import('i18n')

# As system headers, so that warnings and the linter speak of this project's code only.
gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
json_dep = dependency('jansson', version: '>= 2.12', include_type: 'system')
math_dep = cc.find_library('m', required: false)
subdir('build-aux/blas')

add_project_arguments(
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="toolpoint"',
  cc.get_supported_arguments(
    '-fno-math-errno',
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wconversion',
    '-Wduplicated-cond',
    '-Wformat=2',
    '-Wlogical-op',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

subdir('po')
subdir('data')
subdir('src')
if meson.can_run_host_binaries()
  subdir('data/command-line')
endif
if get_option('tests')
  subdir('tests')
endif
