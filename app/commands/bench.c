#include "app/commands/commands.h"

#include "app/commands/headless.h"
#include "core/base/os.h"
#include "core/profile/bench_report.h"

#include <stdio.h>

enum { MOST_FRAMES = 100000 };

// Frames overlap on the host and the device, so each variant draws this many before the next does.
enum { FRAMES_IN_A_TURN = 5 };

typedef struct {
    BenchRun runs[MAX_VARIANTS];
    View views[MAX_VARIANTS];
    size_t count;
    size_t current, wanted; // the run whose turn it is, and how many more frames it keeps
    double last_end;
} Runs;

static void take_sample(void *listener, const FrameProfile *profile) {
    Runs *runs = listener;
    if (runs->wanted > 0) {
        ARRAY_PUSH(runs->runs[runs->current].samples, sample_of(profile, runs->last_end));
        runs->wanted--;
    }
    runs->last_end = profile->ended;
}

// Each variant gets the whole image, and all start from the pose that suits the shared view there.
static bool make_views(Headless *run, const Setup *setup, Setup *single, Runs *runs, Error *error) {
    const PlanDesc desc = {.area = view_area(&setup->view), .stacked = true};
    *single = *setup;
    VIEW_FORGET(&single->view, OPTION_WIPE);
    Setup stacked = *single;
    stacked.view.output.layout = LAYOUT_CAMERA;
    if (!plan_make(&run->plan, &stacked, &single->view, &run->library, &desc, error)) {
        return false;
    }
    single->comparison = (Comparison){0};
    runs->count = run->plan.count;
    for (size_t i = 0; i < runs->count; i++) {
        const Pane *pane = &run->plan.panes[i];
        runs->views[i] = pane->view;
        snprintf(runs->runs[i].label, sizeof runs->runs[i].label, "%s",
                 pane->label[0] ? pane->label : open_scene_title(pane->source));
    }
    return true;
}

// Two runs of one view. draw_frame() profiles only the second.
static void pair_for_profile_cost(Runs *runs) {
    runs->count = 2;
    runs->views[1] = runs->views[0];
    for (size_t i = 0; i < runs->count; i++) {
        snprintf(runs->runs[i].label, sizeof runs->runs[i].label, "profiler %s", i ? "on" : "off");
    }
}

static void show_progress(size_t done, size_t total) {
    enum { WIDTH = 40 };
    if (total == 0 || !os_stderr_is_terminal() ||
        (done > 0 && done < total &&
         done * WIDTH / total == (done - FRAMES_IN_A_TURN) * WIDTH / total)) {
        return;
    }
    const int filled = (int)(done * WIDTH / total);
    if (done < total) {
        stderr_print("\r[%.*s%*s] %zu of %zu frames", filled,
                     "########################################", WIDTH - filled, "", done, total);
    } else {
        stderr_print("\r%*s\r", 2 * WIDTH, "");
    }
}

static bool draw_frame(Headless *run, const Args *args, Setup *single, size_t variant, double turn,
                       Error *error) {
    const double began = os_seconds();
    const PlanDesc desc = {.area = view_area(&single->view)};
    single->view.camera.orbit[0] += turn;
    if (!plan_make(&run->plan, single, &single->view, &run->library, &desc, error) ||
        !headless_compose(run, single, error)) {
        return false;
    }
    Frame *frame = &run->frame;
    // Variants may need different images, so each keeps its own while there is room.
    frame->first_canvas =
        (variant + 1) * frame->tile_count <= MAX_TILES ? variant * frame->tile_count : 0;
    frame->profile = args->options.profile_cost ? variant == 1 : !args->options.no_profile;
    frame->update_ms = 1000 * (os_seconds() - began);
    renderer_forget_pictures(&run->renderer);
    return renderer_draw(&run->renderer, frame, NULL, error) == DRAW_DONE;
}

// Draws frames from `first` of the `total` that make one orbit. The device is idle before and
// after.
static bool take_turn(Headless *run, const Args *args, Runs *runs, Setup *single, size_t first,
                      size_t count, double total, Error *error) {
    runs->last_end = os_seconds();
    bool ok = true;
    for (size_t i = first; ok && i < first + count; i++) {
        single->view = runs->views[runs->current];
        ok = draw_frame(run, args, single, runs->current,
                        args->options.still ? 0 : 360 * (double)i / total, error);
    }
    return ok && renderer_finish(&run->renderer, error);
}

// The variants take turns, so that a change in the machine's speed hits all alike.
static bool time_frames(Headless *run, const Args *args, Runs *runs, Error *error) {
    Setup single;
    if (!make_views(run, &args->setup, &single, runs, error)) {
        return false;
    }
    if (args->options.profile_cost) {
        pair_for_profile_cost(runs);
    }
    run->renderer.on_profile = take_sample;
    run->renderer.listener = runs;
    bool ok = true;
    // Warm-up goes round too, so that it meets every pipeline that the timed orbit will need.
    for (runs->current = 0; ok && runs->current < runs->count; runs->current++) {
        ok = take_turn(run, args, runs, &single, 0, (size_t)args->options.warmup,
                       args->options.warmup, error);
    }
    const size_t frames = (size_t)args->options.frames;
    for (size_t first = 0; ok && first < frames; first += FRAMES_IN_A_TURN) {
        show_progress(first, frames);
        for (runs->current = 0; ok && runs->current < runs->count; runs->current++) {
            runs->wanted = frames - first < FRAMES_IN_A_TURN ? frames - first : FRAMES_IN_A_TURN;
            // A turn's last frame has no next one to overlap with, so one more is drawn.
            ok = take_turn(run, args, runs, &single, first, runs->wanted + 1, args->options.frames,
                           error);
        }
    }
    show_progress(frames, frames);
    return ok;
}

bool run_bench(Args *args, Error *error) {
    if (args->options.frames < 1 || args->options.frames > MOST_FRAMES ||
        args->options.warmup > MOST_FRAMES) {
        return REFUSE(
            error,
            "--frames takes 1 to %d, and --warmup 0 to as many. Give numbers in those ranges.",
            MOST_FRAMES);
    }
    if (args->options.profile_cost &&
        (args->options.no_profile || args->setup.comparison.count > 0)) {
        return REFUSE(error,
                      "--profile-cost makes its own two runs. Leave out --no-profile and --vary.");
    }
    Headless *run = headless_new(EFFORT_MANY_FRAMES);
    Runs *runs = memory_zeroed(1, sizeof *runs);
    bool ok = headless_open(run, args, error) && time_frames(run, args, runs, error);
    const Bench bench = {run->gpu.properties.deviceName, gpu_is_software(&run->gpu), runs->runs,
                         runs->count};
    ok = ok && (!args->options.trace || bench_write_trace(&bench, args->options.trace, error));
    if (ok) {
        Text text = {0};
        if (args->options.format == FORMAT_TEXT) {
            bench_text(&text, &bench);
        } else {
            (args->options.format == FORMAT_JSON ? bench_json : bench_csv)(&text, &bench);
        }
        fputs(text.items, stdout);
        free(text.items);
    }
    for (size_t i = 0; i < runs->count; i++) {
        samples_clear(&runs->runs[i].samples);
    }
    free(runs);
    return headless_close(run, ok, error);
}
