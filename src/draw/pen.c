#include "draw/pen.h"

#include <math.h>

#include "util/text.h"

#define RGB(hex)                                                                                   \
    {                                                                                              \
        (((hex) >> 16) & 255) / 255.0, (((hex) >> 8) & 255) / 255.0, ((hex)&255) / 255.0           \
    }

static const TpPalette *palette_for(gboolean dark)
{
    /* The series are Okabe and Ito's colours, which stay apart with any colour blindness. */
    static const TpPalette palettes[] = {
        {RGB(0xffffff),
         RGB(0x202428),
         RGB(0x1c71d8),
         RGB(0xc01c28),
         {RGB(0x0072b2), RGB(0xd55e00), RGB(0x009e73), RGB(0xcc79a7), RGB(0xe69f00), RGB(0x56b4e9),
          RGB(0x555555)}},
        {RGB(0x1e1e1e),
         RGB(0xf0f0f0),
         RGB(0x78aeed),
         RGB(0xff7b63),
         {RGB(0x56b4e9), RGB(0xe69f00), RGB(0x1fbf8f), RGB(0xcc79a7), RGB(0xf0e442), RGB(0xd55e00),
          RGB(0xbbbbbb)}},
    };
    return &palettes[dark ? 1 : 0];
}

TpPen tp_pen_make(cairo_t *cr, gboolean dark, const PangoFontDescription *font)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    /* Unhinted widths are the same at any scale, and in a file as on the screen. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);

    const TpPen pen = {cr, palette_for(dark), pango_layout_new(context), TRUE};
    g_object_unref(context);
    g_autoptr(PangoFontDescription) fallback = pango_font_description_from_string("Sans");
    pango_layout_set_font_description(pen.layout, font ? font : fallback);
    pango_layout_set_single_paragraph_mode(pen.layout, TRUE);
    pango_layout_set_ellipsize(pen.layout, PANGO_ELLIPSIZE_END);
    tp_pen_set_font_size(&pen, TP_FONT_SIZE, FALSE);
    return pen;
}

void tp_pen_clear(TpPen *pen)
{
    g_clear_object(&pen->layout);
}

void tp_pen_set_font_size(const TpPen *pen, double size, gboolean bold)
{
    g_autoptr(PangoFontDescription) font =
        pango_font_description_copy(pango_layout_get_font_description(pen->layout));
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(pen->layout, font);
}

TpColour tp_colour_mix(TpColour a, double share, TpColour b)
{
    return (TpColour){b.red + share * (a.red - b.red), b.green + share * (a.green - b.green),
                      b.blue + share * (a.blue - b.blue)};
}

void tp_pen_colour(const TpPen *pen, TpColour colour, double alpha)
{
    cairo_set_source_rgba(pen->cr, colour.red, colour.green, colour.blue, alpha);
}

void tp_pen_ink(const TpPen *pen, double strength)
{
    tp_pen_colour(pen, tp_colour_mix(pen->palette->ink, strength, pen->palette->paper), 1);
}

void tp_pen_line(const TpPen *pen, double x0, double y0, double x1, double y1)
{
    cairo_move_to(pen->cr, x0, y0);
    cairo_line_to(pen->cr, x1, y1);
}

void tp_pen_rounded(const TpPen *pen, TpRect rect, double radius)
{
    const double left = rect.x + radius, right = rect.x + rect.width - radius;
    const double top = rect.y + radius, bottom = rect.y + rect.height - radius;
    cairo_new_sub_path(pen->cr);
    cairo_arc(pen->cr, right, top, radius, -G_PI_2, 0);
    cairo_arc(pen->cr, right, bottom, radius, 0, G_PI_2);
    cairo_arc(pen->cr, left, bottom, radius, G_PI_2, G_PI);
    cairo_arc(pen->cr, left, top, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(pen->cr);
}

double tp_crisp(double coordinate)
{
    return floor(coordinate) + 0.5;
}

TpRect tp_pen_place_text(const TpPen *pen, const char *text, double x, double y, double across,
                         double down)
{
    int width, height;
    g_autofree char *line = tp_text_on_one_line(text);
    if (!g_str_equal(pango_layout_get_text(pen->layout), line))
        pango_layout_set_text(pen->layout, line, -1);
    pango_layout_get_pixel_size(pen->layout, &width, &height);
    return (TpRect){round(x - across * width), round(y - down * height), width, height};
}

TpRect tp_pen_text(const TpPen *pen, const char *text, double x, double y, double across,
                   double down)
{
    const TpRect box = tp_pen_place_text(pen, text, x, y, across, down);
    cairo_move_to(pen->cr, box.x, box.y);
    pango_cairo_show_layout(pen->cr, pen->layout);
    cairo_new_path(pen->cr);
    return box;
}

double tp_pen_text_width(const TpPen *pen, const char *text)
{
    return tp_pen_place_text(pen, text, 0, 0, 0, 0).width;
}

void tp_pen_limit_width(const TpPen *pen, double width)
{
    pango_layout_set_width(pen->layout, width > 0 ? (int)(width * PANGO_SCALE) : -1);
}

gboolean tp_rect_contains(TpRect rect, double x, double y)
{
    return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

TpRect tp_rect_grow(TpRect rect, double x_margin, double y_margin)
{
    return (TpRect){rect.x - x_margin, rect.y - y_margin, rect.width + 2 * x_margin,
                    rect.height + 2 * y_margin};
}
