#include "app/commands/commands.h"

static const Command COMMANDS[] = {
    {"", "[MODEL]", "Open the live window on a model file or a built-in scene.",
     "frusta --scene house --fov 60", TAKES_VIEW | TAKES_DEVICE | TAKES_NOTATION,
     .run = run_window},
    {"render", "[MODEL] -o OUT.png", "Draw the same picture to a PNG, with no window.",
     "frusta render --scene house --vary projection=perspective,orthographic -o house.png",
     TAKES_VIEW | TAKES_DEVICE | TAKES_OUTPUT | TAKES_NOTATION, .run = run_render},
    {"matrices", "[MODEL]", "Print the camera's matrices. Needs no Vulkan device.",
     "frusta matrices --fov 60 --aspect 16:9 --near 1 --far 10 --api opengl",
     TAKES_VIEW | TAKES_NOTATION | TAKES_FORMAT, .run = run_matrices},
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
