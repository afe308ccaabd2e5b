config = configuration_data()
config.set_quoted('TP_VERSION', meson.project_version())
config.set_quoted('TP_APP_ID', app_id)
config.set_quoted('TP_DOMAIN', meson.project_name())
config.set_quoted('TP_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

src_include = include_directories('.')

# Each layer sees only those before it, and only the last sees GTK.
subdir('util')
subdir('model')
subdir('engine')
subdir('solid')
subdir('analysis')
subdir('io')
subdir('draw')
subdir('cli')
subdir('app')
