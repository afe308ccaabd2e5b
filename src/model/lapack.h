#pragma once

/* Call before the first LAPACK routine. The problems are small and come from several threads, and
 * OpenBLAS's own threads make that case up to a hundred times slower. */
void tp_lapack_init(void);
