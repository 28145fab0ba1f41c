#include "app/panels/pages.h"

#include "app/session/documents.h"
#include "core/base/files.h"
#include "scenes/built_in/catalog.h"

#include <string.h>

static void build_title(const PanelContext *context) {
    const float right = ui_cursor().x + ui_room();
    ui_push_font(FONT_TITLE);
    ui_text(ui_color(context->theme->accent), "Frusta");
    ui_pop_font();
    const float width = ui_text_width("Keys (H)") + 16 * context->scale;
    ui_same_line(0);
    ui_same_line(right - ui_cursor().x - width);
    if (ui_button("Keys (H)", width, context->state->help_open)) {
        context->state->help_open = !context->state->help_open;
    }
}

static void build_scene_menu(const PanelContext *context) {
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
        ui_menu_end();
    }
    ui_pop_id();
}

static void build_layouts(const PanelContext *context) {
    static const char *const LABELS[] = {"Split", "Camera", "Observer", "Quad"};
    int chosen = 0;
    while (option_info(OPTION_LAYOUT)->choices[chosen].value !=
           (int)context->session->setup.view.output.layout) {
        chosen++;
    }
    const int pressed = widget_segments(context, ui_room(), LABELS, COUNT_OF(LABELS), chosen);
    if (pressed != NONE) {
        session_set_layout(context->session,
                           (Layout)option_info(OPTION_LAYOUT)->choices[pressed].value);
    }
}

void heading_build(const PanelContext *context) {
    build_title(context);
    if (context->session->lesson.steps.count == 0) {
        build_scene_menu(context);
        build_layouts(context);
    }
}
