#include "app/application.h"
#include "util/language.h"
#include "util/lapack.h"

int main(int argc, char **argv)
{
    tp_lapack_init();
    tp_language_init();
    /* Drawing and plots are cairo's work in any case; GL would add to the start and copy them. */
    g_setenv("GSK_RENDERER", "cairo", FALSE);
    g_autoptr(AdwApplication) application = tp_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
