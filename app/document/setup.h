// All that decides an image: a view, a model, and the values to compare.
#pragma once

#include "core/view/vary.h"

typedef struct {
    View view;
    char *model_path; // owned; NULL for a built-in scene
    Comparison comparison;
} Setup;

Setup setup_default(void);
Setup setup_copy(const Setup *setup);
void setup_destroy(Setup *setup);

// The path of the model that is on show, or NULL if a built-in scene is.
static inline const char *setup_model(const Setup *setup) {
    return view_has(&setup->view, OPTION_SCENE) ? NULL : setup->model_path;
}

// Lays these options of `over`, and its model, on top of `setup`.
void setup_override(Setup *setup, const Setup *over, const OptionSet *options);

uint64_t setup_hash(const Setup *setup);

// Where the setup is silent, the window adds an observer and levels of detail.
void take_window_defaults(Setup *setup);
