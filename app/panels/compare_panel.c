#include "app/panels/compare_panel.h"

#include <stdio.h>
#include <string.h>

static const char *const DEFAULT_PAIR = "projection=perspective,orthographic";

static const struct {
    const char *label;
    const char *vary;
    OptionId also; // set to `value` for the set to make its point; OPTION_COUNT for none
    const char *value;
} READY_SETS[] = {
    {"Projections", "projection=perspective,orthographic,isometric,cabinet", OPTION_COUNT, NULL},
    {"Lenses", "focal-length=18,35,70,140", OPTION_KEEP_SIZE, "off"},
    {"Aspects", "aspect=1:1,4:3,16:9,21:9", OPTION_COUNT, NULL},
    {"Drawings", "projection=isometric,dimetric,trimetric,front,cavalier,cabinet", OPTION_COUNT,
     NULL},
    {"Portraits", "focal-length=20,35,70,200", OPTION_KEEP_SIZE, "on"},
    {"Fits", "fit=letterbox,crop,stretch", OPTION_ASPECT, "21:9"},
    {"1, 2, 3 points", "projection=one-point,two-point,three-point", OPTION_VANISHING, "on"},
    {"Curved", "projection=perspective,fisheye,cylindrical,equirectangular", OPTION_COUNT, NULL},
    {"Off", "", OPTION_COUNT, NULL},
};

static void compare(const PanelContext *context, const char *across, const char *down,
                    bool wiping) {
    Comparison comparison = {0};
    Error error;
    if ((*across && !comparison_add(&comparison, across, &error)) ||
        (*down && !comparison_add(&comparison, down, &error))) {
        comparison_clear(&comparison);
        session_complain(context->session, &error, false);
        return;
    }
    // A wipe shows the two ends of a longer row.
    Variation *row = &comparison.variations[0];
    while (wiping && row->values.count > 2) {
        free(row->values.items[row->values.count - 2]);
        row->values.items[row->values.count - 2] = row->values.items[row->values.count - 1];
        row->values.count--;
    }
    session_compare(context->session, &comparison, wiping);
}

// Shows the session's comparison in the fields, unless it is the one that is being typed over.
static void refresh_fields(ComparePanel *panel, const Comparison *comparison) {
    Text texts[MAX_VARIATIONS] = {{0}};
    uint64_t hash = 1;
    for (size_t i = 0; i < comparison->count; i++) {
        variation_format(&comparison->variations[i], &texts[i]);
        hash = memory_hash(hash, texts[i].items, texts[i].count);
    }
    for (size_t i = 0; i < MAX_VARIATIONS; i++) {
        if (hash != panel->typed_for) {
            snprintf(panel->typed[i], sizeof panel->typed[i], "%s", text_string(&texts[i]));
        }
        free(texts[i].items);
    }
    panel->typed_for = hash;
}

static void build_ready_sets(const ComparePanel *panel, const PanelContext *context) {
    enum { COLUMNS = 3 };
    const float gap = roundf(3 * context->scale);
    const float width = floorf((ui_room() + gap) / COLUMNS - gap);
    for (size_t i = 0; i < COUNT_OF(READY_SETS); i++) {
        if (i % COLUMNS) {
            ui_same_line(gap);
        }
        const bool chosen = strcmp(panel->typed[0], READY_SETS[i].vary) == 0 && !*panel->typed[1];
        if (!ui_button(READY_SETS[i].label, width, chosen)) {
            continue;
        }
        compare(context, READY_SETS[i].vary, "", false);
        if (READY_SETS[i].also != OPTION_COUNT) {
            option_type(context, READY_SETS[i].also, READY_SETS[i].value);
        }
    }
}

void compare_panel_build(ComparePanel *panel, const PanelContext *context) {
    static const char *const LABELS[MAX_VARIATIONS] = {"Across", "Down"};
    static const char *const HINTS[MAX_VARIATIONS] = {"fov=30,60,90", "aspect=1:1,16:9"};
    const Comparison *comparison = &context->session->setup.comparison;
    refresh_fields(panel, comparison);
    build_ready_sets(panel, context);
    for (int i = 0; i < MAX_VARIATIONS; i++) {
        const float width =
            widget_row(context, LABELS[i], "--vary: any view option and its values, then Enter.");
        ui_push_id(i);
        if (ui_text_field(width, panel->typed[i], sizeof panel->typed[i], HINTS[i])) {
            compare(context, panel->typed[0], panel->typed[1], false);
        }
        ui_pop_id();
    }
    bool wiping = view_has(session_view(context->session), OPTION_WIPE);
    if (ui_checkbox("A/B wipe", &wiping)) {
        compare(context, comparison->count ? panel->typed[0] : DEFAULT_PAIR, "", wiping);
    }
    ui_tooltip("Lays the first and last tiles over each other. Drag the divider.");
    ui_same_line(12 * context->scale);
    option_switch(context, "Keep subject size", OPTION_KEEP_SIZE);
}
