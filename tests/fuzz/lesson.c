// A lesson file, beside a saved view that its steps may name. It is refused with a reason, or every
// step has its text and a view that can be saved.
#include "app/document/lesson.h"

#include <stdio.h>
#include <string.h>

static const char VIEW[] = "{\"frusta\": \"view\", \"version\": 1, \"scene\": \"cube\"}";

// file_write() would wait for the disk on every input, and so does truncating a file on ext4.
static void put_file(const char *path, const void *bytes, size_t size) {
    remove(path);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0) {
        abort();
    }
}

static bool is_sound(const LessonStep *step) {
    Text saved = {0};
    Error error;
    const bool ok = step->text && (step->setup.model_path ||
                                   saved_view_format(&saved, &step->setup, "saved.json", &error));
    free(saved.items);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    // A view's path is opened, so one with a slash would read from outside the working folder.
    if (memchr(bytes, '/', size)) {
        return 0;
    }
    put_file("view.json", VIEW, strlen(VIEW));
    put_file("lesson.json", bytes, size);
    Lesson lesson;
    Text warnings = {0};
    Error error = {0};
    bool sound = lesson_open(&lesson, "lesson.json", &warnings, &error)
                     ? lesson.title && lesson.summary && lesson.steps.count > 0
                     : *error.message && !lesson.document && lesson.steps.count == 0;
    for (size_t i = 0; i < lesson.steps.count; i++) {
        sound = sound && is_sound(&lesson.steps.items[i]);
    }
    if (!sound) {
        abort();
    }
    lesson_destroy(&lesson);
    free(warnings.items);
    return 0;
}
