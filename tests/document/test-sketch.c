/* The section editor's logic and the document's history, without a display. */
#include "app/editor/sketch.h"
#include "draw/scene/dimensions.h"
#include "model/keys/schema.h"
#include "support/support.h"

#define MM 1e-3
#define HOLDER(index) ((TpSectionId){TP_PART_HOLDER, index})
#define TOOL(index) ((TpSectionId){TP_PART_TOOL, index})

/* Holder: 43 × Ø44.3 bore 19, then 40 × Ø47.47 bore 12.7. Tool: 102.57 × Ø12.7, 40 of it inside. */
typedef struct {
    TpDocument *document;
    TpSketch sketch;
} Fixture;

static void set_up(Fixture *f, gconstpointer unused)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/single-spring");
    f->document = tp_document_new();
    tp_document_reset(f->document, project, NULL, NULL);
    tp_sketch_init(&f->sketch, f->document, NULL);
    tp_sketch_resize(&f->sketch, 900, 320);
}

static void tear_down(Fixture *f, gconstpointer unused)
{
    tp_sketch_clear(&f->sketch);
    g_object_unref(f->document);
}

static const TpProject *project_of(Fixture *f)
{
    return tp_document_get_project(f->document);
}

static double mm(Fixture *f, const char *pointer)
{
    return round(tp_edit_get(project_of(f), pointer) / MM * 1e6) / 1e6;
}

/* Places are given in millimetres: along the axis, and up from it. */
static void press(Fixture *f, double z, double radius)
{
    const TpScene *scene = tp_sketch_scene(&f->sketch);
    tp_sketch_press(&f->sketch, tp_scene_x(scene, z * MM), tp_scene_y(scene, 2 * radius * MM, 1));
}

static void move(Fixture *f, double z, double radius, gboolean fine)
{
    const TpScene *scene = tp_sketch_scene(&f->sketch);
    tp_sketch_move(&f->sketch, tp_scene_x(scene, z * MM), tp_scene_y(scene, 2 * radius * MM, 1),
                   fine);
}

static void drag(Fixture *f, double z, double radius, double to_z, double to_radius)
{
    press(f, z, radius);
    for (int i = 1; i <= 4; i++)
        move(f, z + (to_z - z) * i / 4, radius + (to_radius - radius) * i / 4, FALSE);
    tp_sketch_release(&f->sketch);
}

static void test_edges(Fixture *f, gconstpointer unused)
{
    drag(f, 43, 16, 53.2, 16);
    g_assert_cmpfloat(mm(f, "/holder/0/length_mm"), ==, 53);
    drag(f, 10, 22.15, 10, 18.1);
    g_assert_cmpfloat(mm(f, "/holder/0/diameter_mm"), ==, 36);
    drag(f, 10, -18, 10, -20);
    g_assert_cmpfloat(mm(f, "/holder/0/diameter_mm"), ==, 40);
    drag(f, 10, 9.5, 10, 12);
    g_assert_cmpfloat(mm(f, "/holder/0/bore_mm"), ==, 24);
    g_assert_true(isnan(mm(f, "/holder/0/end_diameter_mm")));
}

static void test_taper_handles(Fixture *f, gconstpointer unused)
{
    tp_document_select(f->document, HOLDER(1));
    drag(f, 83, 23.735, 83, 15);
    g_assert_cmpfloat(mm(f, "/holder/1/diameter_mm"), ==, 47.47);
    g_assert_cmpfloat(mm(f, "/holder/1/end_diameter_mm"), ==, 30);
    /* Near the other end's size it snaps straight again. */
    drag(f, 83, 15, 83, 23.9);
    g_assert_true(isnan(mm(f, "/holder/1/end_diameter_mm")));

    tp_document_select(f->document, HOLDER(0));
    drag(f, 0, -9.5, 0, -4);
    g_assert_cmpfloat(mm(f, "/holder/0/bore_mm"), ==, 8);
    g_assert_cmpfloat(mm(f, "/holder/0/end_bore_mm"), ==, 19);
}

static void test_slide_tool(Fixture *f, gconstpointer unused)
{
    drag(f, 110, 0, 122, 0);
    g_assert_cmpfloat(mm(f, "/tool/insertion_mm"), ==, 28);
    g_assert_cmpfloat(mm(f, "/tool/sections/0/length_mm"), ==, 102.57);
}

static void test_drags_stop(Fixture *f, gconstpointer unused)
{
    drag(f, 110, 0, -50, 0);
    g_assert_cmpfloat(mm(f, "/tool/insertion_mm"), ==, 83);
    tp_document_undo(f->document);
    tp_document_select(f->document, HOLDER(1));
    drag(f, 63, -6.35, 63, -1);
    g_assert_cmpfloat(mm(f, "/holder/1/bore_mm"), ==, 12.7);
    drag(f, 10, 22.15, 10, 2);
    g_assert_cmpfloat(mm(f, "/holder/0/diameter_mm"), ==, 20);
    drag(f, 100, 6.8, 100, 15);
    g_assert_cmpfloat(mm(f, "/tool/sections/0/diameter_mm"), ==, 12.7);
    drag(f, 145.57, 0, 0, 0);
    g_assert_cmpfloat(mm(f, "/tool/sections/0/length_mm"), ==, 40);
    g_assert_null(tp_document_get_fault(f->document));
}

static void test_fine_and_inches(Fixture *f, gconstpointer unused)
{
    press(f, 43, 16);
    move(f, 46.7, 16, TRUE);
    tp_sketch_release(&f->sketch);
    g_assert_cmpfloat(mm(f, "/holder/0/length_mm"), ==, 43.37);

    tp_document_set_unit(f->document, TP_UNIT_INCH);
    drag(f, 43.37, 16, 50.9, 16);
    g_assert_cmpfloat(mm(f, "/holder/0/length_mm"), ==, 50.8);
}

static void test_draw_steps(Fixture *f, gconstpointer unused)
{
    drag(f, 95, 20, 103.2, 15.1);
    g_assert_cmpuint(project_of(f)->holder->len, ==, 3);
    g_assert_cmpfloat(mm(f, "/holder/2/length_mm"), ==, 20);
    g_assert_cmpfloat(mm(f, "/holder/2/diameter_mm"), ==, 30);
    g_assert_cmpfloat(mm(f, "/holder/2/bore_mm"), ==, 12.7);

    drag(f, 171, 3, 180.57, -4);
    g_assert_cmpfloat(mm(f, "/tool/sections/1/length_mm"), ==, 15);
    g_assert_cmpfloat(mm(f, "/tool/sections/1/diameter_mm"), ==, 8);
    g_assert_cmpstr(tp_project_section(project_of(f), TOOL(1))->material, ==, "carbide");
}

static void test_one_step_per_gesture(Fixture *f, gconstpointer unused)
{
    g_autoptr(TpProject) before = tp_project_ref(project_of(f));
    drag(f, 10, 15, 10.3, 15);
    drag(f, 110, 0, 110.3, 0);
    g_assert_false(tp_document_can_undo(f->document));
    g_assert_true(tp_section_id_equal(tp_document_get_selection(f->document), TOOL(0)));

    press(f, 95, 20);
    move(f, 110, 18, FALSE);
    g_assert_cmpuint(project_of(f)->holder->len, ==, 3);
    g_assert_true(tp_sketch_cancel(&f->sketch));
    g_assert_false(tp_document_is_modified(f->document));

    drag(f, 95, 20, 110, 15);
    tp_document_undo(f->document);
    g_assert_true(project_of(f) == before);
    g_assert_false(tp_document_can_undo(f->document));
    tp_document_redo(f->document);
    g_assert_cmpfloat(mm(f, "/holder/2/length_mm"), ==, 27);
}

static void test_view_holds_still(Fixture *f, gconstpointer unused)
{
    const double scale = tp_sketch_scene(&f->sketch)->scale;
    press(f, 145.57, 0);
    move(f, 400, 0, FALSE);
    g_assert_cmpfloat(tp_sketch_scene(&f->sketch)->scale, ==, scale);
    tp_sketch_release(&f->sketch);
    g_assert_true(tp_scene_is_in_view(tp_sketch_scene(&f->sketch)));

    const double x = tp_scene_x(tp_sketch_scene(&f->sketch), 0.05);
    tp_sketch_zoom(&f->sketch, 3, x, 100);
    g_assert_cmpfloat_with_epsilon(tp_scene_x(tp_sketch_scene(&f->sketch), 0.05), x, 1e-9);
    g_assert_false(tp_scene_is_in_view(tp_sketch_scene(&f->sketch)));
}

static void test_click_on_dimension(Fixture *f, gconstpointer unused)
{
    TpRect box;
    g_assert_true(tp_sketch_find_dimension(&f->sketch, TP_POINTER_OVERHANG, &box));
    tp_sketch_press(&f->sketch, box.x + 5, box.y + 5);
    g_assert_true(tp_sketch_release(&f->sketch));
    tp_document_set(f->document, f->sketch.target.pointer, 80 * MM);
    g_assert_cmpfloat(mm(f, "/tool/sections/0/length_mm"), ==, 120);
    g_assert_cmpfloat(mm(f, "/tool/insertion_mm"), ==, 40);
}

static void test_keyboard(Fixture *f, gconstpointer unused)
{
    tp_sketch_select_next(&f->sketch, 1);
    tp_sketch_nudge(&f->sketch, TP_GRIP_DIAMETER, 1, FALSE);
    g_assert_cmpfloat(mm(f, "/holder/0/diameter_mm"), ==, 45);
    tp_sketch_nudge(&f->sketch, TP_GRIP_LENGTH, -1, TRUE);
    g_assert_cmpfloat(mm(f, "/holder/0/length_mm"), ==, 42.9);
    tp_sketch_select_next(&f->sketch, 1);
    tp_sketch_nudge(&f->sketch, TP_GRIP_BORE, -1, FALSE);
    g_assert_cmpfloat(mm(f, "/holder/1/bore_mm"), ==, 12.7);
    tp_sketch_select_next(&f->sketch, 1);
    g_assert_true(tp_section_id_equal(tp_document_get_selection(f->document), TOOL(0)));
}

static void test_section_edits(Fixture *f, gconstpointer unused)
{
    tp_document_set(f->document, "/holder/0/end_diameter_mm", 40.3 * MM);
    tp_document_select(f->document, HOLDER(0));
    tp_document_edit_selection(f->document, tp_edit_split);
    g_assert_cmpfloat(mm(f, "/holder/1/length_mm"), ==, 21.5);
    g_assert_cmpfloat(mm(f, "/holder/1/diameter_mm"), ==, 42.3);
    tp_document_edit_selection(f->document, tp_edit_duplicate);
    g_assert_cmpfloat(mm(f, "/holder/2/end_diameter_mm"), ==, 40.3);
    tp_document_edit_selection(f->document, tp_edit_insert_after);
    g_assert_cmpfloat(mm(f, "/holder/3/diameter_mm"), ==, 40.3);
    g_assert_cmpfloat(mm(f, "/holder/3/bore_mm"), ==, 19);

    tp_document_select(f->document, TOOL(0));
    tp_document_edit_selection(f->document, tp_edit_delete);
    g_assert_false(tp_project_has_tool(project_of(f)));
    g_assert_null(tp_document_get_fault(f->document));
}

static void assert_readable(Fixture *f)
{
    const TpScene *scene = tp_sketch_scene(&f->sketch);
    g_autoptr(GArray) dimensions = tp_dimensions_lay_out(scene, &f->sketch.ruler);
    for (guint i = 0; i < dimensions->len; i++) {
        const TpRect a = g_array_index(dimensions, TpDimension, i).box;
        g_assert_true(tp_rect_contains(scene->bounds, a.x, a.y));
        g_assert_true(tp_rect_contains(scene->bounds, a.x + a.width, a.y + a.height));
        for (guint j = 0; j < i; j++) {
            const TpRect b = g_array_index(dimensions, TpDimension, j).box;
            g_assert_false(a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
                           b.y < a.y + a.height);
        }
    }
}

static void random_gesture(Fixture *f, GRand *rand)
{
    static TpSectionId (*const edits[])(TpProject *, TpSectionId) = {
        tp_edit_split, tp_edit_duplicate, tp_edit_insert_after, tp_edit_delete};
    const TpScene *scene = tp_sketch_scene(&f->sketch);
    g_autoptr(GArray) handles = tp_handles_of(scene);
    const int choice = g_rand_int_range(rand, 0, 10);
    if (choice == 0) {
        tp_sketch_select_next(&f->sketch, g_rand_boolean(rand) ? 1 : -1);
        tp_sketch_nudge(&f->sketch, (TpGripKind)g_rand_int_range(rand, 0, 8),
                        g_rand_boolean(rand) ? 1 : -1, FALSE);
        return;
    }
    if (choice == 1) {
        tp_document_edit_selection(f->document, edits[g_rand_int_range(rand, 0, 4)]);
        if (tp_document_get_fault(f->document))
            tp_document_undo(f->document);
        return;
    }
    TpHandle from = {.x = g_rand_double_range(rand, 0, 900),
                     .y = g_rand_double_range(rand, 60, 240)};
    if (choice < 7 && handles->len > 0)
        from = g_array_index(handles, TpHandle, g_rand_int_range(rand, 0, (gint)handles->len));
    tp_sketch_press(&f->sketch, from.x, from.y);
    for (int i = 0; i < 2; i++) {
        tp_sketch_move(&f->sketch, from.x + g_rand_double_range(rand, -60, 40),
                       from.y + g_rand_double_range(rand, -40, 40), choice == 2);
        g_assert_null(tp_document_get_fault(f->document));
    }
    tp_sketch_release(&f->sketch);
    tp_sketch_fit(&f->sketch);
}

/* No drag makes the assembly impossible, labels never collide, and history loses nothing. */
static void test_random_gestures(Fixture *f, gconstpointer unused)
{
    g_autoptr(TpProject) first = tp_project_ref(project_of(f));
    for (guint32 seed = 1; seed <= 30; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        for (int i = 0; i < 70; i++) {
            random_gesture(f, rand);
            assert_readable(f);
        }
        g_autoptr(TpProject) last = tp_project_ref(project_of(f));
        int steps = 0;
        for (; tp_document_can_undo(f->document); steps++)
            tp_document_undo(f->document);
        g_assert_cmpint(steps, >, 10);
        g_assert_true(tp_project_equal(project_of(f), first));
        while (steps-- > 0)
            tp_document_redo(f->document);
        g_assert_true(tp_project_equal(project_of(f), last));
        tp_document_reset(f->document, first, NULL, NULL);
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*run)(Fixture *, gconstpointer);
    } tests[] = {
        {"/sketch/edges", test_edges},
        {"/sketch/taper-handles", test_taper_handles},
        {"/sketch/slide-tool", test_slide_tool},
        {"/sketch/drags-stop", test_drags_stop},
        {"/sketch/fine-and-inches", test_fine_and_inches},
        {"/sketch/draw-steps", test_draw_steps},
        {"/sketch/one-step-per-gesture", test_one_step_per_gesture},
        {"/sketch/view-holds-still", test_view_holds_still},
        {"/sketch/click-on-dimension", test_click_on_dimension},
        {"/sketch/keyboard", test_keyboard},
        {"/sketch/section-edits", test_section_edits},
        {"/sketch/random-gestures", test_random_gestures},
    };
    tp_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].run, tear_down);
    return tp_test_run();
}
