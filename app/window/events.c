#include "app/window/events.h"

#include "core/base/files.h"

// Far from every control, for when the pointer has left the window.
static const double NOWHERE = -1e6;

static void push(GLFWwindow *window, Event event) {
    Events *events = glfwGetWindowUserPointer(window);
    event.time = glfwGetTime();
    ARRAY_PUSH(events->queue, event);
}

static void on_key(GLFWwindow *window, int key, int scancode, int action, int mods) {
    if (key != GLFW_KEY_UNKNOWN) {
        push(window, (Event){EVENT_KEY, key, scancode, action, .mods = mods});
    }
}

static void on_character(GLFWwindow *window, unsigned character) {
    push(window, (Event){EVENT_CHARACTER, .code = (int)character});
}

static void on_button(GLFWwindow *window, int button, int action, int mods) {
    if (button <= GLFW_MOUSE_BUTTON_MIDDLE) {
        push(window, (Event){EVENT_BUTTON, button, .action = action, .mods = mods});
    }
}

double events_pixel_density(GLFWwindow *window) {
    int width = 0;
    int pixels = 0;
    glfwGetWindowSize(window, &width, NULL);
    glfwGetFramebufferSize(window, &pixels, NULL);
    return width > 0 && pixels > 0 ? (double)pixels / width : 1;
}

static void on_pointer(GLFWwindow *window, double x, double y) {
    const double density = events_pixel_density(window);
    push(window, (Event){EVENT_POINTER, .at = {x * density, y * density}});
}

static void on_enter(GLFWwindow *window, int entered) {
    for (int button = 0; button <= GLFW_MOUSE_BUTTON_MIDDLE; button++) {
        entered = entered || glfwGetMouseButton(window, button) == GLFW_PRESS;
    }
    if (!entered) {
        push(window, (Event){EVENT_POINTER, .at = {NOWHERE, NOWHERE}});
    }
}

static void on_wheel(GLFWwindow *window, double x, double y) {
    push(window, (Event){EVENT_WHEEL, .at = {x, y}});
}

static void on_drop(GLFWwindow *window, int count, const char **paths) {
    // A model is often dragged along with its materials and textures.
    for (int i = 0; i < count; i++) {
        if (!file_accompanies_models(paths[i]) || i == count - 1) {
            push(window, (Event){EVENT_DROP, .path = text_copy(paths[i])});
            return;
        }
    }
}

static void on_refresh(GLFWwindow *window) {
    Events *events = glfwGetWindowUserPointer(window);
    events->exposed = true;
}

void events_attach(Events *events, GLFWwindow *window) {
    glfwSetWindowUserPointer(window, events);
    glfwSetKeyCallback(window, on_key);
    glfwSetCharCallback(window, on_character);
    glfwSetMouseButtonCallback(window, on_button);
    glfwSetCursorPosCallback(window, on_pointer);
    glfwSetCursorEnterCallback(window, on_enter);
    glfwSetScrollCallback(window, on_wheel);
    glfwSetDropCallback(window, on_drop);
    glfwSetWindowRefreshCallback(window, on_refresh);
    push(window, (Event){EVENT_POINTER, .at = {NOWHERE, NOWHERE}});
}

void events_destroy(Events *events) {
    while (events_peek(events)) {
        free(events_take(events).path);
    }
    free(events->queue.items);
    *events = (Events){0};
}

const Event *events_peek(const Events *events) {
    return events->next < events->queue.count ? &events->queue.items[events->next] : NULL;
}

Event events_take(Events *events) {
    const Event event = events->queue.items[events->next++];
    if (events->next == events->queue.count) {
        events->next = events->queue.count = 0;
    }
    return event;
}
