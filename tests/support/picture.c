#include "tests/support/picture.h"

#include <stb_image.h>

Picture picture_load(const char *path) {
    Picture picture = {0};
    picture.rgb = stbi_load(path, &picture.width, &picture.height, NULL, 3);
    require(picture.rgb, "cannot read %s: %s", path, stbi_failure_reason());
    return picture;
}

static void load_depth(Picture *picture, const char *path) {
    char expected[64];
    char header[64] = "";
    const size_t length = (size_t)snprintf(expected, sizeof expected, "Pf\n%d %d\n-1.0\n",
                                           picture->width, picture->height);
    FILE *file = fopen(path, "rb");
    require(file && fread(header, 1, length, file) == length, "cannot read %s", path);
    assert_string_equal(header, expected);
    const size_t width = (size_t)picture->width;
    picture->depth = memory_zeroed(width * (size_t)picture->height, sizeof(float));
    for (size_t row = (size_t)picture->height; row-- > 0;) {
        assert_int_equal(fread(picture->depth + row * width, sizeof(float), width, file), width);
    }
    assert_int_equal(fgetc(file), EOF);
    fclose(file);
}

static Picture render_with(const char *flags, const char *format, va_list arguments) {
    char options[2048];
    vsnprintf(options, sizeof options, format, arguments);
    run_ok("frusta render --validate -o picture.png --depth-output depth.pfm %s %s", flags,
           options);
    Picture picture = picture_load("picture.png");
    load_depth(&picture, "depth.pfm");
    return picture;
}

Picture render(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const Picture picture = render_with("", format, arguments);
    va_end(arguments);
    return picture;
}

Picture render_bare(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const Picture picture = render_with("--bare --msaa 1", format, arguments);
    va_end(arguments);
    return picture;
}

void picture_free(Picture *picture) {
    stbi_image_free(picture->rgb);
    free(picture->depth);
    *picture = (Picture){0};
}

static size_t index_of(const Picture *picture, int x, int y) {
    require(x >= 0 && y >= 0 && x < picture->width && y < picture->height,
            "%d,%d is outside the picture", x, y);
    return (size_t)y * (size_t)picture->width + (size_t)x;
}

const unsigned char *pixel_at(const Picture *picture, int x, int y) {
    return picture->rgb + 3 * index_of(picture, x, y);
}

float depth_at(const Picture *picture, int x, int y) {
    return picture->depth[index_of(picture, x, y)];
}

double picture_difference(const Picture *a, const Picture *b, int tolerance) {
    assert_int_equal(a->width, b->width);
    assert_int_equal(a->height, b->height);
    const size_t count = (size_t)a->width * (size_t)a->height;
    double different = 0;
    for (size_t i = 0; i < count; i++) {
        bool differs = false;
        for (size_t channel = 0; channel < 3; channel++) {
            differs = differs || abs(a->rgb[3 * i + channel] - b->rgb[3 * i + channel]) > tolerance;
        }
        different += differs;
    }
    return different / (double)count;
}

Patch find_patch(const Picture *picture, int channel, Rect within) {
    Patch patch = {0};
    Point low = {INFINITY, INFINITY};
    Point high = {-INFINITY, -INFINITY};
    for (int y = (int)within.y; y < within.y + within.height; y++) {
        for (int x = (int)within.x; x < within.x + within.width; x++) {
            const unsigned char *rgb = pixel_at(picture, x, y);
            if (rgb[channel] > 50 + 2 * fmax(rgb[(channel + 1) % 3], rgb[(channel + 2) % 3])) {
                patch.count++;
                patch.centre = (Point){patch.centre.x + x + 0.5, patch.centre.y + y + 0.5};
                low = (Point){fmin(low.x, x), fmin(low.y, y)};
                high = (Point){fmax(high.x, x + 1), fmax(high.y, y + 1)};
            }
        }
    }
    if (patch.count > 0) {
        patch.centre = (Point){patch.centre.x / patch.count, patch.centre.y / patch.count};
        patch.bounds = (Rect){low.x, low.y, high.x - low.x, high.y - low.y};
    }
    return patch;
}

void ply_triangle(Ply *ply, const Vec3 corners[3], unsigned color) {
    for (int i = 0; i < 3; i++) {
        text_add(&ply->vertices, "%.9f %.9f %.9f %u %u %u\n", corners[i].x, corners[i].y,
                 corners[i].z, color >> 16, color >> 8 & 255, color & 255);
    }
    ply->count++;
}

void ply_quad(Ply *ply, Vec3 centre, Vec3 half_across, Vec3 half_up, unsigned color) {
    const Vec3 rising = vec3_add(half_across, half_up);
    const Vec3 falling = vec3_sub(half_across, half_up);
    for (int side = -1; side <= 1; side += 2) {
        ply_triangle(ply,
                     (const Vec3[]){vec3_along(centre, rising, -side),
                                    vec3_along(centre, falling, side),
                                    vec3_along(centre, rising, side)},
                     color);
    }
}

void ply_marker(Ply *ply, Vec3 centre, double radius, unsigned color) {
    for (int octant = 0; octant < 8; octant++) {
        Vec3 corners[3];
        const bool mirrored = (octant ^ octant >> 1 ^ octant >> 2) & 1;
        for (int axis = 0; axis < 3; axis++) {
            corners[mirrored ? 2 - axis : axis] =
                vec3_along(centre, vec3_axis(axis), octant >> axis & 1 ? -radius : radius);
        }
        ply_triangle(ply, corners, color);
    }
}

void ply_write(Ply *ply, const char *path) {
    Text text = {0};
    text_add(&text,
             "ply\nformat ascii 1.0\nelement vertex %zu\nproperty float x\nproperty float y\n"
             "property float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n"
             "element face %zu\nproperty list uchar int vertex_indices\nend_header\n%s",
             3 * ply->count, ply->count, text_string(&ply->vertices));
    for (size_t i = 0; i < ply->count; i++) {
        text_add(&text, "3 %zu %zu %zu\n", 3 * i, 3 * i + 1, 3 * i + 2);
    }
    write_bytes(path, text.items, text.count);
    free(text.items);
    free(ply->vertices.items);
    *ply = (Ply){0};
}
