#include "app/commands/commands.h"

#include "app/commands/opening.h"

#include <stdio.h>

static void write_reports(Text *text, const Args *args, const Plan *plan) {
    const bool several = plan->count > 1 || args->setup.comparison.count > 0;
    json_t *tiles = json_array();
    for (size_t i = 0; i < plan->count; i++) {
        const Pane *pane = &plan->panes[i];
        char suffix[24] = "";
        if (several) {
            snprintf(suffix, sizeof suffix, "_%zu", i + 1);
        }
        Report report = {.camera = pane->camera,
                         .up = pane->view.up,
                         .image_height = args->setup.view.size[1],
                         .notation = args->notation,
                         .label = several && !pane->label[0] ? "camera" : pane->label,
                         .suffix = suffix};
        report.camera.viewport = rect_moved(pane->camera.viewport, pane->rect.x, pane->rect.y);
        if (several && args->format == FORMAT_JSON) {
            json_array_append_new(tiles, report_json(&report));
        } else {
            text_add(text, "%s", i ? "\n" : "");
            report_write(text, &report, args->format);
        }
    }
    if (json_array_size(tiles) > 0) {
        json_print(text, json_pack("{sO}", "tiles", tiles));
    }
    json_decref(tiles);
}

bool run_matrices(Args *args, Error *error) {
    Library library = {0};
    Plan *plan = memory_zeroed(1, sizeof *plan);
    const bool ok = open_plan(args, &library, plan, error);
    if (ok) {
        Text text = {0};
        write_reports(&text, args, plan);
        fputs(text_string(&text), stdout);
        free(text.items);
    }
    free(plan);
    library_destroy(&library, NULL);
    return ok;
}
