#include "core/base/os.h"
#include "scenes/import/import.h"
#include "scenes/import/model_reader.h"
#include "scenes/import/wire.h"

#include <errno.h>
#include <string.h>

static const Allowance USUAL = {.seconds = 20, .bytes = 2e9};
static const Allowance FOR_EACH_BYTE = {.seconds = 1e-6, .bytes = 40};
static const double MOST_OF_THE_MEMORY = 0.75;

// Seconds between looks at the child and at the cancel flag.
static const double GLANCE = 0.02;

static const struct {
    const char *name;
    double from, to;
} STAGES[READING_COUNT] = {
    [READING_FILE] = {"reading", 0, 0.1},
    [READING_PARSING] = {"parsing", 0.1, 0.55},
    [READING_MESHES] = {"building meshes", 0.55, 0.85},
    [READING_RECEIVING] = {"finishing", 0.85, 0.98},
};

static void send_progress(const Reading *reading) {
    wire_send_progress(reading->listener, reading);
}

void import_serve(int argc, char *const *argv) {
    FILE *stream = argc == 3 && strcmp(argv[1], IMPORT_ARGUMENT) == 0 ? os_child_begin() : NULL;
    if (!stream) {
        return;
    }
    Scene scene = {0};
    Error error = {0};
    Reading reading = {.scene = &scene,
                       .path = argv[2],
                       .error = &error,
                       .report = send_progress,
                       .listener = stream};
    if (model_read(&reading)) {
        wire_send_scene(stream, &scene);
    } else {
        wire_send_error(stream, &error);
    }
    _Exit(EXIT_SUCCESS);
}

typedef enum { WATCHING, CANCELLED, OUT_OF_TIME, OUT_OF_MEMORY, ENDED } Verdict;

typedef struct {
    Child child;
    const Reading *reading;
    ImportProgress *progress;
    Allowance allowance;
    double last_look, spent;
    Verdict verdict;
} Watch;

static Allowance earned(const Watch *watch) {
    const double size = (double)watch->reading->bytes;
    return (Allowance){watch->allowance.seconds + size * FOR_EACH_BYTE.seconds,
                       fmin(watch->allowance.bytes + size * FOR_EACH_BYTE.bytes,
                            MOST_OF_THE_MEMORY * (double)os_total_memory())};
}

static Verdict look(Watch *watch) {
    if (watch->progress && watch->progress->cancel) {
        return CANCELLED;
    }
    const double now = os_seconds();
    if (now - watch->last_look < GLANCE) {
        return WATCHING;
    }
    // A long gap means that both processes were stopped, which is not the child's fault.
    watch->spent += fmin(now - watch->last_look, 10 * GLANCE);
    watch->last_look = now;
    const Allowance allowed = earned(watch);
    if ((double)os_child_memory(&watch->child) > allowed.bytes) {
        return OUT_OF_MEMORY;
    }
    return watch->spent > allowed.seconds ? OUT_OF_TIME : WATCHING;
}

static bool read_from_child(void *context, void *into, size_t size) {
    Watch *watch = context;
    for (size_t done = 0; done < size && watch->verdict == WATCHING;) {
        size_t got = 0;
        watch->verdict = look(watch);
        if (watch->verdict == WATCHING &&
            !os_child_read(&watch->child, (char *)into + done, size - done, GLANCE, &got)) {
            watch->verdict = ENDED;
        }
        done += got;
    }
    return watch->verdict == WATCHING;
}

static void show_progress(const Reading *reading) {
    ImportProgress *progress = reading->listener;
    const double from = STAGES[reading->stage].from;
    const double fraction = from + reading->fraction * (STAGES[reading->stage].to - from);
    progress->stage = STAGES[reading->stage].name;
    progress->fraction = fmaxf(progress->fraction, (float)fraction);
}

static bool explain(const Watch *watch, int signal_number) {
    const Reading *reading = watch->reading;
    switch (watch->verdict) {
    case CANCELLED:
        return FAIL(reading->error, "loading '%s' was cancelled. Open it again to retry.",
                    reading->path);
    case OUT_OF_TIME:
        return UNREADABLE(reading, "the importer had not finished after %.0f seconds",
                          earned(watch).seconds);
    case OUT_OF_MEMORY:
        return UNREADABLE(reading, "the importer needed over %.1f GB of memory",
                          earned(watch).bytes / 1e9);
    case ENDED:
        return signal_number
                   ? UNREADABLE(reading, "the importer crashed on it with signal %d", signal_number)
                   : UNREADABLE(reading, "the importer stopped early, perhaps out of memory");
    default:
        return UNREADABLE(reading, "the importer's result is damaged, or too big for the memory");
    }
}

static bool read_in_child(Reading *reading, ImportProgress *progress, Allowance allowance) {
    Watch watch = {.reading = reading,
                   .progress = progress,
                   .allowance = allowance,
                   .last_look = os_seconds()};
    reading->report = progress ? show_progress : NULL;
    reading->listener = progress;
    reading_report(reading);
    if (!os_child_start(&watch.child, IMPORT_ARGUMENT, reading->path)) {
        return FAIL(reading->error,
                    "cannot start the process that reads '%s': %s. Close other programs, and check "
                    "that /proc is mounted.",
                    reading->path, strerror(errno));
    }
    const WireResult result = wire_receive(reading, read_from_child, &watch);
    const int signal_number = os_child_end(&watch.child);
    return result == WIRE_BROKEN ? explain(&watch, signal_number) : result == WIRE_SCENE;
}

static bool conclude(Scene *scene, ImportProgress *progress, bool ok) {
    if (!ok) {
        scene_destroy(scene);
    } else if (progress) {
        progress->fraction = 1;
    }
    return ok;
}

bool scene_import_within(Scene *scene, const char *path, Vec3 up, ImportProgress *progress,
                         Allowance allowance, Error *error) {
    *scene = (Scene){0};
    Reading reading = {.scene = scene, .path = path, .error = error};
    return conclude(scene, progress,
                    read_in_child(&reading, progress, allowance) && model_finish(&reading, up));
}

bool scene_import_isolated(Scene *scene, const char *path, Vec3 up, ImportProgress *progress,
                           Error *error) {
    return scene_import_within(scene, path, up, progress, USUAL, error);
}

bool scene_import_cameras(Scene *scene, const char *path, ImportProgress *progress, Error *error) {
    *scene = (Scene){0};
    Reading reading = {.scene = scene, .path = path, .error = error};
    const bool ok =
        read_in_child(&reading, progress, USUAL) &&
        (scene->cameras.count > 0 ||
         FAIL(error, "'%s' holds no camera that can be used. Export it with its cameras.", path));
    geometry_destroy(&scene->geometry);
    return conclude(scene, progress, ok);
}
