#include "app/picture/handles.h"

#include "core/camera/formulas.h"
#include "core/camera/optics.h"

#include <stdio.h>

// As shares of the observer's shorter side.
static const double APART = 0.034;
static const double UP_LENGTH = 0.15;

static const struct {
    const char *name;
    unsigned parts;
    Point sides[3]; // where on the window it may sit, from -1 to 1, in order of preference
} KINDS[HANDLE_COUNT] = {
    [HANDLE_EYE] = {"eye", .parts = PART_EYE | PART_U | PART_V | PART_W},
    [HANDLE_TARGET] = {"target", .parts = PART_U | PART_V | PART_W},
    [HANDLE_UP] = {"up", .parts = PART_U | PART_V},
    [HANDLE_FOV] = {"fov", PART_FOV, {{0, 1}, {0, -1}, {0, 1}}},
    [HANDLE_ASPECT] = {"aspect", PART_ASPECT, {{1, 0}, {-1, 0}, {1, 0}}},
    [HANDLE_SHIFT] = {"shift", .parts = PART_SHIFT},
    [HANDLE_FAR] = {"far", PART_FAR, {{0, -1}, {-1, 0}, {0, 0}}},
    [HANDLE_NEAR] = {"near", PART_NEAR, {{0, -1}, {-1, 0}, {0, 0}}},
};

const char *handle_name(HandleId id) {
    return KINDS[id].name;
}

unsigned handle_parts(HandleId id) {
    return id < HANDLE_COUNT ? KINDS[id].parts : 0;
}

static bool place(Handles *handles, HandleId id, Vec3 world) {
    const double apart = APART * fmin(handles->rect.width, handles->rect.height);
    const Rect room = rect_inset(handles->rect, 4);
    Handle *handle = &handles->items[id];
    Point at;
    if (!camera_project(&handles->observer, world, &at)) {
        return false;
    }
    handle->world = world;
    handle->anchor = handle->at = (Point){at.x + handles->rect.x, at.y + handles->rect.y};
    // Outward along a spiral, until it is clear of the others.
    for (int i = 0; i < 24 && handle_at(handles, handle->at, apart) != HANDLE_COUNT; i++) {
        const double reach = apart * (1.3 + i / 8.0);
        handle->at = (Point){handle->anchor.x + reach * sin(i), handle->anchor.y + reach * cos(i)};
    }
    handle->present = rect_contains(room, handle->anchor) && rect_contains(room, handle->at);
    return handle->present;
}

// A handle of the lens comes nearer the eye until it is in view. That of a plane stays on it.
static void place_on_volume(Handles *handles, HandleId id, const Camera *camera) {
    const bool of_plane = id == HANDLE_NEAR || id == HANDLE_FAR;
    for (int i = 0; i < (of_plane ? 3 : 150); i++) {
        const int steps = i / 3;
        const Point side = KINDS[id].sides[i % 3];
        Handle *handle = &handles->items[id];
        handle->depth = id == HANDLE_NEAR ? camera->znear
                                          : camera->znear + (camera->finite_far - camera->znear) *
                                                                pow(0.75, steps);
        handle->on_window = window_point(camera->window, side.x, side.y);
        if (place(handles, id, camera_volume_point(camera, side.x, side.y, handle->depth))) {
            return;
        }
    }
}

Handles handles_find(const Plan *plan, const Observer *observer) {
    Handles handles = {.rect = plan->observer};
    const Observed observed = plan_observed(plan);
    const Pane *pane = observed.panes;
    const Camera *camera = &pane->camera;
    // Compared cameras, a stage and a dolly zoom are not the view itself.
    if (plan->observer.width < 1 || plan->observer.height < 1 || observed.morphs ||
        pane->label[0] || pane->view.camera.dolly_zoom > 0) {
        return handles;
    }
    handles.observer = observer_camera(observer);
    const Pose pose = camera->pose;
    const GlCall look = gl_look_at_call(camera, view_up(&pane->view));
    const Vec3 up = vec3_unit((Vec3){look.arguments[6], look.arguments[7], look.arguments[8]});
    const double per_pixel = -camera_from_world(&handles.observer, pose.eye).z *
                             window_height(handles.observer.window) / handles.rect.height;
    place(&handles, HANDLE_EYE, pose.eye);
    place(&handles, HANDLE_TARGET, pose_target(pose));
    place(&handles, HANDLE_UP,
          vec3_along(pose.eye, up,
                     UP_LENGTH * fmin(handles.rect.width, handles.rect.height) * per_pixel));
    for (HandleId id = HANDLE_FOV; !mapping_is_curved(camera->mapping) && id < HANDLE_COUNT; id++) {
        if (id != HANDLE_FAR || !isinf(camera->zfar)) {
            place_on_volume(&handles, id, camera);
        }
    }
    for (int i = 0; !mapping_is_curved(camera->mapping) && i < 4; i++) {
        Point at;
        handles.spills = handles.spills ||
                         !camera_project(&handles.observer,
                                         camera_volume_point(camera, i % 2 ? 1 : -1, i < 2 ? 1 : -1,
                                                             camera->finite_far),
                                         &at) ||
                         !rect_contains(handles.observer.viewport, at);
    }
    return handles;
}

HandleId handle_at(const Handles *handles, Point at, double reach) {
    HandleId nearest = HANDLE_COUNT;
    for (HandleId id = 0; id < HANDLE_COUNT; id++) {
        const Handle *handle = &handles->items[id];
        const double distance = hypot(handle->at.x - at.x, handle->at.y - at.y);
        if (handle->present && distance < reach) {
            reach = distance;
            nearest = id;
        }
    }
    return nearest;
}

static void describe(char *text, size_t size, const Handles *handles, const Camera *camera,
                     HandleId id) {
    const Vec3 world = handles->items[id].world;
    const Vec3 p = id == HANDLE_UP ? vec3_unit(vec3_sub(world, camera->pose.eye)) : world;
    const Vec3 shown = vec3_snap_to_zero(p, 1e9 * vec3_length(p));
    const Point centre = window_centre(camera->window);
    const Point window = {window_width(camera->window), window_height(camera->window)};
    if (id <= HANDLE_UP) {
        snprintf(text, size, "%s %.3g, %.3g, %.3g", KINDS[id].name, shown.x, shown.y, shown.z);
    } else if (id == HANDLE_FOV && camera->mapping == MAPPING_PARALLEL) {
        snprintf(text, size, "height %.4g", window.y);
    } else if (id == HANDLE_FOV) {
        snprintf(text, size, "field of view %.1f°", optics_field_of_view(camera).vertical);
    } else if (id == HANDLE_SHIFT) {
        snprintf(text, size, "shift %.2f, %.2f", centre.x / window.x, centre.y / window.y);
    } else {
        snprintf(text, size, "%s %.4g", KINDS[id].name,
                 id == HANDLE_ASPECT ? camera->aspect : handles->items[id].depth);
    }
}

void handles_draw(Labels *labels, const Handles *handles, const Pane *pane, HandleId lit) {
    const Theme *theme = labels->theme;
    const double scale = labels->scale;
    const Handle *items = handles->items;
    if (items[HANDLE_UP].present && items[HANDLE_EYE].present) {
        overlay_line(labels->overlay, items[HANDLE_EYE].anchor, items[HANDLE_UP].anchor,
                     labels->shown, (Pen){color_faded(theme->text, 0.45), scale});
    }
    for (HandleId id = 0; id < HANDLE_COUNT; id++) {
        if (!items[id].present) {
            continue;
        }
        const Color color = id <= HANDLE_UP ? theme->text : theme->accent;

        if (items[id].at.x != items[id].anchor.x || items[id].at.y != items[id].anchor.y) {
            overlay_line(labels->overlay, items[id].anchor, items[id].at, labels->shown,
                         (Pen){color_faded(color, 0.7), scale});
        }
        labels_ring(labels, items[id].at, color, id == lit);
    }
    if (lit < HANDLE_COUNT && items[lit].present) {
        char text[96];
        describe(text, sizeof text, handles, &pane->camera, lit);
        labels_add_beside(labels, items[lit].at, 12 * scale, theme->text, text);
    }
}
