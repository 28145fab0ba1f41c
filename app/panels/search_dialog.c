#include "app/panels/dialogs.h"

#include "app/panels/actions.h"
#include "app/panels/compare_panel.h"
#include "app/panels/controls.h"
#include "app/panels/modes.h"
#include "app/panels/search.h"
#include "app/session/documents.h"
#include "app/session/lessons.h"

#include <stdio.h>
#include <string.h>

// In the window, a few options stand for something other than a field of the view.
static void set_option(const PanelContext *context, OptionId id, const char *text) {
    View view = *session_view(context->session);
    Error unused;
    if (id == OPTION_VARY) {
        compare_typed(context, text);
    } else if (id == OPTION_SIZE || id == OPTION_TRANSPARENT) {
        dialog_open(context->state, DIALOG_EXPORT);
    } else if (id == OPTION_UI_SCALE && option_parse(&view, id, text, &unused)) {
        session_set_text_size(context->session,
                              clamp(view.output.ui_scale, SMALLEST_TEXT, LARGEST_TEXT));
    } else {
        option_type(context, id, text);
    }
}

static void choose(SearchDialog *dialog, const PanelContext *context, const Found *found) {
    context->state->dialog = DIALOG_NONE;
    switch (found->kind) {
    case FOUND_SETTING:
        set_option(context, (OptionId)found->index, found->value);
        break;
    case FOUND_ACTION:
        action_at(found->index)->run(context, action_at(found->index)->argument);
        break;
    case FOUND_LESSON:
        session_open_built_in_lesson(context->session, found->index);
        break;
    case FOUND_COMPARISON:
        compare_start(context, found->index);
        mode_enter(context, MODE_COMPARE);
        break;
    case FOUND_OPTION:
        dialog->option = (OptionId)found->index;
        dialog->shows_option = dialog->wants_focus = true;
        context->state->dialog = DIALOG_SEARCH;
        if (dialog->option == OPTION_SIZE || dialog->option == OPTION_TRANSPARENT) {
            dialog_open(context->state, DIALOG_EXPORT);
        }
        break;
    }
}

static void build_option(SearchDialog *dialog, const PanelContext *context) {
    const OptionId id = dialog->option;
    const Option *option = option_info(id);
    char text[320];
    snprintf(text, sizeof text, "--%s: %s.%s", option->name, option->help,
             id > OPTION_VARY ? " It is given on the command line." : "");
    widget_prose(context->theme->text, text, ui_room());
    if (id > OPTION_VARY) {
        return;
    }
    if (id < VIEW_OPTION_COUNT &&
        !options_include(OPTIONS(OPTION_UI_SCALE, OPTION_OBSERVER_PLACE), id)) {
        option_control(context, id);
    }
    const float width = widget_row(context, "Or type", NULL);
    if (dialog->wants_focus) {
        ui_focus_next();
    }
    dialog->wants_focus = false;
    if (ui_text_field(width, dialog->value, sizeof dialog->value,
                      option->placeholder ? option->placeholder : "on or off")) {
        context->state->dialog = DIALOG_NONE;
        if (*dialog->value) {
            set_option(context, id, dialog->value);
        }
    }
}

static void build_results(SearchDialog *dialog, const PanelContext *context) {
    char before[sizeof dialog->query];
    memcpy(before, dialog->query, sizeof before);
    if (dialog->wants_focus) {
        ui_focus_next();
    }
    const bool entered =
        ui_text_field(ui_room(), dialog->query, sizeof dialog->query,
                      "an option, scene, lesson or action; or a setting, such as fov 60");
    dialog->wants_focus = entered;
    const bool retyped = strcmp(before, dialog->query) != 0;
    dialog->row = retyped ? 0 : dialog->row;
    const FoundList list = search_find(context->session, dialog->query);
    const bool stepped = widget_step_row(context, &dialog->row, list.count);
    int chosen = entered && list.count > 0 ? dialog->row : NONE;
    ui_scroller_begin(dialog_list_height(context));
    for (int i = 0; i < (int)list.count; i++) {
        ui_push_id(i);
        chosen =
            ui_list_item(list.items[i].name, list.items[i].note, i == dialog->row) ? i : chosen;
        if ((stepped || retyped) && i == dialog->row) {
            ui_scroll_down_to_item();
        }
        ui_pop_id();
    }
    if (list.count == 0) {
        widget_note(context, "Nothing was found. Try another word.");
    }
    ui_scroller_end();
    if (chosen != NONE) {
        choose(dialog, context, &list.items[chosen]);
    }
    free(list.items);
}

void search_dialog_build(SearchDialog *dialog, const PanelContext *context) {
    if (context->state->dialog_is_new) {
        *dialog = (SearchDialog){.wants_focus = true};
        context->state->dialog_is_new = false;
    }
    widget_dialog_begin(context, "Search", 520);
    ui_push_id(dialog->shows_option);
    (dialog->shows_option ? build_option : build_results)(dialog, context);
    ui_pop_id();
    ui_panel_end();
}
