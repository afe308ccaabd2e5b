#pragma once

/* Call before the first LAPACK routine of each thread. The problems are small and come from several
 * threads, and OpenBLAS's own threads make that case up to a hundred times slower. A program calls
 * it first of all, as those threads take processor time even without work. */
void tp_lapack_init(void);
