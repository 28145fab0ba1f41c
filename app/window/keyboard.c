#include "app/window/keyboard.h"

#include "app/panels/actions.h"
#include "app/panels/modes.h"
#include "core/view/controller.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

// Flight covers this share of the distance to the target in a second.
static const double FLIGHT_SPEED = 0.6;
static const double TURN_DEGREES_PER_SECOND = 45;
static const double HURRY = 3;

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

static const int SHORTCUT_KEYS[] = {
    OS_HAS_COMMAND_KEY ? GLFW_KEY_LEFT_SUPER : GLFW_KEY_LEFT_CONTROL,
    OS_HAS_COMMAND_KEY ? GLFW_KEY_RIGHT_SUPER : GLFW_KEY_RIGHT_CONTROL};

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

// Returns whether the key now flies.
static bool flight_event(Keyboard *keyboard, Session *session, const Event *event, bool may_start) {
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
        return keyboard->held[i];
    }
    return false;
}

// Flight keys go by their place on the keyboard, but an action's by what is printed on it. Where
// that is in another script, or a dead key, it is the letter that a US keyboard has there.
static char printed_on(const Event *event) {
    const char *name = glfwGetKeyName(event->code, event->scancode);
    if (name && (unsigned char)name[0] < 0x80 && name[0] && !name[1]) {
        return name[0];
    }
    const bool is_letter = event->code >= GLFW_KEY_A && event->code <= GLFW_KEY_Z;
    return (char)(is_letter ? 'a' + event->code - GLFW_KEY_A : '\0');
}

static char letter_of(const Event *event) {
    const char printed = printed_on(event);
    return (char)(printed >= 'a' && printed <= 'z' ? printed : '\0');
}

int keyboard_printed_key(const Event *event) {
    return letter_of(event) ? GLFW_KEY_A + letter_of(event) - 'a' : event->code;
}

// AZERTY and Czech keyboards have + or − on the number row, and its digits under Shift.
static const char *sign_of(const Event *event) {
    const bool is_digit =
        event->code >= GLFW_KEY_0 && event->code <= GLFW_KEY_9 && event->mods & GLFW_MOD_SHIFT;
    const char printed = (char)(is_digit ? '\0' : printed_on(event));
    return printed == '+' || printed == '=' ? "+" : printed == '-' ? "−" : NULL;
}

// As the table of actions spells it, such as "Ctrl+Shift+Z".
static void name_keys(char name[32], const Event *event) {
    static const struct {
        int key;
        const char *name;
    } NAMED[] = {{GLFW_KEY_KP_ADD, "+"},        {GLFW_KEY_KP_SUBTRACT, "−"},
                 {GLFW_KEY_TAB, "Tab"},         {GLFW_KEY_HOME, "Home"},
                 {GLFW_KEY_PAGE_UP, "Page Up"}, {GLFW_KEY_PAGE_DOWN, "Page Down"}};
    const int key = event->code;
    const bool control = event->mods & MOD_SHORTCUT;
    char own[16] = {(char)toupper(letter_of(event))};
    const bool shift = control && *own && event->mods & GLFW_MOD_SHIFT;
    if (sign_of(event)) {
        snprintf(own, sizeof own, "%s", sign_of(event));
    } else if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F12) {
        snprintf(own, sizeof own, "F%d", 1 + key - GLFW_KEY_F1);
    } else if ((key >= GLFW_KEY_0 && key <= GLFW_KEY_9) ||
               (key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9)) {
        snprintf(own, sizeof own, "%d", key - (key <= GLFW_KEY_9 ? GLFW_KEY_0 : GLFW_KEY_KP_0));
    }
    for (size_t i = 0; !*own && i < COUNT_OF(NAMED); i++) {
        snprintf(own, sizeof own, "%s", NAMED[i].key == key ? NAMED[i].name : "");
    }
    // With any other modifier, a key is the desktop's.
    const int others = (GLFW_MOD_ALT | GLFW_MOD_CONTROL | GLFW_MOD_SUPER) & ~MOD_SHORTCUT;
    snprintf(name, 32, "%s%s%s", control ? OS_SHORTCUT "+" : "", shift ? "Shift+" : "",
             event->mods & others ? "" : own);
}

static bool is_never_text(const Event *event) {
    const char letter = letter_of(event);
    return (event->code >= GLFW_KEY_F1 && event->code <= GLFW_KEY_F12) ||
           (event->mods & MOD_SHORTCUT && letter && strchr("qoef", letter));
}

bool keyboard_event(Keyboard *keyboard, const PanelContext *context, const Event *event,
                    bool typing) {
    PanelState *panels = context->state;
    const bool down = event->action != GLFW_RELEASE;
    const int key = event->code;
    if (key == GLFW_KEY_LEFT_SHIFT || key == GLFW_KEY_RIGHT_SHIFT) {
        keyboard->shift[key == GLFW_KEY_RIGHT_SHIFT] = down;
    } else if (key == SHORTCUT_KEYS[0] || key == SHORTCUT_KEYS[1]) {
        keyboard->control[key == SHORTCUT_KEYS[1]] = down;
    } else if (down && key == GLFW_KEY_ESCAPE && !ui_wants_escape()) {
        const Notice *notice = &context->session->notice;
        if (panels->presenting && !typing && panels->dialog == DIALOG_NONE &&
            !(notice->is_error && notice->seconds_left > 0)) {
            mode_present(panels, context->session, false);
        }
        panels->dialog = DIALOG_NONE;
        session_dismiss_notice(context->session);
    }
    const bool in_dialog = panels->dialog != DIALOG_NONE && panels->dialog != DIALOG_KEYS;
    panels->list_step += in_dialog && down ? (key == GLFW_KEY_DOWN) - (key == GLFW_KEY_UP) : 0;
    typing = typing || in_dialog;
    const bool flies =
        flight_event(keyboard, context->session, event, !typing && !(event->mods & MOD_SHORTCUT));
    char name[32];
    name_keys(name, event);
    const Action *action =
        down && !flies && (!typing || is_never_text(event)) ? action_for_keys(name) : NULL;
    if (!action || (event->action == GLFW_REPEAT && !action->repeats)) {
        return false;
    }
    action->run(context, action->argument);
    return true;
}
