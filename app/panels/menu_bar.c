#include "app/panels/menu_bar.h"

#include "app/panels/actions.h"
#include "app/panels/modes.h"
#include "app/session/documents.h"
#include "core/base/files.h"

static const char *const MENU_NAMES[MENU_COUNT] = {
    [MENU_FILE] = "File", [MENU_VIEW] = "View", [MENU_HELP] = "Help"};

static void build_recent_files(Session *session) {
    char *const *recent = session->preferences.recent;
    for (int i = 0; i < MOST_RECENT_FILES && recent[i]; i++) {

        ui_push_id(i);
        const bool chosen = ui_list_item(file_name(recent[i]), "recent", false);
        ui_tooltip(recent[i]);
        ui_pop_id();
        if (chosen) {
            session_open_file(session, recent[i]);
        }
    }
}

static void build_menu(const PanelContext *context, Menu menu, float padding) {
    if (!ui_bar_menu_begin(MENU_NAMES[menu], ui_text_width(MENU_NAMES[menu]) + padding)) {
        return;
    }
    for (size_t i = 0; action_at(i); i++) {
        const Action *action = action_at(i);
        if (action->menu == menu && action->starts_group) {
            ui_menu_rule();
        }
        if (action->menu == menu && ui_menu_item(action->name, action->keys[0], false)) {
            action->run(context, action->argument);
        }
        // Under Open, which comes first.
        if (menu == MENU_FILE && i == 0) {
            build_recent_files(context->session);
        }
    }
    ui_bar_menu_end();
}

void menu_bar_build(const PanelContext *context, float height) {
    const char *const search = "Search (F3)";
    const float scale = context->scale;
    ui_panel_begin("bar", (UiPoint){0, 0}, (UiPoint){context->size.x, height}, PANEL_FIXED);
    ui_set_cursor((UiPoint){roundf(6 * scale), roundf((height - ui_row_height()) / 2)});
    float spare = ui_room() - ui_text_width(search);
    for (int i = MENU_FILE; i < MENU_COUNT + MODE_COUNT; i++) {
        spare -= ui_text_width(i < MENU_COUNT ? MENU_NAMES[i] : mode_name((Mode)(i - MENU_COUNT)));
    }
    const float padding = floorf(fminf(spare / (MENU_COUNT + MODE_COUNT + 1), 26 * scale));
    for (Menu menu = MENU_FILE; menu < MENU_COUNT; menu++) {
        build_menu(context, menu, fminf(padding, roundf(16 * scale)));
        ui_same_line(0);
    }
    const UiPoint rule = ui_cursor();
    ui_paint_box((UiPoint){rule.x + roundf(padding / 2), rule.y}, (UiPoint){1, ui_row_height()},
                 ui_color(context->theme->control_hover), 0);
    ui_same_line(padding);
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        if (ui_tab(mode_name(mode), ui_text_width(mode_name(mode)) + padding,
                   mode == context->state->mode)) {
            mode_enter(context, mode);
        }
        ui_same_line(0);
    }
    const float width = ui_text_width(search) + padding;
    ui_same_line(fmaxf(ui_room() - width, 0));
    if (ui_button(search, width, context->state->dialog == DIALOG_SEARCH)) {
        dialog_open(context->state, DIALOG_SEARCH);
    }
    ui_panel_end();
}
