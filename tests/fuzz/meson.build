foreach name : ['uff', 'text', 'lvm', 'testlab', 'xlsx', 'project', 'dxf', 'fusion', 'trials']
  executable(
    'fuzz-' + name,
    'targets.c',
    c_args: '-DTP_FUZZ_TARGET="@0@"'.format(name),
    link_args: '-fsanitize=fuzzer',
    dependencies: io_dep,
  )
endforeach
