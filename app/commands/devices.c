// devices: the list, and the check of one of them against the host's arithmetic.
#include "app/commands/commands.h"

#include "app/commands/headless.h"
#include "core/inspect/device_check.h"
#include "core/render/probe.h"

#include <stdio.h>

enum { MOST_SETTINGS = 4 };

typedef struct {
    const char *name;
    struct {
        OptionId option;
        const char *value;
    } settings[MOST_SETTINGS];
} KnownScene;

static const KnownScene KNOWN_SCENES[] = {
    {"perspective", {{OPTION_SCENE, "house"}}},
    {"OpenGL's clip space", {{OPTION_SCENE, "house"}, {OPTION_API, "opengl"}}},
    {"reversed, infinite far",
     {{OPTION_SCENE, "colonnade"}, {OPTION_REVERSED_Z, "on"}, {OPTION_FAR, "inf"}}},
    {"isometric, 16-bit depth",
     {{OPTION_SCENE, "part"}, {OPTION_PROJECTION, "isometric"}, {OPTION_DEPTH_FORMAT, "d16"}}},
    {"cabinet, 24-bit depth",
     {{OPTION_SCENE, "car"}, {OPTION_PROJECTION, "cabinet"}, {OPTION_DEPTH_FORMAT, "d24"}}},
    {"a corner behind the eye", {{OPTION_SCENE, "triangle"}}},
    {"clip distances", {{OPTION_SCENE, "sphere"}, {OPTION_CLIP_BOX, "-0.8,0.8,-0.8,0.8,-0.8,0.8"}}},
    {"culled instances",
     {{OPTION_SCENE, "chairs"},
      {OPTION_EYE, "1,3,4"},
      {OPTION_TARGET, "0,0,0"},
      {OPTION_FOV, "40"}}},
};

static bool list_devices(Error *error) {
    GpuInstance instance;
    const bool ok = gpu_instance_create(&instance, &(GpuInstanceDesc){0}, error);
    for (uint32_t i = 0; ok && i < instance.device_count; i++) {
        VkPhysicalDeviceProperties device;
        vkGetPhysicalDeviceProperties(instance.devices[i], &device);
        printf("%s  --device %u, %s, Vulkan %u.%u\n", device.deviceName, i,
               gpu_device_type_name(device.deviceType), VK_API_VERSION_MAJOR(device.apiVersion),
               VK_API_VERSION_MINOR(device.apiVersion));
    }
    gpu_instance_destroy(&instance);
    return ok;
}

static void print_device(const Gpu *gpu) {
    const VkPhysicalDeviceProperties *device = &gpu->properties;
    const VkPhysicalDeviceDriverProperties driver = gpu_driver(gpu);
    printf("frusta   %s\n", FRUSTA_VERSION);
    printf("device   %s, %s, %04x:%04x\n", device->deviceName,
           gpu_device_type_name(device->deviceType), device->vendorID, device->deviceID);
    printf("driver   %s %s, version 0x%08x, Vulkan %u.%u.%u\n",
           *driver.driverName ? driver.driverName : "unnamed", driver.driverInfo,
           device->driverVersion, VK_API_VERSION_MAJOR(device->apiVersion),
           VK_API_VERSION_MINOR(device->apiVersion), VK_API_VERSION_PATCH(device->apiVersion));
    printf("limits   %u subpixel bits, images to %u, ", device->limits.subPixelPrecisionBits,
           gpu_largest_side(gpu));
    printf("%u timestamp bits\n\n", gpu->timestamp_bits);
}

static bool plan_known_scene(Headless *run, const KnownScene *known, Setup *setup, Error *error) {
    View *view = &setup->view;
    bool ok = option_parse(view, OPTION_SIZE, "160x120", error);
    for (size_t i = 0; ok && i < MOST_SETTINGS && known->settings[i].value; i++) {
        ok = option_parse(view, known->settings[i].option, known->settings[i].value, error);
    }
    view_take_suggestions(view);
    view_set_choice(view, OPTION_LAYOUT, LAYOUT_CAMERA);
    return ok &&
           plan_make(&run->plan, setup, view, &run->library, &(PlanDesc){.area = view_area(view)},
                     error) &&
           library_upload(run->plan.panes[0].source, &run->renderer.pipelines, false, error);
}

static bool check_scene(Headless *run, const KnownScene *known, size_t *wrong, Error *error) {
    Setup setup = setup_default();
    if (!plan_known_scene(run, known, &setup, error)) {
        return false;
    }
    // First, so that the report of a driver that crashes says where.
    printf("%-26s", known->name);
    fflush(stdout);
    const Tile tile = pane_tile(&run->plan.panes[0]);
    Agreement agreement;
    if (!device_agreement(&run->renderer, &tile, &agreement, error)) {
        // A device refuses what Vulkan lets it leave out.
        puts(error->kind == ERROR_USAGE ? "not offered" : "failed");
        return error->kind == ERROR_USAGE;
    }
    const bool agrees = agreement_is_close(agreement);
    printf("%-8s%8zu%11zu%13.1e\n", agrees ? "agrees" : "WRONG", agreement.covered,
           agreement.differing, agreement.clip_error);
    *wrong += !agrees;
    return true;
}

// Any count is allowed, but it tells how the device divides.
static bool print_depth_counts(Renderer *renderer, Error *error) {
    const DepthMapping standard = {.znear = 0.1, .zfar = 10000};
    DepthCounts counts[DEPTH_FORMAT_COUNT];
    if (!probe_depth_counts(renderer, standard, standard.znear, standard.zfar, counts, error)) {
        return false;
    }
    printf("\nHow it divides, which is not judged: of %d pairs of standard float depths,\n%u are "
           "equal and %u swapped. See 'frusta depth'.\n\n",
           DEPTH_TEST_DISTANCES - 1, counts[DEPTH_D32F].equal, counts[DEPTH_D32F].swapped);
    return true;
}

static bool check_device(Headless *run, Error *error) {
    print_device(&run->gpu);
    printf("%-26s%-8s%8s%11s%13s\n", "scene", "result", "pixels", "differing", "clip error");
    size_t wrong = 0;
    for (size_t i = 0; i < COUNT_OF(KNOWN_SCENES); i++) {
        if (!check_scene(run, &KNOWN_SCENES[i], &wrong, error)) {
            return false;
        }
    }
    if (!print_depth_counts(&run->renderer, error)) {
        return false;
    }
    if (wrong > 0) {
        fflush(stdout);
        return FAIL(error,
                    "the device and the host disagree on %zu of %zu scenes. Put this report in a "
                    "bug ticket, and try a newer driver or another --device.",
                    wrong, COUNT_OF(KNOWN_SCENES));
    }
    puts("The device agrees with the host on all that it offers.");
    return true;
}

bool run_devices(Args *args, Error *error) {
    if (args->options.check) {
        Headless *run = headless_new(EFFORT_MANY_FRAMES);
        return headless_close(
            run, headless_open_device(run, args, error) && check_device(run, error), error);
    }
    for (OptionList id = OPTIONS(DEVICE_OPTIONS); *id != OPTION_COUNT; id++) {
        if (args->typed.has[*id]) {
            return REFUSE(error, "--%s is for the check. Add --check.", option_info(*id)->name);
        }
    }
    return list_devices(error);
}
