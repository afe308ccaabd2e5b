/* Thousands of seeded random edits, possible and impossible, with undo, redo and saving. */
#include "app/editor/sketch.h"
#include "io/project/project-file.h"
#include "model/editing/catalogue.h"
#include "model/editing/parameter.h"
#include "model/editing/part.h"
#include "model/keys/pointer.h"
#include "support/random.h"
#include "support/support.h"

#define SEEDS 24
#define STEPS 200

#define PICK(rand, array) ((array)[g_rand_int_range((rand), 0, G_N_ELEMENTS(array))])

static guint below(GRand *rand, guint count)
{
    return (guint)g_rand_int_range(rand, 0, (int)count);
}

/* Mostly near the present value, and otherwise what a slip of the hand gives. */
static double random_value(GRand *rand, double present)
{
    static const double odd[] = {0, 0, -1, -0.01, 1e-12, 1, 3, 1e6, 1e300};
    if (below(rand, 5) == 0)
        return PICK(rand, odd);
    return (isnan(present) || present == 0 ? 0.01 : present) * tp_random_log(rand, 0.7, 1.4);
}

/* The pointers of all numbers, counts, flags and choices; and those of all list items. */
static void list_pointers(const TpSchema *schema, const char *value, const char *pointer,
                          GPtrArray *numbers, GPtrArray *items)
{
    for (const TpKey *key = schema->keys; key->name; key++) {
        g_autofree char *place = g_strconcat(pointer, "/", key->name, NULL);
        const char *member = value + key->offset;
        if (key->type <= TP_KEY_FLAG || key->type == TP_KEY_CHOICE)
            g_ptr_array_add(numbers, g_strdup(place));
        for (int i = 0; key->type == TP_KEY_MATRIX && i < 4; i++)
            g_ptr_array_add(numbers, g_strdup_printf("%s/%d/%d", place, i / 2, i % 2));
        if (key->type == TP_KEY_OBJECT)
            list_pointers(key->schema, member, place, numbers, items);
        const GArray *list = key->type >= TP_KEY_LIST ? *(GArray *const *)member : NULL;
        for (guint i = 0; list && i < list->len; i++) {
            const char *item = tp_list_item(list, i);
            g_autofree char *step = key->type == TP_KEY_NAMED
                                        ? tp_pointer_escape(*(const char *const *)item)
                                        : g_strdup_printf("%u", i);
            char *item_place = g_strconcat(place, "/", step, NULL);
            g_ptr_array_add(items, item_place);
            list_pointers(key->schema, item, item_place, numbers, items);
        }
    }
}

static void edit_by_pointer(TpProject *project, GRand *rand)
{
    static const char *const special[] = {TP_POINTER_OVERHANG,
                                          TP_POINTER_POINTS_KEEPING_TOTAL,
                                          "/joint/points",
                                          "/joint/kind",
                                          "/base/kind",
                                          "/tool/sections/0/flutes",
                                          "/tool/sections/0/length_mm",
                                          "/tool/mass_g",
                                          "/parameter/k_fy",
                                          "/parameter/c_mt@2",
                                          "/parameter/tool_modulus",
                                          "/parameter/flute_diameter"};
    g_autoptr(GPtrArray) numbers = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
    list_pointers(&tp_project_schema, (const char *)project, "", numbers, items);
    if (items->len > 0 && below(rand, 12) == 0) {
        tp_edit_remove(project, items->pdata[below(rand, items->len)]);
        return;
    }
    const char *pointer =
        below(rand, 3) == 0 ? PICK(rand, special) : numbers->pdata[below(rand, numbers->len)];
    const TpKey *key = NULL;
    double value = random_value(rand, tp_edit_get(project, pointer));
    if (tp_project_locate(project, pointer, &key)) {
        if (key->type == TP_KEY_CHOICE)
            value = below(rand, g_strv_length((char **)key->choices));
        else if (key->type == TP_KEY_FLAG)
            value = below(rand, 2);
        else if (key->type == TP_KEY_COUNT)
            value = below(rand, 9);
        else if (!key->required && below(rand, 8) == 0)
            value = key->fallback;
    }
    tp_edit_set(project, pointer, value);
}

static TpSectionId random_section(const TpProject *project, GRand *rand)
{
    const TpPart part = (TpPart)(below(rand, 6) % 4);
    return (TpSectionId){part, (int)below(rand, MAX(tp_part_sections(project, part)->len, 1))};
}

static void edit_materials(TpProject *project, GRand *rand)
{
    static const char *const names[] = {"steel", "a/b~c", "Ø <i>\"", "mine"};
    g_autoptr(GArray) stock = tp_materials_new_built_in();
    const TpMaterial *material = &g_array_index(stock, TpMaterial, below(rand, stock->len));
    const TpSectionId id = random_section(project, rand);
    const char *name = PICK(rand, names);
    if (below(rand, 2) == 0 && tp_project_section(project, id))
        tp_edit_set_material(project, id, material);
    else if (!tp_materials_find(project->materials, name))
        tp_edit_rename_material(project, tp_edit_add_material(project, material), name);
}

static void edit_project(TpProject *project, GRand *rand)
{
    g_autoptr(TpProject) other = tp_random_project(rand, TP_RANDOM_TAPERS);
    const TpPartKind kind = (TpPartKind)below(rand, TP_KIND_COUNT);
    g_autoptr(TpProject) part = tp_part_extract(other, kind, "steel");
    const double first_m = random_value(rand, 0.012), second_m = random_value(rand, 0.03);
    switch (below(rand, 20)) {
    case 0:
        tp_edit_set_matrix_count(project, below(rand, 6));
        break;
    case 1:
        tp_edit_take_joint(project, &other->joint);
        break;
    case 2:
        tp_edit_give_joint_springs(project);
        break;
    case 3:
        tp_edit_append(project, (TpPart)below(rand, 4), second_m, first_m);
        break;
    case 4:
        tp_edit_bore_holder(project, first_m, second_m);
        break;
    case 5:
        tp_edit_assembly_to_artifact(project);
        break;
    case 6:
    case 7:
        tp_part_apply(project, part, kind, g_rand_boolean(rand));
        break;
    case 8:
        edit_materials(project, rand);
        break;
    default:
        edit_by_pointer(project, rand);
    }
}

static void use_mouse(TpSketch *sketch, GRand *rand)
{
    const TpScene *scene = tp_sketch_scene(sketch);
    double x = g_rand_double_range(rand, 0, 900), y = g_rand_double_range(rand, 0, 320);
    const TpSection *first = tp_project_section(scene->project, (TpSectionId){scene->body, 0});
    if (first && below(rand, 3) > 0) {
        /* On an edge, or where a new step starts. */
        const gboolean at_end = g_rand_boolean(rand);
        x = at_end ? tp_scene_x(scene, tp_scene_end_m(scene, scene->body)) + 20 * below(rand, 2)
                   : tp_scene_x(scene, first->length_m * (below(rand, 3) / 2.0));
        y = tp_scene_y(scene, first->diameter_m * (at_end ? 0.7 : 1), 1);
    }
    tp_sketch_press(sketch, CLAMP(x, 0, 900), CLAMP(y, 0, 320));
    for (int i = 0; i < 3; i++)
        tp_sketch_move(sketch, sketch->x + g_rand_double_range(rand, -60, 60),
                       sketch->y + g_rand_double_range(rand, -40, 40), below(rand, 4) == 0);
    if (below(rand, 5) == 0)
        tp_sketch_cancel(sketch);
    else
        tp_sketch_release(sketch);
}

/* At most one step of undo. */
static void act(TpSketch *sketch, GRand *rand)
{
    static TpSectionId (*const on_section[])(TpProject *, TpSectionId) = {
        tp_edit_split, tp_edit_duplicate, tp_edit_insert_after, tp_edit_delete,
        tp_edit_toggle_flutes};
    TpDocument *document = sketch->document;
    const TpProject *project = tp_document_get_project(document);
    const guint choice = below(rand, 10);
    tp_sketch_set_body(sketch, below(rand, 4) == 0 ? tp_base_body(&project->base) : TP_PART_HOLDER);
    if (choice < 2) {
        use_mouse(sketch, rand);
    } else if (choice < 3) {
        tp_sketch_select_next(sketch, g_rand_boolean(rand) ? 1 : -1);
        tp_sketch_nudge(sketch, (TpGripKind)below(rand, TP_GRIP_INSERTION + 1),
                        g_rand_boolean(rand) ? 1 : -1, g_rand_boolean(rand));
    } else if (choice < 5) {
        tp_document_select(document, random_section(project, rand));
        tp_document_edit_selection(document, PICK(rand, on_section));
    } else {
        TpProject *edited = tp_document_edit(document);
        edit_project(edited, rand);
        tp_document_commit(document, edited);
    }
}

/* A file has fifteen digits of a number in the key's unit, so that is how far they must agree. */
static void assert_survives_saving(const TpProject *project)
{
    g_autofree char *text = tp_project_to_text(project, NULL, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(TpProject) opened = tp_project_from_text(text, "/", NULL, &error);
    g_assert_no_error(error);
    g_autofree char *again = tp_project_to_text(opened, NULL, NULL);
    g_assert_cmpstr(again, ==, text);

    g_autoptr(GPtrArray) numbers = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(TpProject) rounded = tp_project_copy(project);
    list_pointers(&tp_project_schema, (const char *)project, "", numbers, items);
    for (guint i = 0; i < numbers->len; i++) {
        const double before = tp_project_get_number(project, numbers->pdata[i]);
        const double after = tp_project_get_number(opened, numbers->pdata[i]);
        if (before == after || (isnan(before) && isnan(after)))
            continue;
        if (!(fabs(after - before) <= 1e-14 * fabs(before)))
            g_error("%s was %g, and opens as %g", (char *)numbers->pdata[i], before, after);
        tp_project_set_number(rounded, numbers->pdata[i], after);
    }
    g_assert_true(tp_project_equal(rounded, opened));
}

static void assert_at(TpDocument *document, const GPtrArray *history, guint place)
{
    g_assert_true(tp_project_equal(tp_document_get_project(document), history->pdata[place]));
    g_assert_cmpint(tp_document_can_undo(document), ==, place > 0);
    g_assert_cmpint(tp_document_can_redo(document), ==, place + 1 < history->len);
    g_assert_cmpint(tp_document_is_modified(document), ==,
                    !tp_project_equal(history->pdata[0], history->pdata[place]));
}

static void edit_at_random(guint32 seed, guint *edits, guint *faulty)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(TpProject) start = tp_random_project(rand, TP_RANDOM_TAPERS);
    g_autoptr(TpDocument) document = tp_document_new();
    tp_document_reset(document, start, NULL, NULL);
    g_auto(TpSketch) sketch;
    tp_sketch_init(&sketch, document, NULL);
    tp_sketch_resize(&sketch, 900, 320);
    /* Copies, so that an edit which changed a shared snapshot would show. */
    g_autoptr(GPtrArray) history = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    g_ptr_array_add(history, tp_project_copy(start));
    guint place = 0;

    for (int step = 0; step < STEPS; step++) {
        /* With odd seeds a fault is soon taken back; with even ones, faults pile up. */
        if (below(rand, 10) == 0 ||
            (seed % 2 && tp_document_get_fault(document) && below(rand, 3))) {
            tp_document_undo(document);
            place -= place > 0;
        } else if (below(rand, 10) == 0) {
            tp_document_redo(document);
            place += place + 1 < history->len;
        } else {
            act(&sketch, rand);
        }
        const TpProject *project = tp_document_get_project(document);
        if (!tp_project_equal(project, history->pdata[place])) {
            g_assert_false(tp_document_can_redo(document));
            g_ptr_array_set_size(history, (gint)++place);
            g_ptr_array_add(history, tp_project_copy(project));
            assert_survives_saving(project);
            ++*edits;
            *faulty += tp_document_get_fault(document) != NULL;
        }
        assert_at(document, history, place);
    }
    while (place > 0) {
        tp_document_undo(document);
        assert_at(document, history, --place);
    }
    while (place + 1 < history->len) {
        tp_document_redo(document);
        assert_at(document, history, ++place);
    }
}

static void test_random(void)
{
    guint edits = 0, faulty = 0;
    for (guint32 seed = 1; seed <= (g_test_slow() ? 10 * SEEDS : SEEDS); seed++)
        edit_at_random(seed, &edits, &faulty);
    g_test_message("%u edits, %u of them leaving a fault", edits, faulty);
    g_assert_cmpuint(faulty, >, 1000);
    g_assert_cmpuint(edits - faulty, >, 1000);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_func("/edits/random", test_random);
    return tp_test_run();
}
