#include "app/commands/reports.h"

#include <stdio.h>

Reports reports_start(const Args *args, const Plan *plan) {
    return (Reports){.several = plan->count > 1 || args->setup.comparison.count > 0,
                     .tiles = json_array()};
}

static const char *label_of(const Pane *pane) {
    return pane->label[0] ? pane->label : "camera";
}

void reports_add_json(Reports *reports, const Pane *pane, json_t *object) {
    if (reports->several) {
        json_t *labelled = json_pack("{so}", "label", json_text(label_of(pane)));
        json_object_update_new(labelled, object);
        json_array_append_new(reports->tiles, labelled);
    } else {
        json_print(&reports->text, object);
    }
}

Text *reports_text_for(Reports *reports, const Pane *pane) {
    if (reports->several) {
        text_add(&reports->text, "%s[%s]\n", reports->text.count ? "\n" : "", label_of(pane));
    }
    return &reports->text;
}

void reports_finish(Reports *reports, bool ok) {
    if (json_array_size(reports->tiles) > 0) {
        json_print(&reports->text, json_pack("{sO}", "tiles", reports->tiles));
    }
    if (ok) {
        fputs(text_string(&reports->text), stdout);
    }
    json_decref(reports->tiles);
    free(reports->text.items);
}
