// Lines of KEY=VALUE, each as a view option and as a --vary. What parses must print and parse
// again.
#include "core/view/vary.h"
#include "core/view/view_camera.h"

#include <string.h>

static void try_option(View *view, char *line) {
    char *equals = strchr(line, '=');
    if (!equals) {
        return;
    }
    *equals = '\0';
    const OptionId id = option_find(line, TILE_OPTION_COUNT);
    Error error;
    if (id == OPTION_COUNT || !option_parse(view, id, equals + 1, &error)) {
        return;
    }
    Text printed = {0};
    option_format(view, id, 17, &printed);
    View again = *view;
    if (!option_parse(&again, id, text_string(&printed), &error)) {
        abort();
    }
    free(printed.items);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char *text = memory_zeroed(size + 1, 1);
    memcpy(text, bytes, size);
    View view = view_default();
    Comparison comparison = {0};
    Error error;
    for (char *line = text, *next; *line; line = next) {
        char *end = line + strcspn(line, "\n");
        next = end + (*end != '\0');
        *end = '\0';
        comparison_add(&comparison, line, &error);
        try_option(&view, line);
    }
    const ViewContext context = {
        {.radius = 1, .reach = 1, .clearance = 0.01, .home_direction = {0, 0, 1}}, 1280, 720};
    Text label = {0};
    for (size_t i = 0; i < comparison_size(&comparison); i++) {
        View variant = view;
        Camera camera;
        comparison_apply(&comparison, i, &variant, &label);
        camera_from_view(&variant, &context, &camera, &error);
    }
    free(label.items);
    comparison_clear(&comparison);
    free(text);
    return 0;
}
