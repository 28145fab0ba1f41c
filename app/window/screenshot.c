#include "app/window/screenshot.h"

#include "app/report/image_files.h"
#include "core/base/os.h"
#include "core/render/readback.h"

void screenshot_save(Renderer *renderer, Session *session) {
    char name[32];
    unsigned number = 0;
    do {
        snprintf(name, sizeof name, "frusta-%03u.png", ++number);
    } while (os_path_kind(name) != PATH_MISSING);

    Error error;
    Bitmap bitmap = {0};
    Output output = {0};
    if (readback_bitmap(renderer->gpu, renderer->result, &bitmap, &error) &&
        output_open(&output, name, &error) && write_png(&output, &bitmap, &error) &&
        output_commit(&output, &error)) {
        char *path = os_absolute_path(name);
        fprintf(stderr, "frusta: saved %s\n", path);
        if (!session->notice.is_error || session->notice.seconds_left <= 0) {
            session_say(session, "Saved %s", path);
        }
        free(path);
    } else {
        session_complain(session, &error, true);
    }
    output_discard(&output);
    free(bitmap.pixels);
}
