solid_sources = files(
  'contact.c',
  'cross-section.c',
  'elastic.c',
  'flexibility.c',
  'mesh.c',
)
solid_needs = [model_dep]

solid_dep = declare_dependency(
  link_with: static_library('tp-solid', solid_sources, dependencies: solid_needs),
  dependencies: solid_needs,
)
