#pragma once

/* A path from the folder of the running program, whose prefix may have been moved. */
char *tp_path_near_program(const char *relative);
