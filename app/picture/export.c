#include "app/picture/export.h"

#include "app/document/saved_view.h"
#include "core/base/image_files.h"
#include "core/render/readback.h"

bool export_png(const Renderer *renderer, const Setup *setup, bool transparent, Output *output,
                Error *error) {
    Bitmap bitmap = {0};
    Text view = {0};
    // A picture is still worth having when its view cannot go into it.
    Error unused;
    const bool has_view = saved_view_format(&view, setup, output->path, &unused);
    const bool ok =
        readback_bitmap(renderer->gpu, renderer->result, &bitmap, error) &&
        write_png(output, &(PngDesc){&bitmap, transparent, has_view ? view.items : NULL}, error);
    free(bitmap.pixels);
    free(view.items);
    return ok;
}
