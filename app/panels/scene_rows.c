#include "app/panels/pages.h"

#include "app/session/documents.h"
#include "core/base/files.h"
#include "core/base/os.h"
#include "scenes/built_in/catalog.h"

#include <string.h>

void scene_row_build(const PanelContext *context) {
    Session *session = context->session;
    const OpenScene *shown = session->plan.panes[0].source;
    const float width = widget_row(context, "Scene", "Drop a model file on the window to open it.");
    ui_push_id(OPTION_SCENE);
    if (ui_menu_begin(width, open_scene_title(shown))) {
        for (size_t i = 0; catalog_entry(i); i++) {
            const CatalogEntry *entry = catalog_entry(i);
            if (ui_menu_item(entry->name, entry->description,
                             !shown->is_file && strcmp(entry->name, shown->name) == 0)) {
                session_choose_scene(session, entry->name);
            }
        }
        const char *path = session->setup.model_path;
        if (path && ui_menu_item(file_name(path), "read the file again", shown->is_file)) {
            session_open_file(session, path);
        }
        if (ui_menu_item("Open a file…", OS_SHORTCUT "+O", false)) {
            dialog_open(context->state, DIALOG_OPEN);
        }
        ui_menu_end();
    }
    ui_pop_id();
}

void layout_row_build(const PanelContext *context) {
    enum { IN_A_ROW = 3 };
    // In the order of the option's choices.
    static const char *const LABELS[] = {"Split", "Camera",  "Observer",
                                         "Quad",  "Section", "Depth plot"};
    const Choice *choices = option_info(OPTION_LAYOUT)->choices;
    int chosen = 0;
    while (choices[chosen].value != (int)session_view(context->session)->output.layout) {
        chosen++;
    }
    for (int first = 0; first < (int)COUNT_OF(LABELS); first += IN_A_ROW) {
        const int pressed =
            widget_segments(context, ui_room(), LABELS + first, IN_A_ROW, chosen - first);
        if (pressed != NONE) {
            session_set_layout(context->session, (Layout)choices[first + pressed].value);
        }
    }
}
