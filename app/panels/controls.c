#include "app/panels/controls.h"

#include "app/panels/pages.h"
#include "core/view/values.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

// Dragging a length moves it by this share of the distance to the target for each pixel.
#define LENGTH (-1)

static const NumberRow ROWS[OPTION_COUNT] = {
    [OPTION_EYE] = {"Eye", .speed = LENGTH},
    [OPTION_TARGET] = {"Target", .speed = LENGTH},
    [OPTION_UP] = {"Up", .speed = 0.005, .format = "%.3g"},
    [OPTION_DISTANCE] = {"Distance", .speed = LENGTH},
    [OPTION_ORBIT] = {"Orbit", .speed = 0.3, .format = "%.1f°"},
    [OPTION_YAW] = {"Yaw", .low = -180, .high = 180, .format = "%.1f°"},
    [OPTION_PITCH] = {"Pitch", .low = -180, .high = 180, .format = "%.1f°"},
    [OPTION_ROLL] = {"Roll", .low = -180, .high = 180, .format = "%.1f°"},
    [OPTION_PROJECTION] = {.label = "Kind"},
    [OPTION_FOV] = {"FOV", .low = 1, .high = 170, .format = "%.1f° vertical"},
    [OPTION_HFOV] = {"FOV", .low = 1, .high = 170, .format = "%.1f° horizontal"},
    [OPTION_FOCAL_LENGTH] = {"Lens", .low = 8, .high = 600, .logarithmic = true,
                             .format = "%.1f mm"},
    [OPTION_SHIFT] = {"Shift", .speed = 0.003, .format = "%.3f"},
    [OPTION_INTRINSICS] = {"Intrinsics", .speed = 1},
    [OPTION_OBLIQUE_RATIO] = {"Ratio", .low = 0, .high = 1.5, .format = "%.2f"},
    [OPTION_OBLIQUE_ANGLE] = {"Angle", .low = -180, .high = 180, .format = "%.0f°"},
    [OPTION_KEEP_SIZE] = {.label = "Keep size"},
    [OPTION_DOLLY_ZOOM] = {"Dolly zoom", .low = 0, .high = 1, .format = "%.3f"},
    [OPTION_FAR] = {"Far", .format = "%.5g"},
    [OPTION_API] = {.label = "Clip space"},
    [OPTION_REVERSED_Z] = {.label = "Reversed z"},
    [OPTION_DEPTH_FORMAT] = {.label = "Format"},
    [OPTION_VIEWPORT] = {"Viewport", .speed = 2, .format = "%.0f"},
    [OPTION_ASPECT] = {"Aspect", .low = 0.25, .high = 4, .logarithmic = true, .format = "%.3f"},
    [OPTION_F_STOP] = {"Aperture", .low = 0.7, .high = 32, .logarithmic = true, .format = "f/%.1f"},
    [OPTION_VANISHING] = {.label = "Vanishing points and horizon"},
    [OPTION_OUTLINES] = {.label = "Outlines from 1:1 to 32:9"},
    [OPTION_RAYS] = {.label = "Rays and the picture on its plane"},
    [OPTION_STAGE] = {"Stage", .low = 0, .high = STAGE_IMAGE, .format = "%.2f"},
    [OPTION_POINT] = {"Point P", .speed = LENGTH},
    [OPTION_TINT] = {.label = "Colour by"},
    [OPTION_TRIANGLE] = {"Triangle", .speed = 0.1, .format = "%.0f"},
    [OPTION_CLIP_STEP] = {"Planes", .low = 0, .high = 6, .format = "%.0f of 6"},
    [OPTION_CLIP_PLANE] = {"Plane", .speed = 0.005, .format = "%.2f"},
    [OPTION_SECOND_CLIP_PLANE] = {"Plane", .speed = 0.005, .format = "%.2f"},
    [OPTION_CLIP_BOX] = {"Box", .speed = LENGTH, .format = "%.3g"},
    [OPTION_TRANSLATE] = {"Translate", .speed = LENGTH, .format = "%.2f"},
    [OPTION_ROTATE] = {"Rotate", .speed = 0.5, .format = "%.0f°"},
    [OPTION_SCALE] = {"Scale", .speed = 0.01, .format = "%.2f"},
    [OPTION_SHEAR] = {"Shear", .speed = 0.01, .format = "%.2f"},
    [OPTION_MOVE_WORLD] = {.label = "Move the world, not the camera"},
    [OPTION_CORNERS] = {"Corners", .speed = 0.02, .format = "%.2f"},
    [OPTION_LOD_ERROR] = {"LOD error", .low = 0, .high = 8, .format = "%.1f px"},
    [OPTION_NO_CULL] = {.label = "No culling"},
};

static void put_vec3(double *values, Vec3 v) {
    memcpy(values, &v, sizeof v);
}

// What the camera uses for an option that may have been left to Frusta. False for the field itself.
static bool value_in_use(const View *view, const Camera *camera, OptionId id, double *values) {
    const Pose pose = camera->pose;
    const Point size = {window_width(camera->window), window_height(camera->window)};
    const Point centre = window_centre(camera->window);
    const double to_angles = camera->mapping == MAPPING_PARALLEL ? 1 / pose.distance : 1;
    switch (id) {
    case OPTION_EYE:
    case OPTION_TARGET:
        put_vec3(values, vec3_along(pose.eye, pose.axes.w, id == OPTION_EYE ? 0 : -pose.distance));
        return true;
    case OPTION_FOV:
    case OPTION_HFOV:
        values[0] = 2 * mapping_angle(camera->mapping, id == OPTION_FOV,
                                      to_angles * (id == OPTION_FOV ? size.y : size.x) / 2);
        return true;
    case OPTION_SHIFT:
        memcpy(values, &(Point){centre.x / size.x, centre.y / size.y}, sizeof(Point));
        return true;
    case OPTION_INTRINSICS:
        values[0] = view->size[1] * camera->aspect / size.x;
        values[1] = view->size[1] / size.y;
        values[2] = (view->size[0] - 1) / 2 - centre.x * values[0];
        values[3] = camera->window.top * values[1] - 0.5;
        return true;
    case OPTION_VIEWPORT:
        memcpy(values, (const Rect[]){view_area(view)}, sizeof(Rect));
        return !view_has(view, id);
    default:
        break;
    }
    const struct {
        OptionId id;
        double value;
    } singles[] = {{OPTION_DISTANCE, pose.distance},
                   {OPTION_FOCAL_LENGTH, view->sensor[0] / (size.x * to_angles)},
                   {OPTION_HEIGHT, camera_height_at_target(camera)},
                   {OPTION_NEAR, camera->znear},
                   {OPTION_FAR, camera->zfar},
                   {OPTION_ASPECT, camera->aspect},
                   {OPTION_FOCUS, camera->focus},
                   {OPTION_F_STOP, view->f_stop > 0 ? view->f_stop : 32}};
    for (size_t i = 0; i < COUNT_OF(singles); i++) {
        if (singles[i].id == id) {
            values[0] = singles[i].value;
            return true;
        }
    }
    return false;
}

static void build_numbers(const PanelContext *context, NumberRow row) {
    const View *view = session_view(context->session);
    const Camera camera = panel_camera(context);
    const OptionId id = row.option;
    double values[VALUE_MAX_NUMBERS] = {0};
    row.shown = value_in_use(view, &camera, id, values) ? values : NULL;
    row.format = row.format ? row.format : "%.4g";
    if (row.speed == LENGTH || (row.speed == 0 && option_info(id)->count > 1)) {
        row.speed = camera.pose.distance / 300;
    } else if (row.speed == 0) {
        row.speed = isinf(values[0]) ? 0 : fmax(fabs(values[0]), camera.pose.distance / 200) / 150;
    }
    if ((id == OPTION_FOV || id == OPTION_HFOV) &&
        mapping_is_curved_along(camera.mapping, id == OPTION_FOV)) {
        row.high = mapping_widest_angle(camera.mapping, id == OPTION_FOV);
    }
    if (id == OPTION_F_STOP && !view_has(view, id)) {
        row.format = "all sharp";
    }
    ui_disable_begin(isinf(values[0]));
    option_numbers(context, &row);
    ui_disable_end();
}

static void build_projection_menu(const PanelContext *context, const char *label) {
    static const char *const FAMILIES[] = {
        [MAPPING_PERSPECTIVE] = "perspective", [MAPPING_PARALLEL] = "parallel"};
    Session *session = context->session;
    const Projection current = session_view(session)->projection;
    const Choice *choices = option_info(OPTION_PROJECTION)->choices;
    if (ui_menu_begin(widget_row(context, label, "--projection"),
                      choice_name(choices, (int)current))) {
        for (const Choice *choice = choices; choice->name; choice++) {
            const Mapping mapping = projection_mapping((Projection)choice->value);
            if (ui_menu_item(choice->name,
                             mapping_is_curved(mapping) ? "curved" : FAMILIES[mapping],
                             choice->value == (int)current)) {
                session_set_projection(session, (Projection)choice->value);
            }
        }
        ui_menu_end();
    }
}

static void build_choice(const PanelContext *context, const char *label, OptionId id) {
    static const char *const SEGMENTS[OPTION_COUNT][3] = {
        [OPTION_API] = {"Vulkan", "Direct3D", "OpenGL"},
        [OPTION_FIT] = {"Letterbox", "Crop", "Stretch"},
        [OPTION_DEPTH_FORMAT] = {"D32F", "D24", "D16"},
        [OPTION_SHOW] = {"Colour", "Stored", "Linear"}};
    ui_push_id((int)id);
    if (SEGMENTS[id][0]) {
        option_segments(context, label, id, SEGMENTS[id], 3);
    } else if (id == OPTION_PROJECTION) {
        build_projection_menu(context, label);
    } else {
        option_menu(context, label, id);
    }
    ui_pop_id();
}

void option_control(const PanelContext *context, OptionId id) {
    const Option *option = option_info(id);
    char label[32];
    snprintf(label, sizeof label, "%c%s", toupper(option->name[0]), option->name + 1);
    NumberRow row = ROWS[id];
    row.option = id;
    row.label = row.label ? row.label : label;
    ui_disable_begin(comparison_varies(&context->session->setup.comparison, UINT64_C(1) << id));
    if (option->type == VALUE_FLAG) {
        option_switch(context, row.label, id);
    } else if (option->type == VALUE_CHOICE) {
        build_choice(context, row.label, id);
    } else if (id == OPTION_SELECT) {
        object_menu_build(context);
    } else if (option->count > 0) {
        build_numbers(context, row);
    }
    ui_disable_end();
}

void option_controls(const PanelContext *context, const OptionId *ids) {
    for (; *ids != OPTION_COUNT; ids++) {
        option_control(context, *ids);
    }
}

void perspective_switch_build(const PanelContext *context) {
    static const char *const LABELS[] = {"Perspective", "Orthographic"};
    Session *session = context->session;
    ui_disable_begin(comparison_varies(&session->setup.comparison, OPTION_BIT(PROJECTION)));
    const int pressed = widget_segments(context, ui_room(), LABELS, COUNT_OF(LABELS),
                                        (int)projection_mapping(session_view(session)->projection));
    if (pressed != NONE) {
        session_set_projection(session, (Projection)pressed);
    }
    ui_disable_end();
}
