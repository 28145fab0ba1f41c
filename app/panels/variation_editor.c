#include "app/panels/variation_editor.h"

#include "app/panels/controls.h"
#include "core/camera/optics.h"
#include "core/view/values.h"
#include "scenes/built_in/catalog.h"

#include <stdio.h>
#include <string.h>

enum { MOST_NAMES = 48, MOST_ADDED = 9 };

typedef struct {
    const char *items[MOST_NAMES];
    size_t count;
} Names;

static void names_add(Names *names, const char *name) {
    for (size_t i = 0; i < names->count; i++) {
        if (strcmp(names->items[i], name) == 0) {
            return;
        }
    }
    if (names->count < MOST_NAMES) {
        names->items[names->count++] = name;
    }
}

// The values that can be ticked. None for an option whose values are dragged.
static Names names_offered(OptionId id) {
    const Option *option = option_info(id);
    Names names = {0};
    for (const Choice *choice = option->choices; choice && choice->name; choice++) {
        names_add(&names, choice_name(option->choices, choice->value));
    }
    for (const Preset *preset = option->presets; id == OPTION_STAGE && preset->name; preset++) {
        names_add(&names, preset->name);
    }
    for (size_t i = 0; id == OPTION_ASPECT && i < COMMON_ASPECT_COUNT; i++) {
        names_add(&names, COMMON_ASPECTS[i].name);
    }
    for (size_t i = 0; id == OPTION_SCENE && catalog_entry(i); i++) {
        names_add(&names, catalog_entry(i)->name);
    }
    if (option->type == VALUE_FLAG) {
        names_add(&names, "off");
        names_add(&names, "on");
    }
    return names;
}

static void add_number(Variation *variation, double value) {
    char text[32];
    snprintf(text, sizeof text, "%.3g", value);
    ARRAY_PUSH(variation->values, text_copy(text));
}

// A step on from `value` that stays within the control's range.
static double next_number(const Control *control, double value) {
    const double next = value == 0 ? fmax(control->high / 6, 0) : 1.5 * value;
    if (control->high > control->low) {
        return next < control->high ? next : (value + control->high) / 2;
    }
    return next == 0 || isinf(next) ? 1 : next;
}

static void choose_option(const PanelContext *context, Variation *variation, OptionId id) {
    while (variation->values.count > 0) {
        variation_remove(variation, 0);
    }
    variation->option = id < OPTION_COUNT ? id : variation->option;
    const Names names = id < OPTION_COUNT ? names_offered(id) : (Names){0};
    for (size_t i = 0; i < names.count && i < 2; i++) {
        ARRAY_PUSH(variation->values, text_copy(names.items[i]));
    }
    if (id < OPTION_COUNT && names.count == 0) {
        double values[VALUE_MAX_NUMBERS];
        const Control control = option_in_use(context, id, values);
        add_number(variation, values[0]);
        add_number(variation, next_number(&control, values[0]));
    }
}

static bool build_option_menu(const PanelContext *context, Variation *variation, size_t index) {
    const bool varies = variation->values.count > 0;
    const float width = widget_row(context, index ? "Down" : "Across",
                                   "--vary: the option that differs from tile to tile");
    if (!ui_menu_begin(width, varies ? option_info(variation->option)->name : "nothing")) {
        return false;
    }
    bool changed = ui_menu_item("nothing", NULL, !varies);
    if (changed) {
        choose_option(context, variation, OPTION_COUNT);
    }
    for (OptionId id = 0; id < TILE_OPTION_COUNT; id++) {
        if (option_info(id)->count != 1 && names_offered(id).count == 0) {
            continue;
        }
        if (ui_menu_item(option_info(id)->name, NULL, varies && id == variation->option)) {
            choose_option(context, variation, id);
            changed = true;
        }
        ui_tooltip(option_info(id)->help);
    }
    ui_menu_end();
    return changed;
}

static size_t find_value(const Variation *variation, const char *name) {
    size_t index = 0;
    while (index < variation->values.count && strcmp(variation->values.items[index], name) != 0) {
        index++;
    }
    return index;
}

// The ticked values keep the order of the list.
static void toggle(Variation *variation, const Names *names, size_t toggled) {
    Variation next = {.option = variation->option};
    for (size_t i = 0; i < names->count; i++) {
        if ((find_value(variation, names->items[i]) < variation->values.count) != (i == toggled)) {
            ARRAY_PUSH(next.values, text_copy(names->items[i]));
        }
    }
    while (variation->values.count > 0) {
        variation_remove(variation, 0);
    }
    free((void *)variation->values.items);
    *variation = next;
}

static bool build_ticks(const PanelContext *context, Variation *variation) {
    Names names = names_offered(variation->option);
    float column = 0;
    for (size_t i = 0; i < variation->values.count; i++) {
        names_add(&names, variation->values.items[i]);
    }
    ui_push_font(FONT_SMALL);
    for (size_t i = 0; i < names.count; i++) {
        column =
            fmaxf(column, ui_text_width(names.items[i]) + ui_row_height() + 10 * context->scale);
    }
    const float left = ui_cursor().x;
    const size_t columns = (size_t)fmaxf(ui_room() / column, 1);
    column = floorf(ui_room() / (float)columns);
    size_t toggled = names.count;
    for (size_t i = 0; i < names.count; i++) {
        if (i % columns) {
            ui_same_line(0);
            ui_same_line(left + column * (float)(i % columns) - ui_cursor().x);
        }
        bool on = find_value(variation, names.items[i]) < variation->values.count;
        toggled =
            ui_checkbox(names.items[i], &on) && (on || variation->values.count > 1) ? i : toggled;
    }
    ui_pop_font();
    if (toggled < names.count) {
        toggle(variation, &names, toggled);
    }
    return toggled < names.count;
}

static bool build_numbers(const PanelContext *context, Variation *variation) {
    const Option *option = option_info(variation->option);
    double value = 0;
    const Control control = option_in_use(context, variation->option, &value);
    const float cross = roundf(28 * context->scale);
    bool changed = false;
    for (size_t i = 0; i < variation->values.count; i++) {
        Error unused;
        char text[32];
        value_parse(option, variation->values.items[i], &value, &unused);
        snprintf(text, sizeof text, "Tile %zu", i + 1);
        ui_push_id((int)i);
        const float width = widget_row(context, text, NULL) - cross - WIDGET_GAP * context->scale;
        if (widget_number(context, width, &value, &control, false)) {
            snprintf(text, sizeof text, "%.*g", option->range == RANGE_WHOLE ? 9 : 4,
                     option->range == RANGE_WHOLE ? round(value) : value);
            free(variation->values.items[i]);
            variation->values.items[i] = text_copy(text);
            changed = true;
        }
        ui_same_line(WIDGET_GAP * context->scale);
        if (ui_button("×", cross, false) && variation->values.count > 1) {
            variation_remove(variation, i);
            changed = true;
        }
        ui_pop_id();
    }
    if (variation->values.count < MOST_ADDED &&
        ui_button("Add a tile", widget_row(context, "", NULL), false)) {
        add_number(variation, next_number(&control, value));
        changed = true;
    }
    return changed;
}

// By way of text, so that it is checked as --vary is.
static void apply(Session *session, const Comparison *edited) {
    Comparison comparison = {0};
    Error error;
    bool ok = true;
    for (size_t i = 0; ok && i < edited->count; i++) {
        Text text = {0};
        variation_format(&edited->variations[i], &text);
        ok = edited->variations[i].values.count == 0 ||
             comparison_add(&comparison, text.items, &error);
        free(text.items);
    }
    if (ok) {
        session_compare(session, &comparison,
                        view_has(session_view(session), OPTION_WIPE) &&
                            comparison_size(&comparison) == 2);
    } else {
        session_complain(session, &error, false);
        comparison_clear(&comparison);
    }
}

void variation_editor_build(const PanelContext *context, size_t index) {
    Comparison edited = comparison_copy(&context->session->setup.comparison);
    edited.count = index < edited.count ? edited.count : index + 1;
    Variation *variation = &edited.variations[index];
    bool changed = build_option_menu(context, variation, index);
    if (!changed && variation->values.count > 0) {
        const bool dragged = option_info(variation->option)->count == 1 &&
                             names_offered(variation->option).count == 0;
        changed = (dragged ? build_numbers : build_ticks)(context, variation);
    }
    if (changed) {
        apply(context->session, &edited);
    }
    comparison_clear(&edited);
}
