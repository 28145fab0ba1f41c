#include "app/document/preferences.h"

#include "core/base/encoding.h"
#include "core/base/files.h"
#include "core/base/os.h"
#include "core/report/json.h"

#include <string.h>

enum { MOST_BYTES = 1 << 20 };

static const char PREFERENCES_FILE[] = "preferences.json";

// Empty if there is no configuration folder.
static Text config_path(const char *name, bool for_writing) {
    Text path = {0};
    char *folder = os_config_folder(for_writing);
    if (folder) {
        text_add(&path, "%s/%s", folder, name);
    }
    free(folder);
    return path;
}

json_t *config_read(const char *name) {
    Text path = config_path(name, false);
    Text contents = {0};
    Error unused;
    json_t *document = NULL;
    if (path.count && os_path_kind(path.items) == PATH_FILE) {
        if (file_read_limited(path.items, MOST_BYTES, &contents, &unused)) {
            text_to_utf8(&contents);
            document = json_loadb(text_string(&contents), contents.count, 0, NULL);
        }
        if (!json_is_object(document)) {
            stderr_print("frusta: warning: '%s' cannot be read, so the defaults are used. The next "
                         "change replaces it.\n",
                         path.items);
        }
    }
    free(contents.items);
    free(path.items);
    return document;
}

void config_write(const char *name, json_t *document) {
    Text text = {0};
    json_print(&text, document);
    Text path = config_path(name, true);
    Error error = {.message = "there is no configuration folder. Set HOME or XDG_CONFIG_HOME, or "
                              "on Windows APPDATA."};
    if (!path.count || !file_write(path.items, &text, &error)) {
        stderr_print("frusta: warning: %s is not kept: %s\n", name, error.message);
    }
    free(path.items);
    free(text.items);
}

Preferences preferences_load(void) {
    json_t *document = config_read(PREFERENCES_FILE);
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
    return preferences;
}

void preferences_save(const Preferences *preferences) {
    json_t *recent = json_array();
    for (size_t i = 0; i < MOST_RECENT_FILES && preferences->recent[i]; i++) {
        // JSON cannot hold a path that is not UTF-8, and such a one is left out.
        json_array_append_new(recent, json_string(preferences->recent[i]));
    }
    config_write(PREFERENCES_FILE,
                 json_pack("{ss sf sb so}", "theme",
                           preferences->theme == THEME_IS_LIGHT ? "light" : "dark", "text_size",
                           preferences->text_size, "has_started", preferences->has_started,
                           "recent", recent));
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
