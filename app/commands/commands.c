#include "app/commands/commands.h"

static const Command COMMANDS[] = {
    {"", "[MODEL]", "Open the live window on a model file or a built-in scene.",
     "frusta --scene house --fov 60",
     TAKES_VIEW | TAKES_DEVICE | TAKES_LOOK | TAKES_NOTATION | TAKES_TRACE_FILE, .run = run_window},
    {"render", "[MODEL] -o OUT.png", "Draw the same picture to a PNG, with no window.",
     "frusta render --scene house --vary projection=perspective,orthographic -o house.png",
     TAKES_VIEW | TAKES_DEVICE | TAKES_LOOK | TAKES_OUTPUT | TAKES_NOTATION, .run = run_render},
    {"matrices", "[MODEL]", "Print the camera's matrices. Needs no Vulkan device.",
     "frusta matrices --fov 60 --aspect 16:9 --near 1 --far 10 --api opengl",
     TAKES_VIEW | TAKES_NOTATION | TAKES_FORMAT, .run = run_matrices},
    {"trace", "[MODEL] --point X,Y,Z",
     "Follow a world point to its pixel, or say why it is not seen.",
     "frusta trace --scene cube --point 1,1,1 --gpu",
     TAKES_VIEW | TAKES_DEVICE | TAKES_GPU | TAKES_PLAIN_FORMAT, .run = run_trace},
    {"pick", "[MODEL] --pixel X,Y",
     "Find the world point and object at a pixel, through the depth buffer.",
     "frusta pick --scene house --pixel 640,360",
     TAKES_VIEW | TAKES_DEVICE | TAKES_LOOK | TAKES_PIXEL | TAKES_PLAIN_FORMAT, .run = run_pick},
    {"clip", "[MODEL]", "Count the objects in the volume, and clip one triangle plane by plane.",
     "frusta clip --scene triangle --triangle 0", TAKES_VIEW | TAKES_PLAIN_FORMAT, .run = run_clip},
    {"depth", "", "Test depth precision on the device, from near (0.1) to far (10000).",
     "frusta depth --near 0.1 --far 10000 --resolve 0.01 --at 500",
     TAKES_DEVICE | TAKES_RESOLVE | TAKES_PLAIN_FORMAT, .run = run_depth,
     OPTION_BIT(NEAR) | OPTION_BIT(FAR)},
    {"bench", "[MODEL]", "Time frames, with no window. Each --vary value is a run of its own.",
     "frusta bench --scene house --frames 20 --vary fov=30,90",
     TAKES_VIEW | TAKES_DEVICE | TAKES_LOOK | TAKES_BENCH | TAKES_TRACE_FILE, .run = run_bench},
    {"scenes", "", "List the built-in scenes.", "frusta scenes", 0, .run = run_scenes},
    {"devices", "", "List the Vulkan devices.", "frusta devices", 0, .run = run_devices},
    {"shaders", "DIR", "Copy the built-in GLSL into a folder, to edit it under --shaders.",
     "frusta shaders my-shaders", 0, .run = run_shaders},
    {"explain", "FILE",
     "Say what a pasted matrix is and what is wrong with it; - is standard input.",
     "frusta explain matrix.txt --api opengl --to vulkan --format glsl",
     TAKES_FORMAT | TAKES_DIAGNOSIS, .run = run_explain,
     .view_options = OPTION_BIT(API) | OPTION_BIT(REVERSED_Z)},
};

const Command *command_at(size_t index) {
    return index < COUNT_OF(COMMANDS) ? &COMMANDS[index] : NULL;
}
