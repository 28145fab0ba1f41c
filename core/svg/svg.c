#include "core/svg/svg.h"

#include "core/svg/markup.h"
#include "core/svg/overlay_markup.h"
#include "core/svg/sketch_markup.h"

typedef struct {
    const char *name;
    double width, opacity, dash;
} LayerLook;

static const LayerLook LOOKS[LAYER_COUNT] = {
    [LAYER_VISIBLE] = {"visible", 1.5, 1, 0},
    [LAYER_UNSEEN] = {"unseen", 1.1, 0.4, 0},
    [LAYER_HIDDEN] = {"hidden", 0.8, 0.45, 5},
    [LAYER_HIDDEN_UNSEEN] = {"hidden-unseen", 0.7, 0.18, 5},
};

// Seen from outside a scene is small, and the frustum should be the heaviest line.
static const double OBSERVED_WIDTH = 0.65;

// What in a tile lines cannot show, or NULL.
static const char *beyond_lines(const Tile *tile) {
    const Camera *camera = &tile->camera;
    bool curved = mapping_is_curved(camera->mapping);
    for (size_t i = 0; i < tile->watched_count; i++) {
        curved |= mapping_is_curved(tile->watched[i].mapping);
    }
    if (curved) {
        return "a curved projection, which bends straight edges";
    }
    if (camera->f_stop > 0) {
        return "the depth of field that --f-stop asks for";
    }
    if (tile->watched_count == 0 && tile->view->inspect.show != SHOW_COLOR) {
        return "the depth view that --show asks for";
    }
    if (camera->mistake != MISTAKE_NONE || (tile->morph && tile->morph->keeps_z)) {
        return "what --mistake makes the device do";
    }
    if (camera->fog) {
        return "--fog";
    }
    if (tile->view->inspect.tint != TINT_NONE) {
        return "the colours that --tint gives to surfaces";
    }
    return tile->edited_shaders ? "what the shaders of --shaders do" : NULL;
}

static bool draw_tile(Drawing *drawing, const Tile *tile, HiddenEdges hidden, Error *error) {
    const char *cause = beyond_lines(tile);
    if (cause) {
        return REFUSE(error, "an SVG is a line drawing, and cannot show %s. Use a PNG.", cause);
    }
    return drawing_make(drawing, tile, hidden, error);
}

static bool write_picture(Text *text, const Frame *frame, const Tile *tile, Drawing *drawing,
                          const SvgStyle *style, Error *error) {
    // The plane shows all of the source, however little of that reaches the frame.
    Tile source = frame->tiles[tile->sketch->picture_tile];
    source.shown = source.rect;
    Drawing picture = {0};
    const bool ok = draw_tile(&picture, &source, HIDDEN_REMOVED, error);
    if (ok) {
        markup_picture(text, tile, drawing, &source, &picture,
                       (Pen){style->ink, 0.6 * style->scale});
    }
    drawing_destroy(&picture);
    return ok;
}

static void write_layers(Text *text, const Tile *tile, const Drawing *drawing,
                         const SvgStyle *style) {
    const double weight = style->scale * (tile->watched_count > 0 ? OBSERVED_WIDTH : 1);
    for (int layer = LAYER_COUNT - 1; layer >= 0; layer--) {
        const LayerLook look = LOOKS[layer];
        markup_strokes(text, look.name, &drawing->layers[layer],
                       (Pen){color_faded(style->ink, look.opacity), look.width * weight},
                       look.dash * weight);
    }
}

// With no sky to show where a letterboxed picture ends, it gets a border.
static void write_border(Text *text, const Frame *frame, const Tile *tile, double scale) {
    const Rect picture = tile_picture(tile);
    if (!tile->bare && (picture.width < tile->shown.width || picture.height < tile->shown.height)) {
        text_add(text, "<rect class=\"border\"");
        markup_rect(text, rect_inset(picture, scale / 2));
        markup_pen(text, (Pen){frame->backdrop->grid, scale});
        text_add(text, "/>\n");
    }
}

static bool write_tile(Text *text, const Frame *frame, const Tile *tile, const SvgStyle *style,
                       Error *error) {
    const Rect picture = tile_picture(tile);
    if (picture.width <= 0 || picture.height <= 0) {
        return true;
    }
    Drawing drawing = {0};
    bool ok = draw_tile(&drawing, tile, style->hidden, error);
    if (ok) {
        text_add(text, "<g class=\"tile\">\n");
        write_border(text, frame, tile, style->scale);
        if (tile->sketch) {
            markup_sheets(text, tile);
        }
        write_layers(text, tile, &drawing, style);
        if (tile->sketch) {
            ok = !tile->sketch->has_picture || tile->sketch->picture_tile >= frame->tile_count ||
                 write_picture(text, frame, tile, &drawing, style, error);
            markup_sketch_lines(text, tile, &drawing, style);
        }
        text_add(text, "</g>\n");
    }
    drawing_destroy(&drawing);
    return ok;
}

bool svg_write(Text *text, const Frame *frame, const SvgStyle *style, Error *error) {
    const VkExtent2D size = frame->size;
    text_add(text,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
             "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%u\" "
             "viewBox=\"0 0 %u %u\" fill=\"none\" stroke-linecap=\"round\" "
             "stroke-linejoin=\"round\">\n",
             size.width, size.height, size.width, size.height);
    if (!style->transparent) {
        text_add(text, "<rect class=\"background\"");
        markup_rect(text, (Rect){0, 0, size.width, size.height});
        markup_paint(text, "fill", frame->margin);
        text_add(text, "/>\n");
    }
    for (size_t i = 0; i < frame->tile_count; i++) {
        if (!write_tile(text, frame, &frame->tiles[i], style, error)) {
            return false;
        }
    }
    if (frame->overlay) {
        markup_overlay(text, frame->overlay);
    }
    text_add(text, "</svg>\n");
    return true;
}
