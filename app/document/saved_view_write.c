#include "app/document/saved_view.h"

#include "core/base/files.h"
#include "core/base/os.h"
#include "core/report/json.h"
#include "core/view/values.h"
#include "scenes/built_in/catalog.h"

#include <string.h>

// The way from the folder that holds `file` to `target`.
static void add_relative_path(Text *text, const char *file, const char *target) {
    char *here = path_beside(file, ".");
    char *folder = os_absolute_path(here);
    char *goal = os_absolute_path(target);
    os_make_portable(folder);
    os_make_portable(goal);
    Text from = {0};
    text_add(&from, "%s%s", folder, *file_name(folder) ? "/" : "");
    size_t shared = 0;
    for (size_t i = 0; from.items[i] && from.items[i] == goal[i]; i++) {
        shared = goal[i] == '/' ? i + 1 : shared;
    }
    // No way leads from one drive to another.
    shared = shared < os_root_length(goal) ? 0 : shared;
    for (const char *at = from.items + shared; shared > 0 && *at; at++) {
        text_add(text, "%s", *at == '/' ? "../" : "");
    }
    text_add(text, "%s", goal + shared);
    free(from.items);
    free(goal);
    free(folder);
    free(here);
}

static json_t *json_value(const Option *option, const void *field) {
    if (option->type == VALUE_FLAG) {
        return json_boolean(*(const bool *)field);
    }
    if (option->count == 0) {
        Text text = {0};
        value_format(option, field, 0, &text);
        const bool digits = option->choices && strspn(text.items, "0123456789") == text.count;
        json_t *value = digits ? json_integer(strtol(text.items, NULL, 10)) : json_text(text.items);
        free(text.items);
        return value;
    }
    double numbers[VALUE_MAX_NUMBERS];
    memcpy(numbers, field, option->count * sizeof *numbers);
    json_t *array = json_array();
    for (size_t i = 0; i < option->count; i++) {
        const bool whole = fabs(numbers[i]) < 1e9 && numbers[i] == floor(numbers[i]);
        json_array_append_new(array, whole ? json_integer((json_int_t)numbers[i])
                                           : json_number(numbers[i]));
    }
    json_t *value = json_incref(option->count == 1 ? json_array_get(array, 0) : array);
    json_decref(array);
    return value;
}

static void put_option(json_t *object, const Option *option, json_t *value) {
    char *key = text_copy(option->name);
    for (char *at = key; (at = strchr(at, '-'));) {
        *at = '_';
    }
    json_object_set_new(object, key, value);
    free(key);
}

static json_t *json_variations(const Comparison *comparison) {
    json_t *list = json_array();
    for (size_t i = 0; i < comparison->count; i++) {
        Text text = {0};
        variation_format(&comparison->variations[i], &text);
        json_array_append_new(list, json_text(text.items));
        free(text.items);
    }
    return list;
}

bool setup_to_json(json_t *object, const Setup *setup, const char *path, Error *error) {
    if (setup_model(setup)) {
        Text relative = {0};
        add_relative_path(&relative, path, setup->model_path);
        const int failed = json_object_set_new(object, "model", json_string(relative.items));
        free(relative.items);
        if (failed) {
            return FAIL(error,
                        "the path '%s' is not UTF-8, so JSON cannot hold it. Rename the model.",
                        setup->model_path);
        }
    } else if (!view_has(&setup->view, OPTION_SCENE) &&
               !comparison_varies(&setup->comparison, OPTIONS(OPTION_SCENE))) {
        // Or else the view, as a step, would show its lesson's scene.
        json_put(object, "scene", json_string(catalog_entry(0)->name));
    }
    for (OptionId id = 0; id < VIEW_OPTION_COUNT; id++) {
        if (view_has(&setup->view, id)) {
            put_option(object, option_info(id),
                       json_value(option_info(id), option_value(&setup->view, id)));
        }
    }
    if (setup->comparison.count > 0) {
        put_option(object, option_info(OPTION_VARY), json_variations(&setup->comparison));
    }
    return true;
}

bool saved_view_format(Text *text, const Setup *setup, const char *path, Error *error) {
    json_t *object = json_pack("{ss si}", "frusta", "view", "version", SAVED_VIEW_VERSION);
    const bool ok = setup_to_json(object, setup, path, error);
    if (ok) {
        json_print_exactly(text, json_incref(object));
    }
    json_decref(object);
    return ok;
}

bool saved_view_write(const Setup *setup, const char *path, Error *error) {
    Text text = {0};
    const bool ok = saved_view_format(&text, setup, path, error) && file_write(path, &text, error);
    free(text.items);
    return ok;
}

static void add_option(Text *text, const Option *option, const void *field) {
    // Ten digits put nothing a visible part of a pixel astray.
    enum { DIGITS = 10 };
    Text value = {0};
    value_format(option, field, DIGITS, &value);
    if (option->type != VALUE_FLAG) {
        text_add(text, " --%s", option->name);
        text_add_argument(text, value.items);
    } else if (*(const bool *)field) {
        text_add(text, " --%s", option->name);
    }
    free(value.items);
}

void setup_command_line(Text *text, const Setup *setup) {
    if (setup_model(setup)) {
        char *path = os_absolute_path(setup->model_path);
        text_add_argument(text, path);
        free(path);
    }
    for (OptionId id = 0; id < VIEW_OPTION_COUNT; id++) {
        if (view_has(&setup->view, id)) {
            add_option(text, option_info(id), option_value(&setup->view, id));
        }
    }
    for (size_t i = 0; i < setup->comparison.count; i++) {
        Text variation = {0};
        variation_format(&setup->comparison.variations[i], &variation);
        text_add(text, " --vary");
        text_add_argument(text, variation.items);
        free(variation.items);
    }
}
