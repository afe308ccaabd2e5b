#include "app/spindle/calibration.h"

#include <glib/gi18n.h>

#include "analysis/calibration/advice.h"
#include "analysis/calibration/calibrate.h"
#include "analysis/calibration/problem.h"
#include "analysis/calibration/summary.h"
#include "app/widgets/fit-bar.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "document/messages.h"
#include "model/editing/learnt.h"

/* NULL unless the project stands on one. */
static const TpMachine *machine_of(const TpProject *project)
{
    const TpBase *base = &project->base;
    return base->kind == TP_BASE_CALIBRATED && base->machine.setups->len > 0 ? &base->machine
                                                                             : NULL;
}

static gboolean has_taps(const TpProject *project)
{
    return project->taps->len > 0 || machine_of(project) ||
           (project->base.kind == TP_BASE_MEASURED && project->base.x->len > 0);
}

/* A file may have fewer checks than taps. */
static TpTapCheck check_of(const TpSetup *setup, guint tap)
{
    return tap < setup->checks->len ? g_array_index(setup->checks, TpTapCheck, tap)
                                    : (TpTapCheck){.frequency_error = NAN, .real_error = NAN};
}

static char *signature(TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    const TpMachine *machine = machine_of(project);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%u %u", project->base.kind, tp_document_get_unit(document));
    if (machine)
        g_string_append_printf(text, " %d %g",
                               project->taps->len > 0 && tp_calibration_lacks_taps(project),
                               machine->best.carbide_factor);
    for (guint i = 0; machine && i < machine->setups->len; i++) {
        const TpSetup *setup = tp_setups_at(machine->setups, i);
        for (guint j = 0; j < setup->taps->len; j++)
            g_string_append_printf(text, " %s %g", tp_measurements_at(setup->taps, j)->file,
                                   check_of(setup, j).misfit);
    }
    return g_string_free(text, FALSE);
}

static void remove_setup(GtkWidget *button, TpDocument *document)
{
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(button));
    TpProject *project = tp_document_edit(document);
    tp_project_remove_setup(project,
                            GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "tp-setup")));
    tp_document_commit(document, project);
    gtk_widget_activate_action(window, "win.calibrate", NULL);
}

static GtkWidget *remove_button_new(TpDocument *document, guint setup)
{
    GtkWidget *button =
        tp_icon_button_new("user-trash-symbolic", _("Calibrate again without this assembly"), NULL);
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    g_object_set_data(G_OBJECT(button), "tp-setup", GUINT_TO_POINTER(setup));
    g_signal_connect_object(button, "clicked", G_CALLBACK(remove_setup), document, 0);
    return button;
}

static void add_tap_row(GtkGrid *grid, int row, const TpMeasurement *tap, TpTapCheck check)
{
    g_autofree char *file = tp_tap_name(tap);
    g_autofree char *name = check.agreement == TP_TAP_DISAGREES
                                ? g_strdup_printf(_("Disagrees: %s"), file)
                                : g_strdup(file);
    GtkWidget *label = tp_label_new(name, check.agreement == TP_TAP_DISAGREES ? "error" : NULL);
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "hexpand", TRUE, "tooltip-text", name,
                 NULL);
    gtk_grid_attach(grid, label, 0, row, 1, 1);
    const double errors[] = {check.frequency_error, check.real_error};
    for (int k = 0; k < 2; k++) {
        g_autofree char *text = tp_format_share_off(errors[k], k == 0);
        GtkWidget *cell = tp_label_new(text, "numeric");
        gtk_widget_set_halign(cell, GTK_ALIGN_END);
        gtk_grid_attach(grid, cell, k + 1, row, 1, 1);
    }
}

static gboolean has_check(const TpMachine *machine)
{
    gboolean has = FALSE;
    for (guint i = 0; i < machine->setups->len; i++)
        for (guint j = 0; j < tp_setups_at(machine->setups, i)->taps->len; j++)
            has |= !isnan(check_of(tp_setups_at(machine->setups, i), j).frequency_error);
    return has;
}

static void add_checks(GtkBox *box, TpDocument *document, const TpMachine *machine)
{
    tp_form_add_note(box, has_check(machine)
                              ? _("How far off each tap is when only the others predict it. Expect "
                                  "as much of a tool that was not tapped.")
                              : _("There is nothing to check against yet, so the curve for any "
                                  "other tool is a guess."));
    GtkGrid *grid = tp_form_add_table(
        box, document,
        (const char *[]){N_("Tap test"), N_("Frequency"), N_("Lowest real part"), NULL});
    gtk_grid_set_column_spacing(grid, 10);
    gtk_widget_set_halign(gtk_grid_get_child_at(grid, 0, 0), GTK_ALIGN_START);
    int row = 1;
    for (guint i = 0; i < machine->setups->len; i++) {
        const TpSetup *setup = tp_setups_at(machine->setups, i);
        if (machine->setups->len > 1 && setup->taps->len > 0)
            gtk_grid_attach(grid, remove_button_new(document, i), 3, row, 1, (int)setup->taps->len);
        for (guint j = 0; j < setup->taps->len; j++)
            add_tap_row(grid, row++, tp_measurements_at(setup->taps, j), check_of(setup, j));
    }
}

static void build_summary(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    g_autoptr(GPtrArray) lines =
        tp_machine_summary(&tp_document_get_project(document)->base.machine);
    g_autofree char *text = tp_humanize_messages(lines, "\n", tp_document_get_unit(document));
    tp_form_add_note(box, text);
}

static void build(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    const TpMachine *machine = machine_of(project);
    gtk_box_set_spacing(box, 8);
    if (!machine) {
        tp_form_add_note(
            box, project->base.kind == TP_BASE_MEASURED
                     ? _("Nothing has checked this spindle. Calibrating shows how well each tap is "
                         "predicted from the others.")
                     : _("Tap the tip of the tool that is drawn, and Toolpoint learns the spindle "
                         "and the joint from it. Each further tool improves them."));
        return;
    }
    if (tp_calibration_lacks_taps(project))
        gtk_box_append(box, tp_wrapped_label_new(_("This project has a tap that the machine has "
                                                   "not learnt from. Calibrate again to add it."),
                                                 "caution"));
    add_checks(box, document, machine);
    g_autoptr(TpMessage) advice = tp_advice_message(machine);
    g_autofree char *text = tp_humanize_cause(advice, tp_document_get_unit(document));
    tp_form_add_note(box, text);
    tp_form_add_expander(box, document, _("What was learnt"), signature, build_summary, NULL);
}

void tp_calibration_group_add(GtkBox *column, TpFitJob *job)
{
    static const TpFitBarType calibrating = {N_("Calibrate from All Taps"), "win.calibrate",
                                             has_taps};
    GtkBox *group = tp_form_add_group(
        column, _("Calibration"),
        tp_icon_button_new("list-add-symbolic", _("Add a tap test"), "win.add-tap"));
    gtk_box_append(group, tp_fit_bar_new(job, &calibrating));
    gtk_box_append(group,
                   tp_form_dynamic_new(tp_fit_job_get_document(job), signature, build, NULL));
}
