// Rows that edit one option of the session's view.
#pragma once

#include "app/panels/widgets.h"

// A value that Frusta chose says "auto", and a cross beside the user's own gives the choice back.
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
