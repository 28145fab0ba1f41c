#include "app/document/setup.h"

#include <string.h>

// In pixels.
static const double WINDOW_LOD_ERROR = 1;

Setup setup_default(void) {
    return (Setup){.view = view_default()};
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

void setup_override(Setup *setup, const Setup *over, const OptionSet *options) {
    if (over->model_path || options->has[OPTION_SCENE]) {
        free(setup->model_path);
        setup->model_path = over->model_path ? text_copy(over->model_path) : NULL;
        VIEW_FORGET(&setup->view, OPTION_SCENE);
    }
    if (options->has[OPTION_VARY]) {
        comparison_clear(&setup->comparison);
        setup->comparison = comparison_copy(&over->comparison);
        VIEW_FORGET(&setup->view, OPTION_WIPE);
    }
    if (options->has[OPTION_OBSERVER] || options->has[OPTION_LAYOUT] ||
        memchr(options->has, true, TILE_OPTION_COUNT)) {
        // The old place was chosen for another picture.
        VIEW_FORGET(&setup->view, OPTION_OBSERVER_PLACE);
    }
    view_override(&setup->view, &over->view, options);
}

uint64_t setup_hash(const Setup *setup) {
    Text text = {0};
    text_add(&text, "%s ", setup->model_path ? setup->model_path : "");
    for (size_t i = 0; i < setup->comparison.count; i++) {
        variation_format(&setup->comparison.variations[i], &text);
    }
    const uint64_t hash = memory_hash(0, text.items, text.count);
    free(text.items);
    return view_hash(hash, &setup->view, VIEW_OPTION_COUNT);
}

void take_window_defaults(Setup *setup) {
    View *view = &setup->view;
    if (!view_has(view, OPTION_LAYOUT) && !view->output.bare &&
        !comparison_varies(&setup->comparison, OPTIONS(WINDOW_OPTIONS)) &&
        !VIEW_HAS_ANY(view, OPTION_ASPECT, WINDOW_OPTIONS, OPTION_OUTLINES, OPTION_VIEWPORT,
                      OPTION_CORNERS) &&
        !mapping_is_curved(projection_mapping(view->camera.projection))) {
        // Half of a window is no shape that anyone knows.
        view_set_number(view, OPTION_ASPECT, 4.0 / 3);
        view->held.has[OPTION_ASPECT] = true;
    }
    if (!view_has(&setup->view, OPTION_LAYOUT)) {
        view_set_choice(&setup->view, OPTION_LAYOUT,
                        view_has(&setup->view, OPTION_CORNERS) ? LAYOUT_CAMERA : LAYOUT_SPLIT);
    }
    if (!view_has(&setup->view, OPTION_LOD_ERROR)) {
        view_set_number(&setup->view, OPTION_LOD_ERROR, WINDOW_LOD_ERROR);
    }
}
