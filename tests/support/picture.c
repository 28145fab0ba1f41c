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

bool device_has_d24(void) {
    const Run result = run(
        "frusta render --scene triangle --bare --msaa 1 --size 8x8 --depth-format d24 -o d24.png");
    if (result.status != 0) {
        assert_contains(result.err, "has no d24");
    }
    return result.status == 0;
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

void assert_same_picture(Picture expected, Picture actual) {
    assert_near(picture_difference(&expected, &actual, 0), 0, 0);
    picture_free(&expected);
    picture_free(&actual);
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

Picture picture_tile(const Picture *picture, int index, int count) {
    const size_t width = (size_t)(picture->width / count);
    const size_t pixels = width * (size_t)picture->height;
    const Picture tile = {(int)width, picture->height, memory_zeroed(pixels, 3),
                          memory_zeroed(pixels, sizeof(float))};
    for (int y = 0; y < tile.height; y++) {
        const size_t from = index_of(picture, index * tile.width, y);
        memcpy(tile.rgb + 3 * width * (size_t)y, picture->rgb + 3 * from, 3 * width);
        memcpy(tile.depth + width * (size_t)y, picture->depth + from, sizeof(float) * width);
    }
    return tile;
}

int count_covered(const Picture *picture) {
    int count = 0;
    for (int i = 0; i < picture->width * picture->height; i++) {
        count += picture->depth[i] < 1;
    }
    return count;
}

// `round` goes about y, and `down` from the top of a ball to its bottom, or once round a tube.
static Vec3 shape_point(Shape shape, double round, double down) {
    if (shape == SHAPE_TORUS) {
        const double out = 0.7 + 0.3 * sin(2 * down);
        return V(out * sin(round), 0.3 * cos(2 * down), out * cos(round));
    }
    const Vec3 p = {sin(down) * sin(round), cos(down), sin(down) * cos(round)};
    const double bumps = 0.1 * sin(7 * p.x) * sin(6 * p.y + 1) * sin(8 * p.z + 2) +
                         0.025 * sin(23 * p.x + 1) * sin(19 * p.y) * sin(21 * p.z);
    return vec3_scale(p, shape == SHAPE_BUMPY_BALL ? 1 + bumps : 1);
}

// A ball's first and last rings are each one vertex.
static int shape_vertex(Shape shape, int rings, int ring, int step) {
    require(rings > 0, "a shape needs a ring");
    if (shape == SHAPE_TORUS) {
        return ring % rings * 2 * rings + step % (2 * rings);
    }
    return ring * 2 * rings + (ring % rings == 0 ? 0 : step % (2 * rings));
}

void obj_solid(Obj *obj, Shape shape, Flaw flaw, Vec3 centre, double radius, int rings) {
    const int steps = 2 * rings;
    const int first = obj->vertices + 1;
    for (int ring = 0; ring <= rings; ring++) {
        for (int step = 0; step < steps; step++) {
            const Vec3 p = vec3_along(
                centre, shape_point(shape, PI * step / rings, PI * ring / rings), radius);
            text_add(&obj->text, "v %.6f %.6f %.6f\n", round(p.x * 1e6) / 1e6 + 0.0,
                     round(p.y * 1e6) / 1e6 + 0.0, round(p.z * 1e6) / 1e6 + 0.0);
            obj->vertices++;
        }
    }
    for (int i = 0; i < 2 * rings * steps; i++) {
        const int ring = i / 2 / steps;
        const int step = i / 2 % steps;
        const int a = first + shape_vertex(shape, rings, ring, step);
        const int b = first + shape_vertex(shape, rings, ring + 1, step + i % 2);
        const int c = first + shape_vertex(shape, rings, ring + 1 - i % 2, step + 1);
        const bool faces_z = step < steps / 8 || step >= steps - steps / 8;
        const bool turned = flaw == FLAW_INSIDE_OUT || (flaw == FLAW_PARTLY_TURNED && faces_z);
        if (a != c && b != c && !(flaw == FLAW_OPEN && faces_z)) {
            text_add(&obj->text, "f %d %d %d\n", a, turned ? c : b, turned ? b : c);
        }
    }
}

void obj_write(Obj *obj, const char *path) {
    write_bytes(path, obj->text.items, obj->text.count);
    free(obj->text.items);
    *obj = (Obj){0};
}
