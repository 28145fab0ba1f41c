#include "app/window/input.h"

#include "app/session/documents.h"

// The panels sample state once a frame. They must see where the pointer is before it acts, and each
// press before its release.
static bool needs_own_frame(const Event *event) {
    const bool acts_here = event->kind == EVENT_BUTTON || event->kind == EVENT_WHEEL;
    return acts_here || (event->kind == EVENT_KEY && ui_wants_keys());
}

UiInput input_take(Input *input, Display *display, Session *session, PanelState *panels) {
    UiInput seen = {0};
    bool first = true;
    for (const Event *next; (next = events_peek(&display->events)); first = false) {
        // Later events wait for a screenshot, which is of what came before them.
        if (input->keyboard.wants_screenshot) {
            break;
        }
        const bool more_wheel = next->kind == EVENT_WHEEL && seen.wheel != 0;
        if (!first && !more_wheel && (needs_own_frame(next) || seen.wheel != 0)) {
            break;
        }
        const Event event = events_take(&display->events);
        switch (event.kind) {
        case EVENT_KEY:
            keyboard_event(&input->keyboard, session, panels, &event, ui_wants_keys());
            ui_key(display->window, event.code, event.scancode, event.action, event.mods);
            break;
        case EVENT_CHARACTER:
            ui_character((unsigned)event.code);
            break;
        case EVENT_BUTTON:
            input->mouse.buttons[event.code] = event.action == GLFW_PRESS;
            if (event.action != GLFW_PRESS) {
                mouse_release(&input->mouse, session, event.code, panels->click_selects);
            } else if (!ui_wants_pointer()) {
                mouse_press(&input->mouse, session, &event, display->scale);
            }
            break;
        case EVENT_POINTER:
            mouse_move(&input->mouse, session, event.at, display->scale);
            break;
        case EVENT_WHEEL:
            seen.wheel += (float)event.at.y;
            if (!ui_wants_pointer()) {
                mouse_scroll(&input->mouse, session, event.at.y,
                             keyboard_control_held(&input->keyboard));
            }
            break;
        case EVENT_DROP:
            session_open_file(session, event.path);
            free(event.path);
            break;
        }
        if (needs_own_frame(&event) && event.kind != EVENT_WHEEL) {
            break;
        }
    }
    seen.pointer = (UiPoint){(float)input->mouse.at.x, (float)input->mouse.at.y};
    for (size_t i = 0; i < COUNT_OF(seen.buttons); i++) {
        seen.buttons[i] = input->mouse.buttons[i];
    }
    return seen;
}
