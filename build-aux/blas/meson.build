# Sets lapack_deps: OpenBLAS or FlexiBLAS, with CBLAS and LAPACKE, however the system offers them.
fs = import('fs')

# The ways that say where the library and its headers are come first.
blas_ways = [
  ['openblas', 'pkg-config', 'openblas'],
  ['flexiblas', 'pkg-config', 'flexiblas'],
  ['openblas', 'cmake', 'OpenBLAS'],
  ['openblas', 'library', 'openblas'],
  ['flexiblas', 'library', 'flexiblas'],
]
header_folders = [get_option('prefix') / get_option('includedir'), '/usr/local/include', '/usr/include']

blas_name = ''
foreach way : blas_ways
  if way[1] == 'library'
    blas_dep = cc.find_library(way[2], required: false)
  else
    blas_dep = dependency(way[2], method: way[1], include_type: 'system', required: false)
  endif
  if not blas_dep.found()
    continue
  endif
  if way[1] == 'library'
    # Several libraries bring a cblas.h, so a system keeps each in a folder of the library's name.
    foreach folder : header_folders
      if fs.exists(folder / way[0] / 'cblas.h')
        blas_dep = declare_dependency(compile_args: '-isystem' + folder / way[0], dependencies: blas_dep)
        break
      endif
    endforeach
  endif
  if cc.has_function('cblas_ddot', prefix: '#include <cblas.h>', dependencies: blas_dep)
    blas_name = way[0]
    summary('BLAS', '@0@ (@1@)'.format(way[2], way[1]))
    break
  endif
endforeach
if blas_name == ''
  error('Toolpoint needs OpenBLAS or FlexiBLAS, with the header cblas.h.')
endif

# Either may hold LAPACKE. Debian ships it apart.
lapack_deps = [blas_dep]
holds_lapacke = cc.has_function('LAPACKE_zgesv', prefix: '#include <lapacke.h>', dependencies: blas_dep)
if not holds_lapacke
  lapacke_dep = dependency('lapacke', method: 'pkg-config', include_type: 'system', required: false)
  if not lapacke_dep.found()
    lapacke_dep = cc.find_library('lapacke', has_headers: 'lapacke.h')
  endif
  lapack_deps = [lapacke_dep, blas_dep]
endif
summary('LAPACKE', holds_lapacke ? 'inside it' : 'apart')

# For src/util/lapack.c.
lapack_deps += dependency('dl')
if blas_name == 'flexiblas'
  lapack_deps += declare_dependency(compile_args: '-DTP_FLEXIBLAS')
endif
