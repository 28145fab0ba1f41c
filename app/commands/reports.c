#include "app/commands/reports.h"

#include <stdio.h>

static const char *pane_name(const Pane *pane) {
    return pane->label[0] ? pane->label : "camera";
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
    if (json_array_size(tiles) > 0) {
        json_print(&text, labelled ? json_pack("{sO}", "tiles", tiles)
                                   : json_incref(json_array_get(tiles, 0)));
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
