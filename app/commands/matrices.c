#include "app/commands/commands.h"

#include "app/commands/reports.h"
#include "app/picture/handles.h"
#include "core/camera/projective.h"
#include "core/report/code.h"

#include <stdio.h>

static json_t *json_projective(const Projective *map) {
    return json_pack("[ooo]", json_numbers(map->rows[0], 3), json_numbers(map->rows[1], 3),
                     json_numbers(map->rows[2], 3));
}

// What the view adds to its camera: a selected object's matrix stack, and a 2D map.
static void add_extras(json_t *object, Text *text, const Pane *pane, Format format,
                       const char *suffix) {
    Projective map;
    if (pane->arrangement.selected != NONE || pane->arrangement.changes) {
        const Chain stack = arrangement_stack(&pane->arrangement);
        if (object) {
            json_object_set_new(object, "model", json_matrix(chain_product(&stack)));
            json_object_set_new(object, "stack", json_chain(&stack));
        } else if (format != FORMAT_TEXT) {
            code_stack(text, format, suffix, &stack);
        } else {
            text_add(text, "\nThe model matrix is the product of this stack, parents first:\n");
            chain_text(text, &stack, NULL);
        }
    }
    if ((object || format == FORMAT_TEXT) && view_has(&pane->view, OPTION_CORNERS) &&
        projective_from_corners(pane->view.inspect.corners, &map)) {
        if (object) {
            json_object_set_new(object, "projective_map", json_projective(&map));
            return;
        }
        text_add(text, "\nThe projective map of the plane, up to a multiple:\n");
        for (int i = 0; i < 9; i++) {
            text_add(text, " %14.6f%s", map.rows[i / 3][i % 3] + 0.0, i % 3 == 2 ? "\n" : "");
        }
    }
}

// The pixels at which a window with no panels lets the camera be grabbed.
static json_t *json_handles(const Plan *plan, const Setup *setup) {
    const Observed observed = plan_observed(plan);
    const Observer observer = observer_of(&observed, setup);
    const Handles handles = handles_find(plan, &observer);
    json_t *object = json_object();
    for (HandleId id = 0; id < HANDLE_COUNT; id++) {
        const Point at = handles.items[id].at;
        if (handles.items[id].present) {
            json_object_set_new(object, handle_name(id),
                                json_numbers((const double[]){at.x, at.y}, 2));
        }
    }
    return object;
}

static bool report_pane(Headless *run, const Args *args, const Pane *pane, json_t *object,
                        Text *text, Error *error) {
    (void)error;
    char suffix[24] = "";
    if (reports_are_labelled(args, &run->plan)) {
        snprintf(suffix, sizeof suffix, "_%td", pane - run->plan.panes + 1);
    }
    Report report = {.camera = pane->camera,
                     .up = pane->view.camera.up,
                     .image_height = args->setup.view.output.size[1],
                     .notation = args->setup.view.output.notation,
                     .label = pane->label,
                     .suffix = suffix};
    report.camera.viewport = rect_moved(pane->camera.viewport, pane->rect.x, pane->rect.y);
    if (object) {
        json_object_update_new(object, report_json(&report));
    } else {
        report_write(text, &report, args->options.format);
    }
    if (object && run->plan.observer.width > 0 && pane == run->plan.panes) {
        json_object_set_new(object, "handles", json_handles(&run->plan, &args->setup));
    }
    add_extras(object, text, pane, args->options.format, suffix);
    return true;
}

bool run_matrices(Args *args, Error *error) {
    return report_each_pane(args, report_pane, error);
}
