// depth: how well each mapping and format tells distances apart.
#include "app/commands/commands.h"

#include "app/commands/headless.h"
#include "core/render/probe.h"
#include "core/report/json.h"
#include "core/view/checks.h"
#include "core/view/values.h"

#include <stdio.h>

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
} Table;

static bool read_range(const Args *args, Table *table, Error *error) {
    const View *view = &args->setup.view;
    *table = (Table){.znear = view_has(view, OPTION_NEAR) ? view->camera.znear : DEFAULT_NEAR,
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
    if (isinf(table->zfar)) {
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

static void add_row(Table *table, const char *name, DepthMapping mapping, const Choice *format,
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

static bool fill_table(Headless *run, Table *table, Error *error) {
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

bool run_depth(Args *args, Error *error) {
    Headless *run = headless_new(EFFORT_ONE_FRAME);
    Table table;
    const bool ok = read_range(args, &table, error) && headless_open_device(run, args, error) &&
                    fill_table(run, &table, error);
    if (ok && args->options.format == FORMAT_JSON) {
        table.text.count = 0;
        json_print(&table.text, json_pack("{so so si sO}", "near", json_number(table.znear), "far",
                                          json_number(table.zfar), "pairs",
                                          DEPTH_TEST_DISTANCES - 1, "results", table.results));
    }
    if (ok) {
        fputs(table.text.items, stdout);
    }
    json_decref(table.results);
    free(table.text.items);
    return headless_close(run, ok, error);
}
