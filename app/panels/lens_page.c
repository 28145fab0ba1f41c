#include "app/panels/pages.h"

#include <stdio.h>

static void build_hold(const PanelContext *context) {
    static const char *const LABELS[] = {"Vertical", "Horizontal", "mm"};
    static const OptionId HELD[] = {OPTION_FOV, OPTION_HFOV, OPTION_FOCAL_LENGTH};
    View view = *session_view(context->session);
    const float width =
        widget_row(context, "Hold", "Which angle stays as the picture changes shape.");
    const int chosen = view_has(&view, OPTION_HFOV) + 2 * view_has(&view, OPTION_FOCAL_LENGTH);
    const int pressed = widget_segments(context, width, LABELS, COUNT_OF(LABELS), chosen);
    if (pressed != NONE) {
        view_hold(&view, session_context(context->session), HELD[pressed]);
        session_set_view(context->session, &view);
    }
}

static void build_lens(const PanelContext *context, const Camera *camera) {
    const View *view = session_view(context->session);
    angle_row_build(context, camera);
    build_hold(context);
    float width = widget_row(context, "Preset", NULL);
    ui_push_id(OPTION_COUNT + OPTION_FOCAL_LENGTH);
    if (ui_menu_begin(width, "lenses and eyes")) {
        option_preset_items(context, OPTION_FOCAL_LENGTH);
        option_preset_items(context, OPTION_HFOV);
        ui_menu_end();
    }
    ui_pop_id();
    char sensor[64];
    snprintf(sensor, sizeof sensor, "%g × %g mm", view->sensor[0], view->sensor[1]);
    width = widget_row(context, "Sensor", "Changes the angle of a lens that is held in mm.");
    ui_push_id(OPTION_SENSOR);
    if (ui_menu_begin(width, sensor)) {
        option_preset_items(context, OPTION_SENSOR);
        ui_menu_end();
    }
    ui_pop_id();

    ui_disable_begin(camera->mapping != MAPPING_PERSPECTIVE);
    option_numbers(context,
                   &(NumberRow){"Dolly zoom", OPTION_DOLLY_ZOOM, NULL, 0, 1, .format = "%.3f"});
    const double f_stop = view_has(view, OPTION_F_STOP) ? view->f_stop : 32;
    option_numbers(context, &(NumberRow){"Aperture", OPTION_F_STOP, &f_stop, 0.7, 32, true,
                                         .format = view->f_stop > 0 ? "f/%.1f" : "all sharp"});
    if (view_has(view, OPTION_F_STOP)) {
        option_numbers(context, &(NumberRow){"Focus", OPTION_FOCUS, &camera->focus,
                                             .speed = camera->focus / 200, .format = "%.4g"});
    }
    option_switch(context, "Pinhole", OPTION_PINHOLE);
    ui_disable_end();
    ui_same_line(12 * context->scale);
    option_switch(context, "Fog", OPTION_FOG);
    ui_same_line(12 * context->scale);
    option_switch(context, "Keep size", OPTION_KEEP_SIZE);
}

static void build_window(const PanelContext *context, const Camera *camera) {
    static const char *const FITS[] = {"Letterbox", "Crop", "Stretch"};
    const View *view = session_view(context->session);
    option_numbers(context, &(NumberRow){"Aspect", OPTION_ASPECT, &camera->aspect, 0.25, 4, true,
                                         .format = "%.3f"});
    option_segments(context, "Fit", OPTION_FIT, FITS, COUNT_OF(FITS));
    const Point centre = window_centre(camera->window);
    const double width = window_width(camera->window);
    const double height = window_height(camera->window);
    option_numbers(context, &(NumberRow){"Shift", OPTION_SHIFT,
                                         (const double[]){centre.x / width, centre.y / height},
                                         .speed = 0.003, .format = "%.3f"});
    ui_push_font(FONT_SMALL);
    if (camera->mapping == MAPPING_PERSPECTIVE) {
        const double fx = view->size[1] * camera->aspect / width;
        const double fy = view->size[1] / height;
        const double intrinsics[] = {fx, fy, (view->size[0] - 1) / 2 - centre.x * fx,
                                     camera->window.top * fy - 0.5};
        option_numbers(context, &(NumberRow){"Intrinsics", OPTION_INTRINSICS, intrinsics,
                                             .speed = 1, .format = "%.4g"});
    }
    const double whole[] = {0, 0, view->size[0], view->size[1]};
    option_numbers(context, &(NumberRow){"Viewport", OPTION_VIEWPORT,
                                         view_has(view, OPTION_VIEWPORT) ? NULL : whole, .speed = 2,
                                         .format = "%.0f"});
    ui_pop_font();
}

void lens_page_build(const PanelContext *context) {
    const Camera camera = panel_camera(context);
    build_lens(context, &camera);
    ui_space((UiPoint){0, context->scale});
    build_window(context, &camera);
}
