#include "app/window/keyboard.h"

#include "app/session/documents.h"
#include "core/view/controller.h"

#include <string.h>

// Flight covers this share of the distance to the target in a second.
static const double FLIGHT_SPEED = 0.6;
static const double TURN_DEGREES_PER_SECOND = 45;
static const double HURRY = 3;
static const double ORBIT_STEP = 15;

// A tap that is over within one frame still moves the camera.
static const double SHORTEST_PRESS = 1.0 / 30;

static const struct {
    int key;
    Vec3 travel, turn; // along and about u, v, w
} FLIGHT_KEYS[FLIGHT_KEY_COUNT] = {
    {GLFW_KEY_W, .travel = {0, 0, -1}},    {GLFW_KEY_S, .travel = {0, 0, 1}},
    {GLFW_KEY_A, .travel = {-1, 0, 0}},    {GLFW_KEY_D, .travel = {1, 0, 0}},
    {GLFW_KEY_SPACE, .travel = {0, 1, 0}}, {GLFW_KEY_C, .travel = {0, -1, 0}},
    {GLFW_KEY_LEFT, .turn = {0, 1, 0}},    {GLFW_KEY_RIGHT, .turn = {0, -1, 0}},
    {GLFW_KEY_UP, .turn = {1, 0, 0}},      {GLFW_KEY_DOWN, .turn = {-1, 0, 0}},
    {GLFW_KEY_Q, .turn = {0, 0, 1}},       {GLFW_KEY_E, .turn = {0, 0, -1}},
};

bool keyboard_control_held(const Keyboard *keyboard) {
    return keyboard->control[0] || keyboard->control[1];
}

static void fly(const Keyboard *keyboard, Session *session, Vec3 travel, Vec3 turn,
                double seconds) {
    const ViewContext *context = session_context(session);
    View view = *session_view(session);
    const double effort = seconds * (keyboard->shift[0] || keyboard->shift[1] ? HURRY : 1);
    const double pace = FLIGHT_SPEED * fmax(camera_base_pose(&view, context).distance,
                                            context->subject.radius / 10);
    control_fly(&view, context, vec3_scale(vec3_unit(travel), pace * effort),
                vec3_scale(turn, TURN_DEGREES_PER_SECOND * effort));
    session_set_view(session, &view);
}

bool keyboard_is_flying(const Keyboard *keyboard) {
    return memchr(keyboard->held, true, sizeof keyboard->held) != NULL;
}

void keyboard_fly(Keyboard *keyboard, Session *session, double seconds) {
    Vec3 travel = {0, 0, 0};
    Vec3 turn = {0, 0, 0};
    for (size_t i = 0; i < FLIGHT_KEY_COUNT; i++) {
        if (keyboard->held[i]) {
            keyboard->held_for[i] += seconds;
            travel = vec3_add(travel, FLIGHT_KEYS[i].travel);
            turn = vec3_add(turn, FLIGHT_KEYS[i].turn);
        }
    }
    if (keyboard_is_flying(keyboard) && seconds > 0) {
        fly(keyboard, session, travel, turn, seconds);
    }
}

static void flight_event(Keyboard *keyboard, Session *session, const Event *event, bool may_start) {
    for (size_t i = 0; i < FLIGHT_KEY_COUNT; i++) {
        if (FLIGHT_KEYS[i].key != event->code) {
            continue;
        }
        if (event->action == GLFW_PRESS && may_start) {
            keyboard->held[i] = true;
            keyboard->held_for[i] = 0;
        } else if (event->action == GLFW_RELEASE && keyboard->held[i]) {
            keyboard->held[i] = false;
            if (keyboard->held_for[i] < SHORTEST_PRESS) {
                fly(keyboard, session, FLIGHT_KEYS[i].travel, FLIGHT_KEYS[i].turn,
                    SHORTEST_PRESS - keyboard->held_for[i]);
            }
        }
    }
}

static void orbit_by(Session *session, double right, double up) {
    View view = *session_view(session);
    view_free_direction(&view, session_context(session));
    control_orbit(&view, session_context(session), right, up);
    session_set_view(session, &view);
}

static void zoom_by(Session *session, double factor) {
    View view = *session_view(session);
    control_zoom(&view, session_context(session), factor);
    session_set_view(session, &view);
}

// The keys that repeat while held.
static void run_step(Session *session, int key) {
    if (key == GLFW_KEY_4 || key == GLFW_KEY_6) {
        orbit_by(session, key == GLFW_KEY_6 ? ORBIT_STEP : -ORBIT_STEP, 0);
    } else if (key == GLFW_KEY_2 || key == GLFW_KEY_8) {
        orbit_by(session, 0, key == GLFW_KEY_8 ? ORBIT_STEP : -ORBIT_STEP);
    } else if (key == GLFW_KEY_EQUAL || key == GLFW_KEY_KP_ADD) {
        zoom_by(session, 1 / 1.12);
    } else if (key == GLFW_KEY_MINUS || key == GLFW_KEY_KP_SUBTRACT) {
        zoom_by(session, 1.12);
    }
}

// The keys that a presenter's remote sends.
static void turn_page(Session *session, bool forward) {
    const size_t count = session->lesson.steps.count;
    if (count > 0 && (forward ? session->step + 1 < count : session->step > 0)) {
        session_go_to_step(session, forward ? session->step + 1 : session->step - 1);
    }
}

static void run_command(Session *session, PanelState *panels, int key, bool control) {
    static const Layout NEXT_LAYOUT[] = {[LAYOUT_SPLIT] = LAYOUT_CAMERA,
                                         [LAYOUT_CAMERA] = LAYOUT_OBSERVER,
                                         [LAYOUT_OBSERVER] = LAYOUT_SPLIT,
                                         [LAYOUT_QUAD] = LAYOUT_SPLIT};
    const double side = control ? -1 : 1;
    switch (key) {
    case GLFW_KEY_1:
        session_look_from(session, (Vec3){0, 0, side});
        break;
    case GLFW_KEY_3:
        session_look_from(session, (Vec3){side, 0, 0});
        break;
    case GLFW_KEY_7:
        session_look_from(session, (Vec3){0, side, 0});
        break;
    case GLFW_KEY_5:
        session_toggle_projection(session);
        break;
    case GLFW_KEY_9:
        orbit_by(session, 180, 0);
        break;
    case GLFW_KEY_F:
    case GLFW_KEY_HOME:
        session_frame_all(session);
        break;
    case GLFW_KEY_R:
        session_reset(session);
        break;
    case GLFW_KEY_L:
        session_set_layout(session, NEXT_LAYOUT[session->setup.view.output.layout]);
        break;
    case GLFW_KEY_H:
    case GLFW_KEY_F1:
        panels->help_open = !panels->help_open;
        break;
    case GLFW_KEY_PAGE_UP:
    case GLFW_KEY_PAGE_DOWN:
        turn_page(session, key == GLFW_KEY_PAGE_DOWN);
        break;
    case GLFW_KEY_ESCAPE:
        panels->help_open = false;
        session_dismiss_notice(session);
        break;
    default:
        break;
    }
}

// Flight keys go by their place on the keyboard, but a shortcut by the letter printed on it.
static char letter_of(const Event *event) {
    const char *name = glfwGetKeyName(event->code, event->scancode);
    if (name && name[0] >= 'a' && name[0] <= 'z' && !name[1]) {
        return name[0];
    }
    const bool is_letter = event->code >= GLFW_KEY_A && event->code <= GLFW_KEY_Z;
    return (char)(is_letter ? 'a' + event->code - GLFW_KEY_A : '\0');
}

static void run_shortcut(Session *session, PanelState *panels, int letter, bool shift) {
    panels->wants_copy = panels->wants_copy || letter == 'c';
    panels->wants_paste = panels->wants_paste || letter == 'v';
    if (letter == 's') {
        session_save_view(session, "frusta-view");
    } else if (letter == 'z' || letter == 'y') {
        session_step_history(session, letter == 'z' && !shift ? -1 : 1);
    }
}

void keyboard_event(Keyboard *keyboard, Session *session, PanelState *panels, const Event *event,
                    bool typing) {
    const bool down = event->action != GLFW_RELEASE;
    const bool pressed = event->action == GLFW_PRESS;
    const bool control = event->mods & GLFW_MOD_CONTROL;
    int key = event->code;
    if (key == GLFW_KEY_LEFT_SHIFT || key == GLFW_KEY_RIGHT_SHIFT) {
        keyboard->shift[key == GLFW_KEY_RIGHT_SHIFT] = down;
    } else if (key == GLFW_KEY_LEFT_CONTROL || key == GLFW_KEY_RIGHT_CONTROL) {
        keyboard->control[key == GLFW_KEY_RIGHT_CONTROL] = down;
    } else if (key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9) {
        key += GLFW_KEY_0 - GLFW_KEY_KP_0;
    }
    keyboard->wants_screenshot = keyboard->wants_screenshot || (pressed && key == GLFW_KEY_F12);
    keyboard->wants_quit = keyboard->wants_quit || (pressed && control && letter_of(event) == 'q');
    flight_event(keyboard, session, event, !typing && !control);
    if (down && !typing) {
        run_step(session, key);
    }
    if (pressed && !typing) {
        run_shortcut(session, panels, control ? letter_of(event) : '\0',
                     event->mods & GLFW_MOD_SHIFT);
        run_command(session, panels, key, control);
    }
}
