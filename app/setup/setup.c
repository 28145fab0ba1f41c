#include "app/setup/setup.h"

const Choice LAYOUT_CHOICES[] = {{"split", LAYOUT_SPLIT},
                                 {"camera", LAYOUT_CAMERA},
                                 {"observer", LAYOUT_OBSERVER},
                                 {"quad", LAYOUT_QUAD},
                                 {NULL, 0}};

Setup setup_default(void) {
    return (Setup){.view = view_default(), .observer = {40, 24}, .samples = 4};
}

void setup_destroy(Setup *setup) {
    free(setup->model_path);
    comparison_clear(&setup->comparison);
    setup->model_path = NULL;
}
