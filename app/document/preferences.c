#include "app/document/preferences.h"

#include "core/base/encoding.h"
#include "core/base/files.h"
#include "core/base/os.h"
#include "core/report/json.h"

#include <string.h>

enum { MOST_BYTES = 1 << 16 };

// Empty if there is no configuration folder.
static Text preferences_path(bool for_writing) {
    Text path = {0};
    char *folder = os_config_folder(for_writing);
    if (folder) {
        text_add(&path, "%s/preferences.json", folder);
    }
    free(folder);
    return path;
}

static json_t *read_document(const Text *path) {
    Text contents = {0};
    Error unused;
    json_t *document = NULL;
    if (path->count && os_path_kind(path->items) == PATH_FILE) {
        if (file_read_limited(path->items, MOST_BYTES, &contents, &unused)) {
            text_to_utf8(&contents);
            document = json_loadb(text_string(&contents), contents.count, 0, NULL);
        }
        if (!json_is_object(document)) {
            fprintf(stderr,
                    "frusta: warning: '%s' cannot be read, so the defaults are used. The next "
                    "change replaces it.\n",
                    path->items);
        }
    }
    free(contents.items);
    return document;
}

Preferences preferences_load(void) {
    Text path = preferences_path(false);
    json_t *document = read_document(&path);
    const char *theme = json_string_value(json_object_get(document, "theme"));
    const double size = json_number_value(json_object_get(document, "text_size"));
    Preferences preferences = {
        .theme = theme && strcmp(theme, "light") == 0 ? THEME_IS_LIGHT : THEME_IS_DARK,
        .text_size = size >= SMALLEST_TEXT && size <= LARGEST_TEXT ? size : 1,
        .has_started = json_is_true(json_object_get(document, "has_started"))};
    const json_t *recent = json_object_get(document, "recent");
    for (size_t i = 0, kept = 0; i < json_array_size(recent) && kept < MOST_RECENT_FILES; i++) {
        if (json_string_length(json_array_get(recent, i)) > 0) {
            preferences.recent[kept++] = text_copy(json_string_value(json_array_get(recent, i)));
        }
    }
    json_decref(document);
    free(path.items);
    return preferences;
}

void preferences_save(const Preferences *preferences) {
    json_t *recent = json_array();
    for (size_t i = 0; i < MOST_RECENT_FILES && preferences->recent[i]; i++) {
        // JSON cannot hold a path that is not UTF-8, and such a one is left out.
        json_array_append_new(recent, json_string(preferences->recent[i]));
    }
    Text text = {0};
    json_print(&text, json_pack("{ss sf sb so}", "theme",
                                preferences->theme == THEME_IS_LIGHT ? "light" : "dark",
                                "text_size", preferences->text_size, "has_started",
                                preferences->has_started, "recent", recent));
    Text path = preferences_path(true);
    Error error = {.message = "there is no configuration folder. Set HOME or XDG_CONFIG_HOME."};
    if (!path.count || !file_write(path.items, &text, &error)) {
        fprintf(stderr, "frusta: warning: the preferences are not kept: %s\n", error.message);
    }
    free(path.items);
    free(text.items);
}

void preferences_add_recent(Preferences *preferences, const char *path) {
    char **recent = preferences->recent;
    char *absolute = os_absolute_path(path);
    size_t last = 0;
    while (last + 1 < MOST_RECENT_FILES && recent[last] && strcmp(recent[last], absolute) != 0) {
        last++;
    }
    free(recent[last]);
    memmove((void *)(recent + 1), (const void *)recent, last * sizeof *recent);
    recent[0] = absolute;
}

void preferences_destroy(Preferences *preferences) {
    for (size_t i = 0; i < MOST_RECENT_FILES; i++) {
        free(preferences->recent[i]);
    }
    *preferences = (Preferences){0};
}
