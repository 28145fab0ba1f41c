#include "app/window/mouse.h"

#include "core/view/controller.h"

static const double ORBIT_DEGREES_PER_PIXEL = 0.3;
static const double LOOK_DEGREES_PER_PIXEL = 0.12;
static const double DOLLY_PER_PIXEL = 0.005;
static const double WHEEL_STEP = 1.12;
static const double WIPE_GRIP = 14;

// The plan's count if there is none.
static size_t pane_under(const Session *session, Point at) {
    size_t index = 0;
    while (index < session->plan.count && !rect_contains(session->plan.panes[index].shown, at)) {
        index++;
    }
    return index;
}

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
    const size_t index = pane_under(session, mouse->at);
    const bool on_observer = rect_contains(session->plan.observer, mouse->at);
    if (mouse->drag != DRAG_NONE || (!on_observer && index == session->plan.count)) {
        return;
    }
    mouse->on_observer = on_observer;
    mouse->drag_button = event->code;
    mouse->drag = drag_for(event->code, event->mods);
    const bool turns = mouse->drag == DRAG_ORBIT || mouse->drag == DRAG_LOOK;
    if (on_observer) {
        mouse->drag = mouse->drag == DRAG_LOOK ? DRAG_PAN : mouse->drag;
        return;
    }
    session->pane = index;
    if (session->setup.comparison.wiping &&
        fabs(mouse->at.x - session->plan.panes[1].shown.x) <= WIPE_GRIP * scale) {
        mouse->drag = DRAG_WIPE;
    } else if (turns && session->plan.panes[index].kind == PANE_DRAWING) {
        mouse->drag = DRAG_PAN;
    }
}

void mouse_release(Mouse *mouse, int button) {
    if (button == mouse->drag_button) {
        mouse->drag = DRAG_NONE;
    }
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
    if (mouse->drag == DRAG_WIPE) {
        const Rect rect = session->plan.panes[0].rect;
        session->setup.comparison.wipe = clamp((to.x - rect.x) / rect.width, 0, 1);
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
    } else if (pane_under(session, mouse->at) < session->plan.count) {
        View view = *session_view(session);
        // Compared lenses each set their own height, and only a dolly changes them all.
        const bool lenses =
            comparison_varies(&session->setup.comparison, ANGLE_OPTIONS | OPTION_BIT(PROJECTION)) &&
            !view_has(&view, OPTION_HEIGHT);
        if (zoom) {
            control_zoom(&view, session_context(session), factor);
        } else {
            (lenses ? control_dolly : control_approach)(&view, session_context(session), factor);
        }
        session_set_view(session, &view);
    }
}
