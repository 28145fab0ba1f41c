#include "app/window/mouse.h"

#include "app/picture/flat_map.h"
#include "core/view/controller.h"

static const double ORBIT_DEGREES_PER_PIXEL = 0.3;
static const double LOOK_DEGREES_PER_PIXEL = 0.12;
static const double DOLLY_PER_PIXEL = 0.005;
static const double WHEEL_STEP = 1.12;
static const double GRIP = 14;

// A press that ends within this many pixels was a click.
static const double CLICK_SLOP = 3;

static DragKind drag_for(int button, int mods) {
    if (button == GLFW_MOUSE_BUTTON_RIGHT) {
        return DRAG_LOOK;
    }
    if (mods & GLFW_MOD_CONTROL) {
        return DRAG_DOLLY;
    }
    return button == GLFW_MOUSE_BUTTON_MIDDLE || mods & GLFW_MOD_SHIFT ? DRAG_PAN : DRAG_ORBIT;
}

void mouse_press(Mouse *mouse, Session *session, const Event *event, double scale) {
    const Pane *pane = plan_pane_at(&session->plan, mouse->at);
    const bool on_observer = rect_contains(session->plan.observer, mouse->at);
    if (mouse->drag != DRAG_NONE || (!on_observer && !pane)) {
        return;
    }
    mouse->on_observer = on_observer;
    mouse->travelled = 0;
    mouse->drag_button = event->code;
    mouse->drag = drag_for(event->code, event->mods);
    const bool turns = mouse->drag == DRAG_ORBIT || mouse->drag == DRAG_LOOK;
    if (on_observer) {
        mouse->drag = mouse->drag == DRAG_LOOK ? DRAG_PAN : mouse->drag;
        return;
    }
    session->pane = (size_t)(pane - session->plan.panes);
    if (view_has(&pane->view, OPTION_CORNERS)) {
        mouse->drag = DRAG_NONE;
        for (int i = 0; i < 4; i++) {
            const Point at =
                flat_map_to_frame(&pane->view, pane->rect, pane->view.inspect.corners[i]);
            if (hypot(at.x - mouse->at.x, at.y - mouse->at.y) <= GRIP * scale) {
                mouse->drag = DRAG_CORNER;
                mouse->corner = i;
            }
        }
    } else if (view_has(&session->setup.view, OPTION_WIPE) &&
               fabs(mouse->at.x - session->plan.panes[1].shown.x) <= GRIP * scale) {
        mouse->drag = DRAG_WIPE;
    } else if (turns && pane->kind == PANE_DRAWING) {
        mouse->drag = DRAG_PAN;
    }
}

void mouse_release(Mouse *mouse, Session *session, int button, bool selects) {
    if (button != mouse->drag_button) {
        return;
    }
    if (mouse->drag != DRAG_NONE && mouse->drag < DRAG_WIPE && button == GLFW_MOUSE_BUTTON_LEFT &&
        mouse->travelled <= CLICK_SLOP) {
        session_pick(session, mouse->at, selects);
    }
    mouse->drag = DRAG_NONE;
}

static void drag_corner(const Mouse *mouse, Session *session) {
    View view = *session_view(session);
    const Rect rect = session_pane(session)->rect;
    const Rect room = rect_inset(rect, 2);
    const Point at = {clamp(mouse->at.x, room.x, room.x + room.width),
                      clamp(mouse->at.y, room.y, room.y + room.height)};
    view.inspect.corners[mouse->corner] = flat_map_from_frame(&view, rect, at);
    session_set_view(session, &view);
}

static void drag_view(View *view, const ViewContext *context, const Camera *dragged, DragKind drag,
                      Point pixels, double scale) {
    // A pinhole's picture is upside down, and should still follow the pointer.
    const double turn = (dragged->pinhole ? -1 : 1) / scale;
    const Point step = {pixels.x * turn, pixels.y * turn};
    if (drag == DRAG_ORBIT) {
        control_orbit(view, context, -step.x * ORBIT_DEGREES_PER_PIXEL,
                      step.y * ORBIT_DEGREES_PER_PIXEL);
    } else if (drag == DRAG_LOOK) {
        control_look(view, context, -step.x * LOOK_DEGREES_PER_PIXEL,
                     -step.y * LOOK_DEGREES_PER_PIXEL);
    } else if (drag == DRAG_PAN) {
        control_pan(view, context, dragged, pixels);
    } else {
        control_approach(view, context, exp(pixels.y / scale * DOLLY_PER_PIXEL));
    }
}

void mouse_move(Mouse *mouse, Session *session, Point to, double scale) {
    const Point pixels = {to.x - mouse->at.x, to.y - mouse->at.y};
    mouse->at = to;
    if (mouse->drag == DRAG_NONE || (pixels.x == 0 && pixels.y == 0)) {
        return;
    }
    mouse->travelled += hypot(pixels.x, pixels.y) / scale;
    if (mouse->drag == DRAG_CORNER) {
        drag_corner(mouse, session);
    } else if (mouse->drag == DRAG_WIPE) {
        const Rect rect = session->plan.panes[0].rect;
        View view = *session_view(session);
        view_set_number(&view, OPTION_WIPE, clamp((to.x - rect.x) / rect.width, 0, 1));
        session_set_view(session, &view);
    } else if (mouse->on_observer) {
        Observer *observer = &session->observer;
        const Camera camera = observer_camera(observer);
        drag_view(&observer->view, &observer->context, &camera, mouse->drag, pixels, scale);
        session->observer_turned = true;
        session->observer_placed = session->observer_placed || mouse->drag != DRAG_ORBIT;
    } else {
        View view = *session_view(session);
        if (mouse->drag == DRAG_ORBIT) {
            view_free_direction(&view, session_context(session));
        }
        drag_view(&view, session_context(session), &session_pane(session)->camera, mouse->drag,
                  pixels, scale);
        session_set_view(session, &view);
    }
}

void mouse_scroll(const Mouse *mouse, Session *session, double clicks, bool zoom) {
    const double factor = pow(WHEEL_STEP, -clicks);
    if (rect_contains(session->plan.observer, mouse->at)) {
        control_dolly(&session->observer.view, &session->observer.context, factor);
        session->observer_placed = true;
    } else if (plan_pane_at(&session->plan, mouse->at)) {
        View view = *session_view(session);
        // Compared lenses each set their own height, and only a dolly changes them all.
        const bool lenses = comparison_varies(&session->setup.comparison,
                                              OPTIONS(ANGLE_OPTIONS, OPTION_PROJECTION)) &&
                            !view_has(&view, OPTION_HEIGHT);
        if (zoom) {
            control_zoom(&view, session_context(session), factor);
        } else {
            (lenses ? control_dolly : control_approach)(&view, session_context(session), factor);
        }
        session_set_view(session, &view);
    }
}
