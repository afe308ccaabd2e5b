document_sources = files(
  'document.c',
  'fit-job.c',
  'library-run.c',
  'lobes-job.c',
  'messages.c',
  'prediction.c',
  'predictor.c',
  'recovery.c',
  'sweep-job.c',
  'worker.c',
)
document_needs = [draw_dep]

document_dep = declare_dependency(
  link_with: static_library('tp-document', document_sources, dependencies: document_needs),
  dependencies: document_needs,
)
