// Controls made of the bridge's plain ones: labelled rows, and rows that edit a view option.
#pragma once

#include "app/picture/theme.h"
#include "app/session/session.h"
#include "app/ui/ui.h"
#include "core/render/renderer.h"

// What the pages share with each other, and with the keys and the mouse.
typedef struct {
    bool help_open, wants_copy, wants_paste;
    bool profiling, click_selects; // set in each frame, by the page that is open
    double baseline_ms;            // 0 for none
} PanelState;

typedef struct {
    Session *session;
    PanelState *state;
    const Theme *theme;
    const Renderer *renderer;
    Swapchain *swapchain;
    UiPoint size; // of the window
    float scale;
    double time;
} PanelContext;

static inline UiColor ui_color(Color color) {
    return (UiColor)color.a << 24 | (UiColor)color.b << 16 | (UiColor)color.g << 8 | color.r;
}

// The camera of the shared view, whose numbers the controls show.
static inline Camera panel_camera(const PanelContext *context) {
    return view_base_camera(session_view(context->session), session_context(context->session));
}

// Writes a label and leaves the cursor after it. Returns the width that is left.
float widget_row(const PanelContext *context, const char *label, const char *help);

void widget_gap(const PanelContext *context);

// Small, faint and wrapped.
void widget_note(const PanelContext *context, const char *text);

// A labelled line of `count` numbers that lines up with others of its kind.
void widget_coordinates(const PanelContext *context, const char *label, Color color, Vec4 value,
                        int count);

// Buttons side by side, of which one is lit. Returns the one pressed, or NONE.
int widget_segments(const PanelContext *context, float width, const char *const *labels, int count,
                    int chosen);

// `count` numbers to drag, side by side.
bool widget_numbers(const PanelContext *context, float width, double *values, size_t count,
                    double speed, const char *format);

// These edit the session's view. A cross beside a given option gives it back to Frusta to choose.
// `shown` is the value in use where Frusta chose it, or NULL for the option's own field.
void option_numbers(const PanelContext *context, OptionId id, const Control *row,
                    const double *shown);
void option_switch(const PanelContext *context, const char *label, OptionId id);
void option_segments(const PanelContext *context, const char *label, OptionId id,
                     const char *const *labels, int count);

void option_menu(const PanelContext *context, const char *label, OptionId id);

// On while a choice has this value; off gives the option back to its default.
void option_value_switch(const PanelContext *context, const char *label, OptionId id,
                         const char *value);
// Ticking it sets the option to `value`, and clearing it forgets the option. Returns whether
// it was just ticked.
bool option_checkbox(const PanelContext *context, const char *label, bool on, OptionId id,
                     const char *value);
void option_forget(const PanelContext *context, OptionList options);

// Lists the option's presets in an open menu.
void option_preset_items(const PanelContext *context, OptionId id);

// Sets an option as if it had been typed.
void option_type(const PanelContext *context, OptionId id, const char *text);
