#include "app/window/input.h"

#include "app/session/documents.h"

// The panels sample state once a frame. They must see where the pointer is before it acts, and each
// press before its release.
static bool needs_own_frame(const Event *event) {
    const bool acts_here = event->kind == EVENT_BUTTON || event->kind == EVENT_WHEEL;
    return acts_here || (event->kind == EVENT_KEY && ui_wants_keys());
}

// Returns whether it ran an action, whose result the next key may be meant for.
static bool take_key(Input *input, const Display *display, const PanelContext *context,
                     const Event *event) {
    Mouse *mouse = &input->mouse;
    const bool cancels =
        event->action == GLFW_PRESS && event->code == GLFW_KEY_ESCAPE && mouse->drag != DRAG_NONE;
    if (event->action == GLFW_PRESS) {
        mouse_finish_click(mouse, context, INFINITY);
    }
    if (cancels) {
        mouse_cancel(mouse, context->session);
    }
    // A handle's drag starts from the view at the press, and would undo what a key did.
    const bool ran = keyboard_event(&input->keyboard, context, event,
                                    ui_wants_keys() || cancels || mouse->drag == DRAG_HANDLE);
    ui_key(display->window, &(UiKey){event->code, keyboard_printed_key(event), event->scancode,
                                     event->action, event->mods});
    return ran;
}

static void take_button(Mouse *mouse, const PanelContext *context, const Event *event) {
    mouse->buttons[event->code] = event->action == GLFW_PRESS;
    if (event->action != GLFW_PRESS) {
        mouse_release(mouse, context, event);
    } else if (ui_wants_pointer()) {
        mouse_finish_click(mouse, context, INFINITY);
    } else if (context->state->dialog != DIALOG_NONE) {
        context->state->dialog = DIALOG_NONE;
    } else {
        mouse_press(mouse, context, event);
    }
}

UiInput input_take(Input *input, Display *display, const PanelContext *context) {
    Session *session = context->session;
    UiInput seen = {0};
    bool first = true;
    for (const Event *next; (next = events_peek(&display->events)); first = false) {
        // Later events wait for a screenshot, which is of what came before them, and for a field.
        if (context->state->wants_screenshot || context->state->dialog_is_new || ui_is_focusing()) {
            break;
        }
        const bool more_wheel = next->kind == EVENT_WHEEL && seen.wheel != 0;
        if (!first && !more_wheel && (needs_own_frame(next) || seen.wheel != 0)) {
            break;
        }
        const Event event = events_take(&display->events);
        bool ends_frame = needs_own_frame(&event) && event.kind != EVENT_WHEEL;
        switch (event.kind) {
        case EVENT_KEY:
            ends_frame = take_key(input, display, context, &event) || ends_frame;
            break;
        case EVENT_CHARACTER:
            ui_character((unsigned)event.code);
            break;
        case EVENT_BUTTON:
            take_button(&input->mouse, context, &event);
            break;
        case EVENT_POINTER:
            mouse_move(&input->mouse, session, event.at);
            break;
        case EVENT_WHEEL:
            seen.wheel += (float)event.at.y;
            if (!ui_wants_pointer() && input->mouse.drag != DRAG_HANDLE) {
                navigate_scroll(session, input->mouse.at, event.at.y,
                                keyboard_control_held(&input->keyboard));
            }
            break;
        case EVENT_DROP:
            mouse_cancel(&input->mouse, session);
            session_open_file(session, event.path);
            free(event.path);
            break;
        }
        if (ends_frame) {
            break;
        }
    }
    seen.pointer = (UiPoint){(float)input->mouse.at.x, (float)input->mouse.at.y};
    for (size_t i = 0; i < COUNT_OF(seen.buttons); i++) {
        seen.buttons[i] = input->mouse.buttons[i];
    }
    return seen;
}
