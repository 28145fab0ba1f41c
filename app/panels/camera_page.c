#include "app/panels/pages.h"
#include "app/session/documents.h"
#include "app/session/lessons.h"
#include "core/camera/optics.h"

static void angle_row_build(const PanelContext *context) {
    const View *view = session_view(context->session);
    OptionId id = view_has(view, OPTION_HFOV) ? OPTION_HFOV : OPTION_FOV;
    id = view_has(view, OPTION_FOCAL_LENGTH) ? OPTION_FOCAL_LENGTH : id;
    option_control(context, projection_mapping(view->camera.projection) == MAPPING_PARALLEL
                                ? OPTION_HEIGHT
                                : id);
}

static void build_shapes(const PanelContext *context) {
    enum { OFFERED = 4 };
    Session *session = context->session;
    View view = *session_view(session);
    const bool fixed = VIEW_HAS_ANY(&view, OPTION_ASPECT, WINDOW_OPTIONS) || view.inspect.outlines;
    const double aspect = panel_camera(context).aspect;
    const char *labels[OFFERED + 1] = {[OFFERED] = "Fill"};
    int chosen = fixed ? NONE : OFFERED;
    for (int i = 0; i < OFFERED; i++) {
        labels[i] = COMMON_ASPECTS[i].name;
        chosen = fixed && fabs(COMMON_ASPECTS[i].ratio - aspect) < 1e-6 ? i : chosen;
    }
    ui_disable_begin(comparison_varies(&session->setup.comparison, OPTIONS(OPTION_ASPECT)));
    const int pressed =
        widget_segments(context, widget_row(context, "", NULL), labels, OFFERED + 1, chosen);
    ui_tooltip("Take the shape of the pane");
    ui_disable_end();
    if (pressed == OFFERED) {
        view_make_plain(&view, session_context(session));
        VIEW_FORGET(&view, OPTION_ASPECT, OPTION_OUTLINES);
        session_set_view(session, &view);
    } else if (pressed != NONE) {
        option_type(context, OPTION_ASPECT, labels[pressed]);
    }
}

static void build_infinite_far(const PanelContext *context, const Camera *camera) {
    ui_disable_begin(camera->mapping == MAPPING_PARALLEL);
    option_checkbox(context, "Infinite far", isinf(camera->zfar), OPTION_FAR, "inf");
    ui_disable_end();
}

void camera_page_build(const PanelContext *context) {
    Session *session = context->session;
    if (!session->preferences.has_started) {
        if (ui_button("Start here: the first lesson →", ui_room(), true)) {
            session_open_built_in_lesson(session, 0);
        }
        widget_gap(context);
    }
    scene_row_build(context);
    perspective_switch_build(context);
    angle_row_build(context);
    option_control(context, OPTION_ASPECT);
    build_shapes(context);
    OPTION_CONTROLS(context, OPTION_NEAR, OPTION_FAR);
    if (view_has(session_view(session), OPTION_POINT)) {
        widget_gap(context);
        point_page_build(context);
    }
}

void projection_page_build(const PanelContext *context) {
    option_control(context, OPTION_PROJECTION);
    const Projection projection = session_view(context->session)->camera.projection;
    if (projection == PROJECTION_OBLIQUE) {
        option_control(context, OPTION_OBLIQUE_RATIO);
    }
    if (projection_is_oblique(projection)) {
        option_control(context, OPTION_OBLIQUE_ANGLE);
    }
    OPTION_CONTROLS(context, OPTION_API, OPTION_REVERSED_Z);
    ui_same_line(16 * context->scale);
    const Camera camera = panel_camera(context);
    build_infinite_far(context, &camera);
}

void guides_page_build(const PanelContext *context) {
    layout_row_build(context);
    const View *view = session_view(context->session);
    if (view->output.layout == LAYOUT_SECTION) {
        OPTION_CONTROLS(context, SECTION_OPTIONS);
    }
    option_control(context, OPTION_DIMENSIONS);
    if (view->inspect.dimensions) {
        option_control(context, OPTION_DIMENSIONS_OF);
    }
    OPTION_CONTROLS(context, OPTION_VANISHING, OPTION_RAYS, OPTION_OUTLINES);
    option_checkbox(context, "The eye's cone of vision", view_has(view, OPTION_CONE), OPTION_CONE,
                    "human");
    if (view_has(view, OPTION_CONE)) {
        option_control(context, OPTION_CONE);
    }
}
