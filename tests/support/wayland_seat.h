// Gives a headless compositor's seat a pointer, which GLFW 3.3 cannot start without.
#pragma once

typedef struct WaylandPointer WaylandPointer;

WaylandPointer *wayland_pointer_add(void);
void wayland_pointer_remove(WaylandPointer *own);
