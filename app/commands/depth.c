// depth: how well each mapping and format tells distances apart, and the plot of stored depth.
#include "app/commands/commands.h"

#include "app/commands/headless.h"
#include "app/picture/depth_figure.h"
#include "app/picture/export.h"
#include "core/render/probe.h"
#include "core/report/report.h"
#include "core/view/checks.h"
#include "core/view/values.h"

#include <stdio.h>
#include <string.h>

// The range of the classic test, for when none is given.
static const double DEFAULT_NEAR = 0.1;
static const double DEFAULT_FAR = 10000;

static const struct {
    const char *name;
    bool infinite, reversed, signed_range;
} MAPPINGS[] = {
    {"standard", false, false, false}, {"infinite", true, false, false},
    {"reversed", false, true, false},  {"infinite-reversed", true, true, false},
    {"opengl", false, false, true},    {"opengl-infinite", true, false, true},
};

typedef struct {
    double znear, zfar;
    double gap, at; // NaN unless asked for
    Text text;
    json_t *results;
} Survey;

// -o alone asks for the plot alone.
static bool wants_table(const Args *args) {
    return !args->options.output || args->typed.has[OPTION_PLAIN_FORMAT] ||
           args->typed.has[OPTION_RESOLVE];
}

static bool read_range(const Args *args, Survey *table, Error *error) {
    const View *view = &args->setup.view;
    *table = (Survey){.znear = view_has(view, OPTION_NEAR) ? view->camera.znear : DEFAULT_NEAR,
                      .zfar = view_has(view, OPTION_FAR) ? view->camera.zfar : DEFAULT_FAR,
                      .gap = args->options.resolve,
                      .at = args->options.at,
                      .results = json_array()};
    const Camera camera = {.window = {-1, 1, -1, 1},
                           .pose = {.distance = 1},
                           .znear = table->znear,
                           .zfar = table->zfar};
    if (!check_view(view, error) || !check_camera(&camera, error)) {
        return false;
    }
    if (isinf(table->zfar) && wants_table(args)) {
        return REFUSE(error,
                      "the test spreads its distances from near to far, so --far must be finite. "
                      "The infinite mappings are in the table already.");
    }
    if (isnan(table->gap) != isnan(table->at)) {
        return REFUSE(error, "--resolve and --at go together. Write --resolve GAP --at DISTANCE.");
    }
    return !(table->at + table->gap > table->zfar) ||
           REFUSE(error,
                  "--at %g and the gap behind it reach past the far plane at %g. Give a greater "
                  "--far.",
                  table->at, table->zfar);
}

static void add_row(Survey *table, const char *name, DepthMapping mapping, const Choice *format,
                    DepthCounts counts) {
    const double percent = 100.0 / (DEPTH_TEST_DISTANCES - 1);
    json_t *row = json_pack("{ss ss sI sI}", "mapping", name, "depth_format", format->name, "equal",
                            (json_int_t)counts.equal, "swapped", (json_int_t)counts.swapped);
    text_add(&table->text, "%-19s%-7s%6u (%5.1f%%)%6u (%5.1f%%)", name, format->name, counts.equal,
             counts.equal * percent, counts.swapped, counts.swapped * percent);
    if (!isnan(table->gap)) {
        const double needed =
            depth_near_needed(mapping, (DepthFormat)format->value, table->at, table->gap);
        json_object_set_new(row, "near_needed", json_number(needed));
        if (needed > 0) {
            text_add(&table->text, "   %.4g", needed);
        } else {
            text_add(&table->text, "   %s", needed == 0 ? "any" : "none will do");
        }
    }
    text_add(&table->text, "\n");
    json_array_append_new(table->results, row);
}

static bool fill_table(Headless *run, Survey *table, Error *error) {
    text_add(&table->text, "Neighbours among %d distances from %g to %g, computed on %s\n\n",
             DEPTH_TEST_DISTANCES, table->znear, table->zfar, run->gpu.properties.deviceName);
    text_add(&table->text, "%-19s%-7s%15s%15s", "mapping", "format", "equal", "swapped");
    if (!isnan(table->gap)) {
        text_add(&table->text, "   near to resolve %g at %g", table->gap, table->at);
    }
    text_add(&table->text, "\n");
    for (size_t i = 0; i < COUNT_OF(MAPPINGS); i++) {
        const DepthMapping mapping = {table->znear,
                                      MAPPINGS[i].infinite ? (double)INFINITY : table->zfar,
                                      MAPPINGS[i].reversed, MAPPINGS[i].signed_range, false};
        DepthCounts counts[DEPTH_FORMAT_COUNT];
        if (!probe_depth_counts(&run->renderer, mapping, table->znear, table->zfar, counts,
                                error)) {
            return false;
        }
        for (const Choice *format = option_info(OPTION_DEPTH_FORMAT)->choices; format->name;
             format++) {
            add_row(table, MAPPINGS[i].name, mapping, format, counts[format->value]);
        }
    }
    return true;
}

static bool check_plot(const Args *args, Error *error) {
    const char *path = args->options.output;
    for (OptionList id = OPTIONS(PLOT_OPTIONS); !path && *id != OPTION_COUNT; id++) {
        if (args->typed.has[*id]) {
            return REFUSE(error, "--%s is for the plot. Add -o PLOT.svg or -o PLOT.png.",
                          option_info(*id)->name);
        }
    }
    if (path && strcmp(path, "-") == 0 && wants_table(args)) {
        return REFUSE(error,
                      "the plot and the table would both go to standard output. Give -o a file.");
    }
    return !path || check_picture_path(path, error);
}

// An SVG needs no device.
static bool write_plot(Headless *run, const Args *args, const Survey *table, Error *error) {
    const Setup *setup = &args->setup;
    const Rect area = view_area(&setup->view);
    const Theme *theme = theme_of(setup->view.output.theme);
    Labels labels = {&run->composer.overlay, theme, 1.4 * figure_scale(setup), .rect = area,
                     .shown = area};
    depth_figure_draw(
        &labels, &(DepthFigure){
                     {table->znear, table->zfar, .reversed = setup->view.camera.reversed_z},
                     depth_axis(table->znear, isinf(table->zfar) ? 20 * table->znear : table->zfar),
                     table->at,
                     ""});
    const Frame frame = {.size = {(uint32_t)area.width, (uint32_t)area.height},
                         .backdrop = &theme->backdrop,
                         .margin = setup->view.output.transparent ? (Color){0, 0, 0, 0}
                                                                  : theme->backdrop.background,
                         .overlay = labels.overlay};
    // The view that the picture carries opens as the same plot.
    Setup carried = *setup;
    view_set_number(&carried.view, OPTION_NEAR, table->znear);
    view_set_number(&carried.view, OPTION_FAR, table->zfar);
    view_set_choice(&carried.view, OPTION_LAYOUT, LAYOUT_DEPTH);
    Output output = {0};
    const bool ok = (file_has_extension(args->options.output, ".svg") ||
                     gpu_check_size(&run->gpu, area.width, area.height, error)) &&
                    output_open(&output, args->options.output, error) &&
                    export_frame(&run->renderer, &frame, &carried, HIDDEN_DASHED, &output, error) &&
                    output_commit(&output, error);
    output_discard(&output);
    return ok;
}

bool run_depth(Args *args, Error *error) {
    Headless *run = headless_new(EFFORT_ONE_FRAME);
    Survey table;
    const char *plot = args->options.output;
    const bool needs_device = wants_table(args) || !file_has_extension(plot, ".svg");
    const bool ok = read_range(args, &table, error) && check_plot(args, error) &&
                    (!needs_device || headless_open_device(run, args, error)) &&
                    (!wants_table(args) || fill_table(run, &table, error)) &&
                    (!plot || write_plot(run, args, &table, error));
    if (ok && args->options.format == FORMAT_JSON) {
        table.text.count = 0;
        json_print(
            &table.text,
            json_pack("{so so so si sO}", "near", json_number(table.znear), "far",
                      json_number(table.zfar), "pseudo_depth",
                      json_pseudo_depth((DepthMapping){.znear = table.znear, .zfar = table.zfar}),
                      "pairs", DEPTH_TEST_DISTANCES - 1, "results", table.results));
    }
    if (ok) {
        fputs(text_string(&table.text), stdout);
    }
    json_decref(table.results);
    free(table.text.items);
    return headless_close(run, ok, error);
}
