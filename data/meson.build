gnome = import('gnome')
data_dir = get_option('datadir')

resources = gnome.compile_resources('resources', 'toolpoint.gresource.xml', source_dir: ['.', '../ui'])

# For running from the build folder.
schemas = gnome.compile_schemas(depend_files: app_id + '.gschema.xml')

install_data(app_id + '.gschema.xml', install_dir: data_dir / 'glib-2.0/schemas')
install_data('icons/scalable/apps' / app_id + '.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
install_subdir('examples', install_dir: data_dir / 'toolpoint')
gnome.post_install(glib_compile_schemas: true)
