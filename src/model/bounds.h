/* Limits, far beyond real use, that keep time and memory bounded. */
#pragma once

#define TP_MAX_FREQUENCIES 2000001
#define TP_MAX_FREQUENCY_HZ 1e7
#define TP_MAX_SECTIONS 2000
#define TP_MAX_POINTS 1024
#define TP_MAX_HITS 8 /* on an artifact, per direction */
#define TP_MIN_SIZE_M 1e-6
#define TP_MAX_SIZE_M 100.0
#define TP_MAX_JOINT_TERM 1e30

/* A shank and a bore within this of each other are the same size. */
#define TP_FIT_TOLERANCE_M 1e-6
