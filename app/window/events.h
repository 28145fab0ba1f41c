// GLFW's events, queued so that a slow frame loses none of them.
#pragma once

#include "core/base/memory.h"
#include "core/base/os.h"
#include "core/gpu/vulkan.h"
#include "core/math/rect.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

enum { MOD_SHORTCUT = OS_HAS_COMMAND_KEY ? GLFW_MOD_SUPER : GLFW_MOD_CONTROL };

typedef enum {
    EVENT_KEY,
    EVENT_CHARACTER,
    EVENT_BUTTON,
    EVENT_POINTER,
    EVENT_WHEEL,
    EVENT_DROP,
} EventKind;

typedef struct {
    EventKind kind;
    int code; // the key, character or button
    int scancode, action, mods;
    Point at; // the pointer in framebuffer pixels, or the wheel's turn
    double time;
    char *path; // whoever takes the event frees it
} Event;

typedef struct {
    ARRAY(Event) queue;
    size_t next;
    bool exposed; // the window needs repainting though nothing changed
} Events;

void events_attach(Events *events, GLFWwindow *window);
void events_destroy(Events *events);

// NULL when there is none.
const Event *events_peek(const Events *events);
Event events_take(Events *events);

// Wayland and macOS count the window and the pointer in units that may be several pixels.
double events_pixel_density(GLFWwindow *window);
