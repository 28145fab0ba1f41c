#include "app/panels/pages.h"

#include "app/session/documents.h"
#include "core/camera/depth.h"

#include <stdio.h>

// A format has too many steps to draw, so the plot shows this many of them, evenly picked.
enum { STEPS_DRAWN = 40, CURVE_PIECES = 64 };

typedef struct {
    UiPoint at, size;
    DepthMapping mapping;
    DepthAxis axis;
} Plot;

static UiPoint point_for(const Plot *plot, double distance) {
    const double across = depth_axis_share(plot->axis, distance);
    return (UiPoint){plot->at.x + plot->size.x * (float)across,
                     plot->at.y +
                         plot->size.y * (float)(1 - depth_stored(plot->mapping, distance))};
}

// Integers are evenly spaced. Floats crowd toward 0, with as many in each halving as in the last.
static double drawn_step(DepthFormat format, int index) {
    if (format != DEPTH_D32F) {
        return (double)index / STEPS_DRAWN;
    }
    return ldexp(1 - (index % 4) / 8.0, -index / 4);
}

static void paint_plot(const PanelContext *context, const Plot *plot, DepthFormat format) {
    const Theme *theme = context->theme;
    const UiColor step_color = ui_color(color_faded(theme->series[1], 0.45));
    ui_paint_box(plot->at, plot->size, ui_color(theme->backdrop.background), 0);
    for (int i = 0; i <= STEPS_DRAWN; i++) {
        const double distance = depth_distance(plot->mapping, drawn_step(format, i));
        if (distance >= plot->axis.from && distance <= plot->axis.to) {
            const UiPoint on = point_for(plot, distance);
            ui_paint_line((UiPoint){plot->at.x, on.y},
                          (UiPoint){plot->at.x + 5 * context->scale, on.y}, step_color, 1);
            ui_paint_line(on, (UiPoint){on.x, plot->at.y + plot->size.y}, step_color, 1);
        }
    }
    for (int i = 0; i < CURVE_PIECES; i++) {
        ui_paint_line(
            point_for(plot, depth_axis_distance(plot->axis, pow((double)i / CURVE_PIECES, 2))),
            point_for(plot, depth_axis_distance(plot->axis, pow((i + 1.0) / CURVE_PIECES, 2))),
            ui_color(theme->accent), 1.8F * context->scale);
    }
}

void depth_plot_build(const PanelContext *context) {
    const Pane *pane = session_pane(context->session);
    const Camera *camera = &pane->camera;
    Plot plot = {ui_cursor(),
                 {ui_room(), roundf(92 * context->scale)},
                 depth_mapping_of(camera),
                 depth_axis(camera->znear, camera->finite_far)};
    paint_plot(context, &plot, camera->depth_format);
    ui_space(plot.size);
    double distance =
        view_has(&pane->view, OPTION_POINT)
            ? camera_depth(camera, camera_from_world(camera, pane->view.inspect.point))
            : camera->pose.distance;
    UiPoint pointer;
    if (ui_hovered(&pointer)) {
        distance = depth_axis_distance(plot.axis, (pointer.x - plot.at.x) / plot.size.x);
    }
    distance = clamp(distance, plot.axis.from, plot.axis.to);
    const UiPoint on = point_for(&plot, distance);
    const float dot = 3 * context->scale;
    ui_paint_box((UiPoint){on.x - dot, on.y - dot}, (UiPoint){2 * dot, 2 * dot},
                 ui_color(context->theme->text), dot);

    char text[192];
    snprintf(text, sizeof text,
             "Stored depth from %.4g to %.6g%s. Lines are a sample of the format's steps.",
             plot.axis.from, plot.axis.to, plot.axis.logarithmic ? ", log scale" : "");
    widget_note(context, text);
    snprintf(text, sizeof text, "At %.4g it resolves %.3g", distance,
             depth_gap(plot.mapping, camera->depth_format, distance));
    ui_text(ui_color(context->theme->text), text);
    ui_tooltip("The smallest gap between two surfaces that gives them different depths. Point at "
               "the plot for other distances.");
}

static void compare_formats(Session *session) {
    Comparison comparison = {0};
    Error unused;
    session_choose_scene(session, "z-fighting");
    session_set_layout(session, LAYOUT_CAMERA);
    comparison_add(&comparison, "depth-format=d16,d24,d32f", &unused);
    comparison_add(&comparison, "reversed-z=off,on", &unused);
    session_compare(session, &comparison, false);
}

void depth_page_build(const PanelContext *context) {
    OPTION_CONTROLS(context, OPTION_SHOW, OPTION_DEPTH_FORMAT, OPTION_NEAR, OPTION_REVERSED_Z);
    ui_same_line(12 * context->scale);
    option_value_switch(context, "Keep z itself", OPTION_MISTAKE, "keep-z");
    ui_tooltip("Store z in place of pseudo-depth. Try it on the scene \"crossing\".");
    depth_plot_build(context);
    Session *session = context->session;
    const bool plotted = session_view(session)->output.layout == LAYOUT_DEPTH;
    if (ui_button("Show the plot as a figure", ui_room(), plotted)) {
        session_set_layout(session, plotted ? LAYOUT_SPLIT : LAYOUT_DEPTH);
    }
    if (ui_button("Measure z-fighting in every format", ui_room(), false)) {
        compare_formats(context->session);
    }
}
