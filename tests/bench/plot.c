/* One frame of the plot with five noisy curves of 10,000 points, in each view. */
#include <stdio.h>

#include "bench/timing.h"
#include "draw/frf/frf-painter.h"
#include "support/support.h"

#define LIMIT_S 0.016

static const TpRect bounds = {0, 0, 1200, 400};

typedef struct {
    TpFrfPlot plot;
    cairo_t *cr;
} Frame;

static void draw_frame(gpointer data)
{
    const Frame *frame = data;
    g_auto(TpPen) pen = tp_pen_make(frame->cr, FALSE, NULL);
    tp_pen_ink(&pen, 0);
    cairo_paint(frame->cr);
    tp_frf_plot_draw(&frame->plot, &pen, bounds);
}

static void add_curves(TpFrfPlot *plot, double noise)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint k = 0; k < 5; k++) {
        g_autoptr(TpFrf) frf = tp_frf_new(10000);
        for (gsize i = 0; i < frf->count; i++) {
            const double f = 0.5 * (double)(i + 1), r = f / (800 + 600.0 * k);
            frf->frequency_hz[i] = f;
            frf->value[i] =
                1e-7 / (1 - r * r + 0.05 * I * r) +
                2e-6 * noise *
                    tp_complex(g_rand_double_range(rand, -1, 1), g_rand_double_range(rand, -1, 1));
        }
        g_autoptr(TpCurve) curve = tp_curve_new(frf);
        tp_frf_plot_add(plot, curve, "Simulated tap", k, FALSE);
    }
}

int main(void)
{
    static const double noises[] = {0.01, 0.1, 1};
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)bounds.width, (int)bounds.height);
    Frame frame = {.cr = cairo_create(surface)};
    double worst_s = 0;
    printf("median ms per frame; noise as a share of the peak\n%-16s %8g %8g %8g\n", "", noises[0],
           noises[1], noises[2]);
    for (TpPlotView view = TP_VIEW_REAL_IMAGINARY; view <= TP_VIEW_NYQUIST; view++) {
        printf("%-16s", tp_plot_view_names[view]);
        for (gsize i = 0; i < G_N_ELEMENTS(noises); i++) {
            tp_frf_plot_init(&frame.plot);
            frame.plot.view = view;
            add_curves(&frame.plot, noises[i]);
            tp_frf_plot_fit_frequency(&frame.plot);
            tp_frf_plot_fit_values(&frame.plot);
            const double seconds = tp_time(draw_frame, &frame).median_s;
            printf(" %8.1f", seconds * 1e3);
            worst_s = fmax(worst_s, seconds);
            tp_frf_plot_clear(&frame.plot);
        }
        printf("\n");
    }
    cairo_destroy(frame.cr);
    cairo_surface_destroy(surface);
    return worst_s > LIMIT_S;
}
