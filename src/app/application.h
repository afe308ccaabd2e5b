#pragma once

#include <adwaita.h>

/* Each start is a process and a window of its own, so that trouble in one spares the others. */
AdwApplication *tp_application_new(void);
