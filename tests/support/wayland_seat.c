#include "tests/support/wayland_seat.h"

#include "tests/support/check.h"

#include <wayland-client.h>

// Only the one request of wlroots' virtual pointer protocol that makes a pointer.
static const struct wl_interface POINTER = {.name = "zwlr_virtual_pointer_v1", .version = 1};
static const struct wl_interface *const ARGUMENTS[] = {&wl_seat_interface, &POINTER};
static const struct wl_message CREATE = {"create_virtual_pointer", "?on",
                                         (const struct wl_interface **)ARGUMENTS};
static const struct wl_interface MANAGER = {
    "zwlr_virtual_pointer_manager_v1", 1, 1, &CREATE, 0, NULL};

static void note_global(void *found, struct wl_registry *registry, uint32_t name,
                        const char *interface, uint32_t version) {
    (void)version;
    if (strcmp(interface, MANAGER.name) == 0) {
        *(struct wl_proxy **)found = wl_registry_bind(registry, name, &MANAGER, 1);
    }
}

struct WaylandPointer {
    struct wl_display *display;
    struct wl_registry *registry;
    struct wl_proxy *manager, *pointer;
    struct wl_registry_listener listener;
};

static void ignore_removal(void *found, struct wl_registry *registry, uint32_t name) {
    (void)found;
    (void)registry;
    (void)name;
}

WaylandPointer *wayland_pointer_add(void) {
    WaylandPointer *own = memory_zeroed(1, sizeof *own);
    own->display = wl_display_connect(NULL);
    require(own->display, "there is no Wayland display");
    own->registry = wl_display_get_registry(own->display);
    own->listener = (struct wl_registry_listener){note_global, ignore_removal};
    wl_registry_add_listener(own->registry, &own->listener, (void *)&own->manager);
    wl_display_roundtrip(own->display);
    require(own->manager, "the compositor has no virtual pointers");
    own->pointer = wl_proxy_marshal_constructor(own->manager, 0, &POINTER, NULL, NULL);
    wl_display_roundtrip(own->display);
    return own;
}

void wayland_pointer_remove(WaylandPointer *own) {
    wl_proxy_destroy(own->pointer);
    wl_proxy_destroy(own->manager);
    wl_registry_destroy(own->registry);
    wl_display_disconnect(own->display);
    free(own);
}
