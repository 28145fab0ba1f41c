// The window itself, with the device, renderer and panel toolkit that draw into it.
#pragma once

#include "app/picture/theme.h"
#include "app/window/events.h"
#include "core/render/renderer.h"

// Must not move once opened.
typedef struct {
    bool glfw_started;
    GLFWwindow *window;
    Events events;
    Gpu gpu;
    Swapchain swapchain;
    Renderer renderer;
    VkDescriptorPool ui_descriptors;
    double fixed_scale; // 0 to follow the screen
    double scale;
    const Theme *theme;
    int windowed[4]; // place and size, kept while it fills the screen
} Display;

typedef struct {
    GpuDesc gpu;
    double width, height;
    double scale;
} DisplayDesc;

bool display_open(Display *display, const DisplayDesc *desc, Error *error);
void display_close(Display *display);

// Makes the window this many pixels, whatever units the system counts it in.
void display_resize(Display *display, Point pixels);

// Maximises a window that is too large for the screen, as on a laptop scaled to 150%.
void display_fit_screen(const Display *display);

// How long to wait before the next frame, where presenting does not wait by itself.
double display_seconds_to_wait(const Display *display, double since_last_frame);

// It is opened hidden, so that it appears at its final size.
void display_show(const Display *display);

// 0 by 0 while minimised.
VkExtent2D display_size(const Display *display);

// The screen's, or the one that was asked for, before the size of the text.
double display_own_scale(const Display *display);

// Rebuilds the fonts and style if the scale or the theme has changed.
bool display_update_style(Display *display, const Theme *theme, double text_size, Error *error);

void display_set_full_screen(Display *display, bool full);
