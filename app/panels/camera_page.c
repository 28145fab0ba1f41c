#include "app/panels/pages.h"
#include "core/camera/optics.h"

#include <stdio.h>
#include <string.h>

void angle_row_build(const PanelContext *context) {
    const View *view = session_view(context->session);
    OptionId id = view_has(view, OPTION_HFOV) ? OPTION_HFOV : OPTION_FOV;
    id = view_has(view, OPTION_FOCAL_LENGTH) ? OPTION_FOCAL_LENGTH : id;
    option_control(context, projection_mapping(view->camera.projection) == MAPPING_PARALLEL
                                ? OPTION_HEIGHT
                                : id);
}

static void build_aspect(const PanelContext *context, const Camera *camera) {
    Session *session = context->session;
    View view = *session_view(session);
    const bool fixed = VIEW_HAS_ANY(&view, OPTION_ASPECT, WINDOW_OPTIONS) || view.inspect.outlines;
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
            VIEW_FORGET(&view, OPTION_ASPECT, OPTION_OUTLINES);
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

static void build_infinite_far(const PanelContext *context, const Camera *camera) {
    ui_disable_begin(camera->mapping == MAPPING_PARALLEL);
    option_checkbox(context, "Infinite far", isinf(camera->zfar), OPTION_FAR, "inf");
    ui_disable_end();
}

void camera_page_build(const PanelContext *context) {
    perspective_switch_build(context);
    option_control(context, OPTION_PROJECTION);
    angle_row_build(context);
    const Projection projection = session_view(context->session)->camera.projection;
    if (projection == PROJECTION_OBLIQUE) {
        option_control(context, OPTION_OBLIQUE_RATIO);
    }
    if (projection_is_oblique(projection)) {
        option_control(context, OPTION_OBLIQUE_ANGLE);
    }
    const Camera camera = panel_camera(context);
    build_aspect(context, &camera);
    OPTION_CONTROLS(context, OPTION_NEAR, OPTION_FAR, OPTION_API, OPTION_REVERSED_Z);
    ui_same_line(16 * context->scale);
    build_infinite_far(context, &camera);
    widget_gap(context);
    OPTION_CONTROLS(context, OPTION_VANISHING, OPTION_RAYS, OPTION_OUTLINES);
}
