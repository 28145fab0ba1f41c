#include "app/panels/camera_panel.h"

#include "core/base/files.h"
#include "core/view/optics.h"
#include "core/view/values.h"
#include "scenes/catalog.h"

#include <stdio.h>
#include <string.h>

static Camera base_camera(const PanelContext *context) {
    return view_base_camera(session_view(context->session), session_context(context->session));
}

static void build_heading(const PanelContext *context) {
    Session *session = context->session;
    const float right = ui_cursor().x + ui_room();
    ui_push_font(FONT_TITLE);
    ui_text(ui_color(context->theme->accent), "Frusta");
    ui_pop_font();
    const float width = ui_text_width("Keys (H)") + 16 * context->scale;
    ui_same_line(0);
    ui_same_line(right - ui_cursor().x - width);
    if (ui_button("Keys (H)", width, session->help_open)) {
        session->help_open = !session->help_open;
    }
}

static void build_scene_menu(const PanelContext *context) {
    Session *session = context->session;
    const Exhibit *shown = session->plan.panes[0].exhibit;
    const float width = widget_row(context, "Scene", "Drop a model file on the window to open it.");
    ui_push_id(OPTION_SCENE);
    if (ui_menu_begin(width, exhibit_title(shown))) {
        for (size_t i = 0; catalog_entry(i); i++) {
            const CatalogEntry *entry = catalog_entry(i);
            if (ui_menu_item(entry->name, entry->description,
                             !shown->is_file && strcmp(entry->name, shown->name) == 0)) {
                session_choose_scene(session, entry->name);
            }
        }
        const char *path = session->setup.model_path;
        if (path && ui_menu_item(file_name(path), "read the file again", shown->is_file)) {
            session_open_model(session, path);
        }
        ui_menu_end();
    }
    ui_pop_id();
}

static void build_layouts(const PanelContext *context) {
    static const char *const LABELS[] = {"Split", "Camera", "Observer", "Quad"};
    int chosen = 0;
    while (LAYOUT_CHOICES[chosen].value != (int)context->session->setup.layout) {
        chosen++;
    }
    const int pressed = widget_segments(context, ui_room(), LABELS, COUNT_OF(LABELS), chosen);
    if (pressed != NONE) {
        session_set_layout(context->session, (Layout)LAYOUT_CHOICES[pressed].value);
    }
}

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

static void build_angle(const PanelContext *context, const Camera *camera) {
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

void camera_panel_common(const PanelContext *context) {
    build_heading(context);
    build_scene_menu(context);
    build_layouts(context);
    ui_space((UiPoint){0, context->scale});
    build_projection(context);
    const Camera camera = base_camera(context);
    build_angle(context, &camera);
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
}

static void build_pose(const PanelContext *context, const Camera *camera) {
    static const char *const ACTIONS[] = {"Front", "Side", "Top", "Frame all", "Reset"};
    static const Vec3 SIDES[] = {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}};
    const Pose pose = camera->pose;
    const Vec3 at = vec3_along(pose.eye, pose.axes.w, -pose.distance);
    const double speed = pose.distance / 300;
    option_numbers(context, &(NumberRow){"Eye", OPTION_EYE,
                                         (const double[]){pose.eye.x, pose.eye.y, pose.eye.z},
                                         .speed = speed, .format = "%.4g"});
    option_numbers(context,
                   &(NumberRow){"Target", OPTION_TARGET, (const double[]){at.x, at.y, at.z},
                                .speed = speed, .format = "%.4g"});
    option_numbers(context, &(NumberRow){"Up", OPTION_UP, .speed = 0.005, .format = "%.3g"});
    option_numbers(context, &(NumberRow){"Orbit", OPTION_ORBIT, .speed = 0.3, .format = "%.1f°"});
    option_numbers(context, &(NumberRow){"Yaw", OPTION_YAW, NULL, -180, 180, .format = "%.1f°"});
    option_numbers(context,
                   &(NumberRow){"Pitch", OPTION_PITCH, NULL, -180, 180, .format = "%.1f°"});
    option_numbers(context, &(NumberRow){"Roll", OPTION_ROLL, NULL, -180, 180, .format = "%.1f°"});
    const int pressed = widget_segments(context, ui_room(), ACTIONS, COUNT_OF(ACTIONS), NONE);
    if (pressed >= (int)COUNT_OF(SIDES)) {
        (pressed == COUNT_OF(SIDES) ? session_frame_all : session_reset)(context->session);
    } else if (pressed != NONE) {
        session_look_from(context->session, SIDES[pressed]);
    }
}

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
        const double fx = view->size[0] / width;
        const double fy = view->size[1] / height;
        const double intrinsics[] = {fx, fy, -camera->window.left * fx - 0.5,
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

static void build_guides(const PanelContext *context) {
    option_switch(context, "Vanishing points and horizon", OPTION_VANISHING);
    option_switch(context, "Rays and the picture on its plane", OPTION_RAYS);
    option_switch(context, "Outlines from 1:1 to 32:9", OPTION_OUTLINES);
}

void camera_panel_sections(const PanelContext *context) {
    const Camera camera = base_camera(context);
    if (ui_section("Pose")) {
        build_pose(context, &camera);
    }
    if (ui_section("Lens")) {
        build_lens(context, &camera);
    }
    if (ui_section("Window and viewport")) {
        build_window(context, &camera);
    }
    if (ui_section("Guides")) {
        build_guides(context);
    }
}
