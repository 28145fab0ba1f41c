#include "app/panels/dialogs.h"

#include "core/base/os.h"

// The menus and the search have the rest.
static const char *const KEYS[][2] = {
    {"Drag a ring", "change the camera; Esc cancels"},
    {"Drag", "orbit, in either picture"},
    {"Shift or middle drag", "pan"},
    {"Right drag", "look around"},
    {"Click, double click", "follow a point, look at it"},
    {"Click an axis", "look along it"},
    {"Wheel, " OS_SHORTCUT " drag", "go toward the pointer, dolly"},
    {OS_SHORTCUT " wheel, + −", "zoom the lens"},
    {"W A S D, Space C", "fly, rise and sink; Shift hurries"},
    {"Arrows, Q E", "yaw and pitch, roll"},
    {"5", "perspective or orthographic"},
    {"1 3 7", "front, side, top; " OS_SHORTCUT " for the opposite"},
    {"2 4 6 8, 9", "orbit by 15°, or to the far side"},
    {"F, R, L", "frame all, reset, next layout"},
    {"Page Up, Page Down", "a lesson's steps"},
    {"Any number", "drag to change it, or click to type"},
    {"F3", "search everything, with its keys"},
};

void keys_dialog_build(const PanelContext *context) {
    widget_dialog_begin(context, "Keys and mouse", 450);
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        ui_text(ui_color(context->theme->text), KEYS[i][0]);
        ui_same_line(155 * context->scale - ui_text_width(KEYS[i][0]));
        ui_text(ui_color(context->theme->faint), KEYS[i][1]);
    }
    ui_panel_end();
}
