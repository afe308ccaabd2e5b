#include "document/messages.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/project/schema-json.h"
#include "model/units/shop-units.h"

static char *name_place(const char *pointer)
{
    static const char *const places[][2] = {
        {"/holder/", N_("Holder section")},
        {"/tool/sections/", N_("Tool section")},
        {"/base/artifact/", N_("Artifact section")},
        {"/base/sections/", N_("Shaft section")},
        {"/base/bearings/", N_("Bearing")},
        {"/base/masses/", N_("Mass")},
        {"/base/interface/", N_("Taper interface")},
        {"/base/x/", N_("Spindle x, measurement")},
        {"/base/y/", N_("Spindle y, measurement")},
        {"/base/torsion/", N_("Spindle torsion, measurement")},
        {"/base/axial/", N_("Spindle axial, measurement")},
        {"/taps/", N_("Tap")},
        {"/base/", N_("Spindle")},
        {"/cut/", N_("Cut")},
        {"/reach/", N_("Reach needed")},
        {"/joint", N_("Joint")},
        {"/tool/", N_("Tool")},
        {"/frequency", N_("Frequencies")},
        {"/materials/", N_("Materials")},
        {"/model", N_("Model")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        if (!g_str_has_prefix(pointer, places[i][0]))
            continue;
        const char *rest = pointer + strlen(places[i][0]);
        if (!g_ascii_isdigit(*rest))
            return g_strdup(_(places[i][1]));
        return g_strdup_printf("%s %d", _(places[i][1]), (int)g_ascii_strtoll(rest, NULL, 10) + 1);
    }
    return NULL;
}

char *tp_humanize_message(const char *message, TpLengthUnit unit)
{
    g_autofree char *text = g_utf8_make_valid(message, -1);
    g_autofree char *valid = tp_convert_units(text, unit);
    const char *cause = strstr(valid, ": ");
    g_autofree char *place =
        cause && !g_str_has_suffix(valid, tp_unknown_key_text()) ? name_place(valid) : NULL;
    if (place)
        return g_strconcat(place, cause, NULL);
    /* A sentence gets its capital; a file's name stays as it is. */
    if (valid[strcspn(valid, " .-_")] != ' ')
        return g_steal_pointer(&valid);
    char capital[7] = {0};
    g_unichar_to_utf8(g_unichar_totitle(g_utf8_get_char(valid)), capital);
    return g_strconcat(capital, g_utf8_next_char(valid), NULL);
}
