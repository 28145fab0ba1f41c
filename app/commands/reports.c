#include "app/commands/reports.h"

#include "app/document/goal_judge.h"

#include <stdio.h>

static const char *pane_name(const Pane *pane) {
    return pane->label[0] ? pane->label : "camera";
}

// Into the document, or else the text.
static bool add_goal(const Args *args, const Plan *plan, json_t *document, Text *text,
                     Error *error) {
    const LessonStep *step = args_step(args);
    const bool has_goal = step && step_is_exercise(step);
    Judgement judgement = {0};
    if (has_goal && !goal_judge(step, plan->panes, &judgement, error)) {
        return false;
    }
    if (document && step) {
        json_put(document, "goal_met", has_goal ? json_boolean(judgement.met) : json_null());
    } else if (has_goal && args->options.format == FORMAT_TEXT) {
        text_add(text, "\nThe exercise is %s.\n", judgement.met ? "solved" : "not solved");
        for (size_t i = 0; i < judgement.count; i++) {
            text_add(text, *judgement.outcomes[i].text ? "# %s\n" : "%s",
                     judgement.outcomes[i].text);
        }
    }
    return true;
}

bool report_each_pane(Args *args, PaneReport *report, Error *error) {
    Headless *run = headless_new(EFFORT_ONE_FRAME);
    bool ok = args->options.gpu ? headless_open(run, args, error)
                                : open_plan(args, &run->library, &run->plan, error);
    const bool labelled = reports_are_labelled(args, &run->plan);
    json_t *tiles = json_array();
    Text text = {0};
    for (size_t i = 0; ok && i < run->plan.count; i++) {
        const Pane *pane = &run->plan.panes[i];
        json_t *object = NULL;
        if (args->options.format == FORMAT_JSON) {
            object =
                labelled ? json_pack("{so}", "label", json_text(pane_name(pane))) : json_object();
            json_array_append_new(tiles, object);
        }
        text_add(&text, "%s", text.count ? "\n" : "");
        ok = report(run, args, pane, object, &text, error);
    }
    json_t *document = labelled && json_array_size(tiles) > 0
                           ? json_pack("{sO}", "tiles", tiles)
                           : json_incref(json_array_get(tiles, 0));
    ok = ok && add_goal(args, &run->plan, document, &text, error);
    if (document) {
        json_print(&text, document);
    }
    fputs(ok ? text_string(&text) : "", stdout);
    json_decref(tiles);
    free(text.items);
    return headless_close(run, ok, error);
}

void report_heading(Text *text, const Args *args, const Plan *plan, const Pane *pane) {
    if (reports_are_labelled(args, plan)) {
        text_add(text, "[%s]\n", pane_name(pane));
    }
}
