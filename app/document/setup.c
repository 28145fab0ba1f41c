#include "app/document/setup.h"

#include "core/view/values.h"

#include <string.h>

const Choice LAYOUT_CHOICES[] = {{"split", LAYOUT_SPLIT},
                                 {"camera", LAYOUT_CAMERA},
                                 {"observer", LAYOUT_OBSERVER},
                                 {"quad", LAYOUT_QUAD},
                                 {NULL, 0}};

static const Choice SAMPLE_CHOICES[] = {{"1", 1}, {"4", 4}, {NULL, 0}};
static const Choice THEME_CHOICES[] = {
    {"dark", THEME_IS_DARK}, {"light", THEME_IS_LIGHT}, {NULL, 0}};

#define AT(member) .offset = offsetof(Setup, member)
#define CHOICE(member, list) AT(member), .type = VALUE_CHOICE, .choices = (list)

static const Option OPTIONS[SETUP_OPTION_COUNT] = {
    [SETUP_LAYOUT] = {"layout", "NAME", "how the frame is divided", CHOICE(layout, LAYOUT_CHOICES)},
    [SETUP_VARY] = {"vary", "KEY=A,B,C",
                    "a tile for each value of a view option; twice makes a grid. Values with "
                    "commas are separated by /",
                    .type = VALUE_NAME},
    [SETUP_WIPE] = {"wipe", "X", "lay two --vary values over each other, divided at X (0 to 1)",
                    AT(comparison.wipe), .count = 1, .range = RANGE_FRACTION},
    [SETUP_WRAP] = {"wrap", NULL,
                    "fold one --vary's row into the grid that fits best, as the window does",
                    AT(wraps), .type = VALUE_FLAG},
    [SETUP_NOTATION] = {"notation", "NAME", "whose way to write the factors",
                        CHOICE(notation, NOTATION_CHOICES)},
    [SETUP_OBSERVER] = {"observer", "AZ,EL",
                        "where the observer stands: round from behind the camera, and above",
                        AT(observer), .count = 2},
    [SETUP_OBSERVER_PLACE] = {"observer-place", "AZ,EL,X,Y,Z,D,A",
                              "its exact place, as a saved view has it", AT(observer_place),
                              .count = 7},
    [SETUP_BARE] = {"bare", NULL, "the geometry alone: no sky, ground, shadows or labels", AT(bare),
                    .type = VALUE_FLAG},
    [SETUP_MSAA] = {"msaa", "N", "samples for each pixel (4)", CHOICE(samples, SAMPLE_CHOICES)},
    [SETUP_THEME] = {"theme", "NAME", "the colours round the scene", CHOICE(theme, THEME_CHOICES)},
    [SETUP_TRANSPARENT] = {"transparent", NULL, "leave a file's background clear", AT(transparent),
                           .type = VALUE_FLAG},
    [SETUP_SCALE] = {"ui-scale", "S", "size of text and lines (follows the display or the image)",
                     AT(scale), .count = 1, .range = RANGE_POSITIVE},
};

const Option *setup_option(SetupOption id) {
    return &OPTIONS[id];
}

Setup setup_default(void) {
    return (Setup){.view = view_default(), .observer = {40, 24}, .samples = 4};
}

Setup setup_copy(const Setup *setup) {
    Setup copy = *setup;
    copy.model_path = setup->model_path ? text_copy(setup->model_path) : NULL;
    copy.comparison = comparison_copy(&setup->comparison);
    return copy;
}

void setup_destroy(Setup *setup) {
    free(setup->model_path);
    comparison_clear(&setup->comparison);
    setup->model_path = NULL;
}

bool setup_parse(Setup *setup, SetupOption id, const char *text, Error *error) {
    if (id == SETUP_VARY
            ? !comparison_add(&setup->comparison, text, error)
            : !value_parse(&OPTIONS[id], text, (char *)setup + OPTIONS[id].offset, error)) {
        return false;
    }
    if (id == SETUP_SCALE && (setup->scale < 0.5 || setup->scale > 32)) {
        return REFUSE(error, "--ui-scale cannot take %g. Give a number from 0.5 to 32.",
                      setup->scale);
    }
    if (id == SETUP_OBSERVER_PLACE && !(setup->observer_place.distance >= 1e-12)) {
        return REFUSE(error,
                      "--observer-place has no distance. Make its sixth number greater than 0.");
    }
    setup->given |= 1U << id;
    setup->comparison.wiping = setup->comparison.wiping || id == SETUP_WIPE;
    return true;
}

void setup_override(Setup *setup, const Setup *over, uint64_t options) {
    View source = over->view;
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (options >> id & 1) {
            memcpy(option_field(&setup->view, id), option_field(&source, id),
                   value_size(option_info(id)));
            view_give(&setup->view, id);
        }
    }
    if (over->model_path || options & OPTION_BIT(SCENE)) {
        free(setup->model_path);
        setup->model_path = over->model_path ? text_copy(over->model_path) : NULL;
        view_forget(&setup->view, over->model_path ? OPTION_BIT(SCENE) : 0);
    }
    if (setup_has(over, SETUP_VARY)) {
        comparison_clear(&setup->comparison);
        setup->comparison = comparison_copy(&over->comparison);
        setup->given &= ~(1U << SETUP_WIPE);
    }
    if (setup_has(over, SETUP_OBSERVER) || setup_has(over, SETUP_LAYOUT) || options) {
        // The old place was chosen for another picture.
        setup->given &= ~(1U << SETUP_OBSERVER_PLACE);
    }
    for (SetupOption id = 0; id < SETUP_OPTION_COUNT; id++) {
        if (id != SETUP_VARY && setup_has(over, id)) {
            memcpy((char *)setup + OPTIONS[id].offset, (const char *)over + OPTIONS[id].offset,
                   value_size(&OPTIONS[id]));
        }
    }
    setup->given |= over->given;
    setup->comparison.wiping = setup->comparison.wiping || over->comparison.wiping;
}

uint64_t setup_hash(const Setup *setup) {
    Text text = {0};
    text_add(&text, "%s %d", setup->model_path ? setup->model_path : "", setup->comparison.wiping);
    for (size_t i = 0; i < setup->comparison.count; i++) {
        variation_format(&setup->comparison.variations[i], &text);
    }
    uint64_t hash = view_hash(memory_hash(0, text.items, text.count), &setup->view);
    free(text.items);
    for (SetupOption id = 0; id < SETUP_OPTION_COUNT; id++) {
        if (id != SETUP_VARY && id != SETUP_OBSERVER_PLACE) {
            hash = memory_hash(hash, (const char *)setup + OPTIONS[id].offset,
                               value_size(&OPTIONS[id]));
        }
    }
    return hash;
}
