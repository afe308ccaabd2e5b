engine_sources = files(
  'artifact.c',
  'assembly.c',
  'beam.c',
  'joint-impedance.c',
  'motions.c',
  'plan.c',
  'removal.c',
  'request.c',
  'resume.c',
  'shaft-plan.c',
  'solve.c',
  'transfer.c',
)

# Only these copies of the kernel may use more than the baseline instruction set; solve.c picks
# one at run time.
kernels = {
  'scalar': ['-DTP_LANES=1', '-fno-tree-vectorize', '-fno-tree-slp-vectorize'],
  'baseline': ['-DTP_LANES=2'],
}
if host_machine.cpu_family() == 'x86_64'
  kernels += {
    'avx2': ['-DTP_LANES=4', '-mavx2', '-mfma'],
    'avx512': ['-DTP_LANES=8', '-mavx512f', '-mfma'],
  }
endif

kernel_libs = []
foreach name, flags : kernels
  kernel_libs += static_library(
    'tp-kernel-' + name,
    'kernel.c',
    c_args: flags + ['-DTP_KERNEL_NAME=tp_kernel_' + name, '-ffp-contract=fast'],
    dependencies: model_dep,
  )
endforeach

engine_dep = declare_dependency(
  link_with: static_library(
    'tp-engine',
    engine_sources,
    link_with: kernel_libs,
    dependencies: model_dep,
  ),
  dependencies: model_dep,
)

reference_needs = [engine_dep, lapack_deps]
reference_dep = declare_dependency(
  link_with: static_library(
    'tp-reference',
    files('reference/free-free.c', 'reference/reference.c', 'reference/structure.c'),
    dependencies: reference_needs,
  ),
  dependencies: reference_needs,
)
