// The command line, read into one struct.
#pragma once

#include "app/document/lesson.h"
#include "core/report/report.h"

// Groups of options; each command takes some of them.
typedef enum {
    TAKES_VIEW = 1 << 0, // the view options, the layout, and a model
    TAKES_DEVICE = 1 << 1,
    TAKES_OUTPUT = 1 << 2,
    TAKES_FORMAT = 1 << 4, // text, JSON or code
    TAKES_DIAGNOSIS = 1 << 5,
    TAKES_LOOK = 1 << 6,
    TAKES_PLAIN_FORMAT = 1 << 7, // text or JSON
    TAKES_BENCH = 1 << 8,
    TAKES_TRACE_FILE = 1 << 9,
    TAKES_GPU = 1 << 10,
    TAKES_PIXEL = 1 << 11,
    TAKES_RESOLVE = 1 << 12,
} OptionGroup;

typedef struct Args Args;

typedef struct {
    const char *name; // empty for the window
    const char *operands;
    const char *summary;
    const char *example;
    unsigned takes;
    bool (*run)(Args *args, Error *error);
    uint64_t view_options; // the few that it takes without TAKES_VIEW
} Command;

static inline bool command_takes(const Command *command, OptionId id) {
    return command->takes & TAKES_VIEW || command->view_options >> id & 1;
}

struct Args {
    const Command *command;
    const char *operand;
    bool help, version;

    Setup setup;
    uint64_t typed_options; // the view options on the command line
    bool restored;          // the rest come from a saved view or a lesson
    const char *lesson_name;
    double step;
    Lesson lesson;
    const char *camera, *save_view, *export_camera;
    const char *shaders;
    double device; // negative for the best one
    bool validate;
    const char *output, *depth_output;
    const char *animate;
    int hidden; // a HiddenEdges
    Format format;

    bool gpu;
    double pixel[2], resolve, at; // NaN unless given
    double frames;                // for render, NaN unless given
    double warmup;
    bool still, no_profile, profile_cost;
    const char *trace;

    bool flipped_viewport;
    int convert_to; // an Api, or negative for none
};

// An option that is not part of the view. Its `offset` is into Args.
typedef struct {
    Option option;
    unsigned group;
    enum { SETTING_PARSED, SETTING_TEXT, SETTING_PATH } kind; // the last two are kept as typed
} Setting;

// NULL past the last one. Those of a Setup are not among them.
const Setting *setting_at(size_t index);

static inline bool command_takes_setup(const Command *command, SetupOption id) {
    return command->takes & (id <= SETUP_NOTATION ? TAKES_VIEW : TAKES_LOOK);
}

// `args` needs args_destroy() afterwards, whether or not this succeeds.
bool args_parse(Args *args, const Command *command, int count, char *const *words, Error *error);
void args_destroy(Args *args);
