#include "app/window/display.h"

#include "app/panels/widgets.h"
#include "core/base/embedded.h"
#include "core/base/os.h"
#include "core/render/pipeline_cache.h"

#include <string.h>

enum { SMALLEST_WIDTH = 480, SMALLEST_HEIGHT = 360, SIDE_EVERY_DEVICE_HAS = 4096 };

static VkResult create_surface(VkInstance instance, void *window, VkSurfaceKHR *surface) {
    return glfwCreateWindowSurface(instance, window, NULL, surface);
}

static bool no_window(Error *error) {
    const char *reason = NULL;
    glfwGetError(&reason);
    return FAIL(error,
                "there is no display to open a window on (%s). Run Frusta from a desktop, or draw "
                "to a file with 'frusta render -o picture.png'.",
                os_has_display() && reason ? reason : "DISPLAY is not set");
}

// A smaller size than the usual least is allowed if it was asked for.
static void limit_size(GLFWwindow *window, double width, double height) {
    glfwSetWindowSizeLimits(window, (int)fmin(SMALLEST_WIDTH, width),
                            (int)fmin(SMALLEST_HEIGHT, height), GLFW_DONT_CARE, GLFW_DONT_CARE);
}

static bool open_window(Display *display, const DisplayDesc *desc, Error *error) {
    // A window system aborts on a size that it cannot make, so a large one is checked beforehand.
    if (fmax(desc->width, desc->height) > SIDE_EVERY_DEVICE_HAS) {
        const bool fits = gpu_create(&display->gpu, &desc->gpu, error) &&
                          gpu_check_size(&display->gpu, desc->width, desc->height, error);
        gpu_destroy(&display->gpu);
        if (!fits) {
            return false;
        }
    }
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    // A projector keeps its picture while the lecturer works on the other screen.
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, desc->scale == 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Frusta");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "frusta");
#ifdef GLFW_WAYLAND_APP_ID
    // Wayland finds the icon through the desktop entry of this name.
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "frusta");
#endif
    display->window = glfwCreateWindow((int)desc->width, (int)desc->height, "Frusta", NULL, NULL);
    if (!display->window) {
        return no_window(error);
    }
    limit_size(display->window, desc->width, desc->height);
    events_attach(&display->events, display->window);
    return true;
}

static bool is_on_wayland(const GpuInstanceDesc *desc) {
    bool found = false;
    for (uint32_t i = 0; i < desc->extension_count; i++) {
        found = found || strcmp(desc->extensions[i], "VK_KHR_wayland_surface") == 0;
    }
    return found;
}

bool display_open(Display *display, const DisplayDesc *desc, Error *error) {
    display->fixed_scale = desc->scale;
    display->glfw_started = glfwInit();
    if (!display->glfw_started) {
        return no_window(error);
    }
    if (!open_window(display, desc, error)) {
        return false;
    }
    GpuDesc device = desc->gpu;
    device.instance.extensions =
        glfwGetRequiredInstanceExtensions(&device.instance.extension_count);
    device.create_surface = create_surface;
    device.window = display->window;
    if (!device.instance.extensions) {
        return FAIL(
            error,
            "no Vulkan driver that can draw into a window was found. Install " OS_VULKAN_DRIVER
            ".");
    }
    display->swapchain.fifo_may_block = is_on_wayland(&device.instance);
    return gpu_create(&display->gpu, &device, error) &&
           renderer_create_cached(&display->renderer, &display->gpu, error);
}

static void close_ui(Display *display) {
    if (display->ui_descriptors) {
        gpu_wait_idle(&display->gpu);
        ui_destroy();
        vkDestroyDescriptorPool(display->gpu.device, display->ui_descriptors, NULL);
        display->ui_descriptors = VK_NULL_HANDLE;
    }
}

void display_close(Display *display) {
    close_ui(display);
    renderer_destroy_cached(&display->renderer);
    swapchain_destroy(&display->gpu, &display->swapchain);
    gpu_destroy(&display->gpu);
    if (display->glfw_started) {
        glfwTerminate();
    }
    events_destroy(&display->events);
}

void display_resize(Display *display, Point pixels) {
    const double density = events_pixel_density(display->window);
    limit_size(display->window, pixels.x / density, pixels.y / density);
    glfwSetWindowSize(display->window, (int)lround(pixels.x / density),
                      (int)lround(pixels.y / density));
}

void display_fit_screen(const Display *display) {
    GLFWmonitor *monitor = glfwGetPrimaryMonitor();
    int room[2] = {0, 0};
    int size[2] = {0, 0};
    if (monitor) {
        glfwGetMonitorWorkarea(monitor, NULL, NULL, &room[0], &room[1]);
    }
    glfwGetWindowSize(display->window, &size[0], &size[1]);
    if (room[0] > 0 && (size[0] > room[0] || size[1] >= room[1])) {
        glfwMaximizeWindow(display->window);
    }
}

double display_seconds_to_wait(const Display *display, double since_last_frame) {
    if (!display->swapchain.needs_pacing) {
        return 0;
    }
    GLFWmonitor *monitor = glfwGetPrimaryMonitor();
    const GLFWvidmode *mode = monitor ? glfwGetVideoMode(monitor) : NULL;
    return fmax(1.0 / (mode && mode->refreshRate > 0 ? mode->refreshRate : 60) - since_last_frame,
                0);
}

void display_show(const Display *display) {
    glfwShowWindow(display->window);
}

VkExtent2D display_size(const Display *display) {
    int width = 0;
    int height = 0;
    if (!glfwGetWindowAttrib(display->window, GLFW_ICONIFIED)) {
        glfwGetFramebufferSize(display->window, &width, &height);
    }
    return (VkExtent2D){(uint32_t)width, (uint32_t)height};
}

static bool open_ui(Display *display, Error *error) {
    const Gpu *gpu = &display->gpu;
    const Theme *theme = display->theme;
    const VkDescriptorPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .flags = VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT,
        .maxSets = UI_MOST_TEXTURES,
        .poolSizeCount = 1,
        .pPoolSizes =
            &(VkDescriptorPoolSize){VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, UI_MOST_TEXTURES},
    };
    const EmbeddedFile *fonts = embedded_fonts.files;
    UiDesc desc = {
        .window = display->window,
        .instance = gpu->instance.handle,
        .physical = gpu->physical,
        .device = gpu->device,
        .family = gpu->family,
        .queue = gpu->queue,
        .frames_in_flight = FRAMES_IN_FLIGHT,
        .font_bytes = {fonts[0].bytes, fonts[1].bytes},
        .font_sizes = {fonts[0].size, fonts[1].size},
        .scale = (float)display->scale,
        .palette = {ui_color(theme->panel), ui_color(theme->control),
                    ui_color(theme->control_hover), ui_color(theme->rule), ui_color(theme->text),
                    ui_color(theme->faint), ui_color(theme->accent)},
    };
    if (!renderer_overlay_pass(&display->renderer, &desc.pass, error) ||
        !VK_OK(vkCreateDescriptorPool, gpu->device, &pool, NULL, &display->ui_descriptors) ||
        !gpu_once_begin(gpu, &desc.upload, error)) {
        return false;
    }
    desc.descriptors = display->ui_descriptors;
    ui_create(&desc);
    return gpu_once_finish(gpu, desc.upload, error);
}

double display_own_scale(const Display *display) {
    float screen = 1;
    glfwGetWindowContentScale(display->window, &screen, NULL);
    return display->fixed_scale > 0 ? display->fixed_scale : screen;
}

bool display_update_style(Display *display, const Theme *theme, double text_size, Error *error) {
    // Larger fonts than this would not fit one texture on every device.
    const double largest = 4;

    const double scale = clamp(text_size * display_own_scale(display), 0.5, largest);
    if (scale == display->scale && theme == display->theme) {
        return true;
    }
    display->scale = scale;
    display->theme = theme;
    close_ui(display);
    return open_ui(display, error);
}

// The one that holds the middle of the window, which is how a talk gets onto the projector.
static GLFWmonitor *monitor_under(const int window[4]) {
    const Point middle = {window[0] + window[2] / 2.0, window[1] + window[3] / 2.0};
    int count = 0;
    GLFWmonitor **monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; i++) {
        int x = 0;
        int y = 0;
        glfwGetMonitorPos(monitors[i], &x, &y);
        const GLFWvidmode *mode = glfwGetVideoMode(monitors[i]);
        if (mode && rect_contains((Rect){x, y, mode->width, mode->height}, middle)) {
            return monitors[i];
        }
    }
    return glfwGetPrimaryMonitor();
}

void display_set_full_screen(Display *display, bool full) {
    GLFWwindow *window = display->window;
    int *kept = display->windowed;
    if (!full && glfwGetWindowMonitor(window)) {
        glfwSetWindowMonitor(window, NULL, kept[0], kept[1], kept[2], kept[3], GLFW_DONT_CARE);
    } else if (full && !glfwGetWindowMonitor(window)) {
        glfwGetWindowPos(window, &kept[0], &kept[1]);
        glfwGetWindowSize(window, &kept[2], &kept[3]);
        GLFWmonitor *monitor = monitor_under(kept);
        const GLFWvidmode *mode = monitor ? glfwGetVideoMode(monitor) : NULL;
        if (mode) {
            glfwSetWindowMonitor(window, monitor, 0, 0, mode->width, mode->height,
                                 mode->refreshRate);
        }
    }
}
