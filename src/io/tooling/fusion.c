/* Autodesk Fusion tool libraries: records under "data". */
#include <glib/gi18n.h>

#include "io/json.h"
#include "io/tooling/tooling.h"
#include "model/checks/validate.h"
#include "model/units/amounts.h"
#include "model/units/units.h"
#include "util/error.h"
#include "util/memory.h"
#include "util/text.h"

#define MAX_RECORDS 1000000
#define MIN_HELD_M 1e-3    /* with less in the holder, the length is taken to leave the shank out */
#define ADDED_SHANK_M 0.02 /* as the note to the user says */

static json_t *object_at(json_t *object, const char *name)
{
    json_t *node = json_object_get(object, name);
    return json_is_object(node) ? node : NULL;
}

static json_t *array_at(json_t *object, const char *name)
{
    json_t *node = json_object_get(object, name);
    return json_is_array(node) ? node : NULL;
}

static json_t *object_in(json_t *array, guint index)
{
    json_t *node = json_array_get(array, index);
    return json_is_object(node) ? node : NULL;
}

static const char *text_at(json_t *object, const char *name)
{
    json_t *node = json_object_get(object, name);
    return json_is_string(node) ? json_string_value(node) : "";
}

/* NAN unless it is a size, which may be written as text. */
static double size_at(json_t *object, const char *name, TpLengthUnit unit)
{
    json_t *node = json_object_get(object, name);
    double size_m = NAN;
    if (json_is_number(node))
        size_m = json_number_value(node) * tp_length_unit_m(unit);
    else if (!tp_parse_length(text_at(object, name), unit, &size_m))
        return NAN;
    return size_m >= 0 && size_m < TP_MAX_SIZE_M ? size_m : NAN;
}

static gboolean read_unit(json_t *record, json_t *owner, TpLengthUnit *unit, GError **error)
{
    const char *name = *text_at(record, "unit") ? text_at(record, "unit") : text_at(owner, "unit");
    *unit = g_str_equal(name, "inches") ? TP_UNIT_INCH : TP_UNIT_MM;
    return *unit == TP_UNIT_INCH || g_str_equal(name, "millimeters") ||
           tp_fail(error, TP_CODE_UNIT, N_("its unit, “%s”, is neither “millimeters” nor “inches”"),
                   name);
}

/* Fusion lists segments from the tip towards the spindle. Returns their length, or NAN. */
static double add_segments(TpOutline *outline, json_t *segments, TpLengthUnit unit)
{
    double total_m = 0;
    const guint count = (guint)json_array_size(segments);
    for (guint i = MIN(count, TP_MAX_SECTIONS); i-- > 0;) {
        json_t *segment = object_in(segments, i);
        const double height_m = size_at(segment, "height", unit);
        const double upper_m = size_at(segment, "upper-diameter", unit),
                     lower_m = size_at(segment, "lower-diameter", unit);
        if (isnan(height_m + upper_m + lower_m) || (height_m > 0 && upper_m + lower_m == 0))
            return NAN;
        if (outline)
            tp_outline_add_step(outline, height_m, upper_m, lower_m, FALSE);
        total_m += height_m;
    }
    return count > TP_MAX_SECTIONS ? NAN : total_m;
}

static gboolean read_holder(TpOutline *outline, json_t *record, json_t *owner, GError **error)
{
    TpLengthUnit unit;
    if (!read_unit(record, owner, &unit, error))
        return FALSE;
    json_t *segments = array_at(record, "segments");
    if (segments && json_array_size(segments) > TP_MAX_SECTIONS)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("%u sections are more than the limit of %d"),
                       json_array_size(segments), TP_MAX_SECTIONS);
    if (isnan(add_segments(outline, segments, unit)))
        return tp_fail(error, TP_CODE_MISSING, N_("a segment lacks its height or a diameter"));
    return outline->sections->len > 0 || tp_fail(error, TP_CODE_MISSING, N_("it has no segments"));
}

/* A type that is not known here may well be a mill. */
static gboolean is_not_for_milling(const char *type)
{
    return g_regex_match_simple(
        "drill$|^tap |^counter ?(bore|sink)|^reamer|^boring|^probe|^turning", type,
        G_REGEX_CASELESS, 0);
}

static gboolean read_tool(TpOutline *outline, json_t *record, GError **error)
{
    TpLengthUnit unit;
    if (!read_unit(record, NULL, &unit, error))
        return FALSE;
    json_t *geometry = object_at(record, "geometry");
    json_t *shaft = array_at(object_at(record, "shaft"), "segments");
    const double cutter_m = size_at(geometry, "DC", unit),
                 flutes_m = size_at(geometry, "LCF", unit);
    const double shaft_m = add_segments(NULL, shaft, unit),
                 overhang_m = size_at(geometry, "LB", unit);
    double shank_m = size_at(geometry, "SFDM", unit), length_m = size_at(geometry, "OAL", unit);
    double neck_m = size_at(geometry, "shoulder-diameter", unit);
    if (!(cutter_m > 0 && flutes_m > 0 && length_m > 0) || isnan(shaft_m))
        return tp_fail(
            error, TP_CODE_MISSING,
            N_("it lacks a milling tool's diameter (DC), flute length (LCF) or length (OAL)"));
    shank_m = shank_m > 0 ? shank_m : cutter_m;
    /* Behind a taper up from the neck, SFDM may still give the neck. */
    if (json_array_size(shaft) > 0)
        shank_m = fmax(shank_m, size_at(object_in(shaft, (guint)json_array_size(shaft) - 1),
                                        "upper-diameter", unit));
    neck_m = neck_m > 0 ? neck_m : cutter_m;

    const double shoulder_m = fmax(flutes_m, size_at(geometry, "shoulder-length", unit));
    const double outside_m = fmax(overhang_m, shoulder_m);
    if (length_m < outside_m + MIN_HELD_M) {
        length_m = outside_m + ADDED_SHANK_M;
        g_autoptr(TpMessage) note =
            tp_message_new(TP_SEVERITY_WARNING, TP_CODE_ASSUMED, NULL,
                           N_("The file leaves no shank inside the holder, so %g was added."),
                           tp_length(ADDED_SHANK_M));
        outline->note = tp_message_intern(note);
    }
    tp_outline_add_step(outline, length_m - shoulder_m - shaft_m, shank_m, shank_m, FALSE);
    add_segments(outline, shaft, unit);
    tp_outline_add_step(outline, shoulder_m - flutes_m, neck_m, neck_m, FALSE);
    tp_outline_add_step(outline, flutes_m, cutter_m, cutter_m, TRUE);
    outline->overhang_m = overhang_m > 0 ? overhang_m : NAN;
    outline->not_for_milling = is_not_for_milling(text_at(record, "type"));

    const char *material = text_at(record, "BMC");
    if (g_ascii_strcasecmp(material, "hss") == 0)
        outline->material = "HSS";
    else if (g_ascii_strcasecmp(material, "carbide") == 0)
        outline->material = "carbide";
    return outline->sections->len > 0 || tp_fail(error, TP_CODE_MISSING, N_("it has no segments"));
}

static char *title_of(json_t *record, guint number)
{
    g_autofree char *description = g_strstrip(tp_text_on_one_line(text_at(record, "description")));
    if (*description)
        return g_steal_pointer(&description);
    return *text_at(record, "type") ? g_strdup_printf("%s %u", text_at(record, "type"), number)
                                    : g_strdup_printf(NC_("stored name", "holder %u"), number);
}

/* Every tool carries its own copy of its holder. `seen` holds each holder's title and sizes. */
static gboolean is_new_holder(const TpOutline *holder, GHashTable *seen)
{
    GString *key = g_string_new(holder->title);
    for (guint i = 0; i < holder->sections->len; i++) {
        const TpSection *section = tp_sections_at(holder->sections, i);
        g_string_append_printf(key, "\n%a %a %a", section->length_m, section->diameter_m,
                               section->end_diameter_m);
    }
    return g_hash_table_add(seen, g_string_free(key, FALSE));
}

static void read_entry(GArray *outlines, json_t *record, json_t *owner, guint number,
                       GHashTable *holders, GPtrArray *warnings)
{
    const gboolean is_holder = owner || g_str_equal(text_at(record, "type"), "holder");
    g_autofree char *title = title_of(record, number);
    g_autoptr(GError) error = NULL;
    TpOutline *outline =
        tp_outlines_add(outlines, title, is_holder ? TP_KIND_HOLDER : TP_KIND_TOOL);
    if (!(is_holder ? read_holder(outline, record, owner, &error)
                    : read_tool(outline, record, &error)))
        tp_warn(warnings, TP_CODE_LEFT_OUT, N_("record %u, “%s”, is left out: %s"), number, title,
                tp_error_message(error));
    if (error || (is_holder && !is_new_holder(outline, holders)))
        g_array_set_size(outlines, outlines->len - 1);
}

gboolean tp_fusion_parse(const char *text, GArray *outlines, GPtrArray *warnings, GError **error)
{
    g_autoptr(json_t) root = tp_json_parse(text, error);
    if (!root)
        return FALSE;
    json_t *records = array_at(root, "data");
    if (!records)
        return tp_fail(error, TP_CODE_WRONG_FORMAT,
                       N_("this is not a Fusion tool library: it has no “data” list"));
    if (json_array_size(records) > MAX_RECORDS)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("it has more than the limit of %d records"),
                       MAX_RECORDS);
    g_autoptr(GHashTable) holders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < json_array_size(records); i++) {
        if (!tp_memory_check(0, error))
            return FALSE;
        json_t *record = object_in(records, i);
        read_entry(outlines, record, NULL, i + 1, holders, warnings);
        if (array_at(object_at(record, "holder"), "segments"))
            read_entry(outlines, object_at(record, "holder"), record, i + 1, holders, warnings);
    }
    return outlines->len > 0 ||
           tp_fail(error, TP_CODE_MISSING, N_("the library has no holder or milling tool"));
}
