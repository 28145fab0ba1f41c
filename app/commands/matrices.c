#include "app/commands/commands.h"

#include "app/commands/reports.h"
#include "app/document/pane_report.h"
#include "app/picture/handles.h"

#include <stdio.h>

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

static json_t *json_grips(const Plan *plan, const Pane *pane) {
    const SectionFrame frame =
        section_frame(pane, plan_figure_of(plan, (size_t)(pane - plan->panes)));
    json_t *object = json_object();
    for (GripId grip = 0; grip < GRIP_COUNT; grip++) {
        const Point at = section_grip(&frame, grip);
        json_put(object, section_grip_name(grip), json_numbers((const double[]){at.x, at.y}, 2));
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
    Report report = pane_report(pane, args->setup.view.output.size[1]);
    report.notation = args->setup.view.output.notation;
    report.suffix = suffix;
    if (!object) {
        pane_report_write(text, pane, &report, args->options.format);
        return true;
    }
    json_object_update_new(object, pane_report_json(pane, &report));
    if (run->plan.observer.width > 0 && pane == run->plan.panes) {
        json_put(object, "handles", json_handles(&run->plan, &args->setup));
    } else if (args->setup.view.output.layout == LAYOUT_SECTION) {
        json_put(object, "handles", json_grips(&run->plan, pane));
    }
    return true;
}

bool run_matrices(Args *args, Error *error) {
    return report_each_pane(args, report_pane, error);
}
