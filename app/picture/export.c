#include "app/picture/export.h"

#include "app/document/saved_view.h"
#include "app/picture/theme.h"
#include "core/base/image_files.h"
#include "core/render/readback.h"
#include "core/svg/svg.h"

#include <string.h>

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

double figure_scale(const Setup *setup) {
    const double *size = setup->view.output.size;
    return setup->view.output.ui_scale > 0 ? setup->view.output.ui_scale
                                           : fmax(fmin(size[0] / 1280, size[1] / 720), 1);
}

bool export_frame(Renderer *renderer, const Frame *frame, const Setup *setup, HiddenEdges hidden,
                  Output *output, Error *error) {
    const OutputOptions *look = &setup->view.output;
    if (!file_has_extension(output->path, ".svg")) {
        return renderer_draw(renderer, frame, NULL, error) == DRAW_DONE &&
               export_png(renderer, setup, look->transparent, output, error);
    }
    const SvgStyle style = {hidden, theme_of(look->theme)->text, figure_scale(setup),
                            look->transparent};
    Text text = {0};
    const bool ok = svg_write(&text, frame, &style, error);
    fputs(ok ? text.items : "", output->stream);
    free(text.items);
    return ok;
}

bool check_picture_path(const char *path, Error *error) {
    if (file_has_extension(path, ".html")) {
        return REFUSE(error,
                      "'%s' would be no picture. For a lesson as a page, write 'frusta handout "
                      "LESSON -o %s'.",
                      path, path);
    }
    return !strchr(file_name(path), '.') || file_has_extension(path, ".svg") ||
           file_has_extension(path, ".png") ||
           REFUSE(error, "'%s' would hold a PNG under another name. End it in .png or .svg.", path);
}
