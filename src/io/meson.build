io_sources = files(
  'batch/batch.c',
  'batch/ranking.c',
  'csv.c',
  'decimal.c',
  'files.c',
  'json.c',
  'measurement/detect.c',
  'measurement/frf-writer.c',
  'measurement/mat/mat-precheck.c',
  'measurement/mat/mat-write.c',
  'measurement/mat/mat.c',
  'measurement/mat/matio-calls.c',
  'measurement/measurement-file.c',
  'measurement/measurement-source.c',
  'measurement/records/record.c',
  'measurement/table/cells.c',
  'measurement/table/lvm.c',
  'measurement/table/modal-table.c',
  'measurement/table/roles.c',
  'measurement/table/table-records.c',
  'measurement/table/table-titles.c',
  'measurement/table/table.c',
  'measurement/table/testlab.c',
  'measurement/table/text.c',
  'measurement/table/xlsx.c',
  'measurement/uff/uff-units.c',
  'measurement/uff/uff-values.c',
  'measurement/uff/uff-write.c',
  'measurement/uff/uff.c',
  'measurement/wav.c',
  'portal.c',
  'project/fused-artifact.c',
  'project/library.c',
  'project/measurement-copies.c',
  'project/measurement-names.c',
  'project/project-file.c',
  'project/project-limits.c',
  'project/schema-read.c',
  'project/schema-write.c',
  'results/frfs-csv.c',
  'results/lobes-csv.c',
  'results/sweep-csv.c',
  'tooling/dxf-strokes.c',
  'tooling/dxf.c',
  'tooling/fusion.c',
  'tooling/tooling.c',
  'trials/trial-columns.c',
  'trials/trial-table.c',
  'zip.c',
)
io_needs = [analysis_dep, json_dep]
foreach name : ['gmodule-no-export-2.0', 'libgsf-1', 'sndfile', 'uchardet']
  io_needs += dependency(name, include_type: 'system')
endforeach

# Not linked, but loaded by the name that linking would have recorded: see matio-calls.h.
matio_dep = dependency('matio', include_type: 'system')
matio_library = matio_dep.get_variable(pkgconfig: 'libdir') / 'libmatio.so'
matio_headers = run_command('objdump', '-p', matio_library, check: true).stdout()
io_needs += declare_dependency(
  compile_args: '-DTP_MATIO_SONAME="@0@"'.format(matio_headers.split('SONAME')[1].split()[0]),
  dependencies: matio_dep.partial_dependency(compile_args: true, includes: true),
)

io_dep = declare_dependency(
  link_with: static_library('tp-io', io_sources, dependencies: io_needs),
  dependencies: io_needs,
)
