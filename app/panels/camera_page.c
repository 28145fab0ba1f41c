#include "app/panels/pages.h"

#include "core/view/values.h"

#include <stdio.h>
#include <string.h>

static void build_projection(const PanelContext *context) {
    static const char *const LABELS[] = {"Perspective", "Orthographic"};
    static const char *const FAMILIES[] = {
        [MAPPING_PERSPECTIVE] = "perspective", [MAPPING_PARALLEL] = "parallel"};
    Session *session = context->session;
    const Projection current = session_view(session)->projection;
    const Choice *choices = option_info(OPTION_PROJECTION)->choices;
    ui_disable_begin(comparison_varies(&session->setup.comparison, OPTION_BIT(PROJECTION)));
    const int pressed = widget_segments(context, ui_room(), LABELS, COUNT_OF(LABELS),
                                        (int)projection_mapping(current));
    if (pressed != NONE) {
        session_set_projection(session, (Projection)pressed);
    }
    const float width = widget_row(context, "Kind", "--projection");
    ui_push_id(OPTION_PROJECTION);
    if (ui_menu_begin(width, choice_name(choices, (int)current))) {
        for (const Choice *choice = choices; choice->name; choice++) {
            const Projection projection = (Projection)choice->value;
            const Mapping mapping = projection_mapping(projection);
            if (ui_menu_item(choice->name,
                             mapping_is_curved(mapping) ? "curved" : FAMILIES[mapping],
                             projection == current)) {
                session_set_projection(session, projection);
            }
        }
        ui_menu_end();
    }
    ui_pop_id();
    ui_disable_end();
}

void angle_row_build(const PanelContext *context, const Camera *camera) {
    const View *view = session_view(context->session);
    const double height = window_height(camera->window);
    if (camera->mapping == MAPPING_PARALLEL) {
        option_numbers(context, &(NumberRow){"Height", OPTION_HEIGHT, &height,
                                             .speed = height / 200, .format = "%.4g"});
    } else if (view_has(view, OPTION_FOCAL_LENGTH)) {
        option_numbers(context, &(NumberRow){"Lens", OPTION_FOCAL_LENGTH, NULL, 4, 600, true,
                                             .format = "%.1f mm"});
    } else {
        const bool vertical = !view_has(view, OPTION_HFOV);
        const double half = (vertical ? height : window_width(camera->window)) / 2;
        const double angle = 2 * lens_angle(camera->mapping, vertical, half);
        const double widest = lens_widest_angle(camera->mapping, vertical) -
                              (lens_is_curved_along(camera->mapping, vertical) ? 0 : 10);
        option_numbers(context,
                       &(NumberRow){"FOV", vertical ? OPTION_FOV : OPTION_HFOV, &angle, 1, widest,
                                    .format = vertical ? "%.1f° vertical" : "%.1f° horizontal"});
    }
}

static void build_aspect(const PanelContext *context, const Camera *camera) {
    Session *session = context->session;
    View view = *session_view(session);
    const bool fixed = view_has_any(&view, OPTION_BIT(ASPECT) | WINDOW_OPTIONS) || view.outlines;
    char shown[48];
    snprintf(shown, sizeof shown, fixed ? "%.3f" : "%.3f, as the viewport", camera->aspect);
    for (size_t i = 0; fixed && i < COMMON_ASPECT_COUNT; i++) {
        if (fabs(COMMON_ASPECTS[i].ratio - camera->aspect) < 1e-9) {
            snprintf(shown, sizeof shown, "%s", COMMON_ASPECTS[i].name);
        }
    }
    const float width = widget_row(context, "Aspect", "--aspect: width over height");
    ui_push_id(OPTION_COUNT + OPTION_ASPECT);
    if (ui_menu_begin(width, shown)) {
        if (ui_menu_item("as the viewport", NULL, !fixed)) {
            view_make_plain(&view, session_context(session));
            view_forget(&view, OPTION_BIT(ASPECT) | OPTION_BIT(OUTLINES));
            session_set_view(session, &view);
        }
        for (size_t i = 0; i < COMMON_ASPECT_COUNT; i++) {
            if (ui_menu_item(COMMON_ASPECTS[i].name, NULL,
                             strcmp(shown, COMMON_ASPECTS[i].name) == 0)) {
                option_type(context, OPTION_ASPECT, COMMON_ASPECTS[i].name);
            }
        }
        ui_menu_end();
    }
    ui_pop_id();
}

static void build_depth(const PanelContext *context, const Camera *camera) {
    static const char *const APIS[] = {"Vulkan", "Direct3D", "OpenGL"};
    Session *session = context->session;
    const double radius = session_context(session)->subject.radius;
    option_numbers(context, &(NumberRow){"Near", OPTION_NEAR, &camera->znear,
                                         .speed = fmax(fabs(camera->znear), radius / 100) / 100,
                                         .format = "%.4g"});
    bool endless = isinf(camera->zfar);
    ui_disable_begin(endless);
    option_numbers(context,
                   &(NumberRow){"Far", OPTION_FAR, &camera->zfar,
                                .speed = endless ? 0 : fmax(fabs(camera->zfar), radius) / 250,
                                .format = "%.4g"});
    ui_disable_end();
    option_segments(context, "Clip space", OPTION_API, APIS, COUNT_OF(APIS));
    option_switch(context, "Reversed z", OPTION_REVERSED_Z);
    ui_same_line(16 * context->scale);
    ui_disable_begin(camera->mapping == MAPPING_PARALLEL);
    if (ui_checkbox("Infinite far", &endless)) {
        View view = *session_view(session);
        view_forget(&view, OPTION_BIT(FAR));
        if (endless) {
            view_set_number(&view, OPTION_FAR, INFINITY);
        }
        session_set_view(session, &view);
    }
    ui_disable_end();
}

void camera_page_build(const PanelContext *context) {
    build_projection(context);
    const Camera camera = panel_camera(context);
    angle_row_build(context, &camera);
    if (session_view(context->session)->projection == PROJECTION_OBLIQUE) {
        option_numbers(context,
                       &(NumberRow){"Ratio", OPTION_OBLIQUE_RATIO, NULL, 0, 1.5, .format = "%.2f"});
    }
    if (projection_is_oblique(session_view(context->session)->projection)) {
        option_numbers(context, &(NumberRow){"Angle", OPTION_OBLIQUE_ANGLE, NULL, -180, 180,
                                             .format = "%.0f°"});
    }
    build_aspect(context, &camera);
    build_depth(context, &camera);
    ui_space((UiPoint){0, context->scale});
    option_switch(context, "Vanishing points and horizon", OPTION_VANISHING);
    option_switch(context, "Rays and the picture on its plane", OPTION_RAYS);
    option_switch(context, "Outlines from 1:1 to 32:9", OPTION_OUTLINES);
}
