#include "app/window/navigation.h"

#include "core/view/controller.h"

static const double ORBIT_DEGREES_PER_PIXEL = 0.3;
static const double LOOK_DEGREES_PER_PIXEL = 0.12;
static const double DOLLY_PER_PIXEL = 0.005;
static const double WHEEL_STEP = 1.12;

static void drag_view(View *view, const ViewContext *context, const Camera *dragged, Move move,
                      Point pixels, double scale) {
    // A pinhole's picture is upside down, and should still follow the pointer.
    const double turn = (dragged->pinhole ? -1 : 1) / scale;
    const Point step = {pixels.x * turn, pixels.y * turn};
    if (move == MOVE_ORBIT) {
        control_orbit(view, context, -step.x * ORBIT_DEGREES_PER_PIXEL,
                      step.y * ORBIT_DEGREES_PER_PIXEL);
    } else if (move == MOVE_LOOK) {
        control_look(view, context, -step.x * LOOK_DEGREES_PER_PIXEL,
                     -step.y * LOOK_DEGREES_PER_PIXEL);
    } else if (move == MOVE_PAN) {
        control_pan(view, context, dragged, pixels);
    } else {
        control_approach(view, context, exp(pixels.y / scale * DOLLY_PER_PIXEL));
    }
}

void navigate_drag(Session *session, bool on_observer, Move move, Point pixels) {
    if (on_observer) {
        Observer *observer = &session->observer;
        const Camera camera = observer_camera(observer);
        drag_view(&observer->view, &observer->context, &camera, move, pixels, session->scale);
        session->observer_turned = true;
        session->observer_placed = session->observer_placed || move != MOVE_ORBIT;
        session->observer_follows = !session->observer_placed;
        return;
    }
    View view = *session_view(session);
    if (move == MOVE_ORBIT) {
        view_free_direction(&view, session_context(session));
    }
    drag_view(&view, session_context(session), &session_pane(session)->camera, move, pixels,
              session->scale);
    session_set_view(session, &view);
}

// The point under the pointer that is as far away as the target.
static Vec3 point_at(const Camera *camera, Rect rect, Point at) {
    const Rect port = rect_moved(camera->viewport, rect.x, rect.y);
    const double turn = camera->pinhole ? -1 : 1;
    return camera_volume_point(camera, turn * clamp(2 * (at.x - port.x) / port.width - 1, -1, 1),
                               turn * clamp(1 - 2 * (at.y - port.y) / port.height, -1, 1),
                               camera->pose.distance);
}

void navigate_scroll(Session *session, Point at, double clicks, bool zooms) {
    const double factor = pow(WHEEL_STEP, -clicks);
    const Pane *pane = plan_pane_at(&session->plan, at);
    if (rect_contains(session->plan.observer, at)) {
        Observer *observer = &session->observer;
        const Camera camera = observer_camera(observer);
        const Vec3 point = point_at(&camera, session->plan.observer, at);
        observer->view.camera.target =
            vec3_along(point, vec3_sub(observer->view.camera.target, point), factor);
        control_dolly(&observer->view, &observer->context, factor);
        session->observer_placed = true;
    } else if (pane && zooms) {
        session_zoom(session, factor);
    } else if (pane) {
        View view = *session_view(session);
        // Compared lenses each set their own height, and only a dolly changes them all.
        const bool lenses = comparison_varies(&session->setup.comparison,
                                              OPTIONS(ANGLE_OPTIONS, OPTION_PROJECTION)) &&
                            !view_has(&view, OPTION_HEIGHT);
        (lenses ? control_dolly : control_approach)(&view, session_context(session), factor);
        if (pane->kind == PANE_CAMERA && !pane->from_outside &&
            !mapping_is_curved(pane->camera.mapping)) {
            control_keep_point(&view, session_view(session), session_context(session),
                               point_at(&pane->camera, pane->rect, at));
        }
        session_set_view(session, &view);
    }
}

void navigate_to_axis(Session *session, bool on_observer, int axis) {
    Observer *observer = &session->observer;
    const View *view = on_observer ? &observer->view : session_view(session);
    const Vec3 back =
        camera_base_pose(view, on_observer ? &observer->context : session_context(session)).axes.w;
    const Vec3 world =
        vec3_scale(vec3_axis(axis), vec3_dot(back, vec3_axis(axis)) > 0.999 ? -1 : 1);
    // Along the world's right, up and front.
    const Vec3 side = view_world_up(view).z > 0 ? (Vec3){world.x, world.z, -world.y} : world;
    if (on_observer) {
        observer->view.camera.orbit[0] = side.y == 0 ? to_degrees(atan2(side.x, side.z)) : 0;
        observer->view.camera.orbit[1] = 90 * side.y;
        session->observer_turned = true;
        session_refit_observer(session);
    } else {
        session_look_from(session, side);
    }
}
