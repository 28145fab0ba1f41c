// Under random pairs and triples of options, trace, pick, clip and the rendered pixels tell one
// story, or the combination is refused with a reason. FRUSTA_AGREEMENT_CASES runs more of them.
#include "app/commands/commands.h"
#include "app/commands/headless.h"
#include "core/inspect/visibility.h"
#include "core/render/places.h"
#include "core/render/readback.h"
#include "core/render/uniforms.h"
#include "tests/support/shell.h"

enum { CASES = 300, PICKS = 6, POINTS = 60 };

// clang-format off
static const char *const FLAGS[] = {
    "--projection orthographic", "--projection two-point", "--projection top",
    "--projection dimetric", "--projection cabinet", "--projection fisheye",
    "--projection cylindrical", "--projection equirectangular",
    "--fov 15", "--fov 110", "--hfov 200", "--focal-length 85", "--height 3", "--shift 0.3,-0.2",
    "--bounds -0.2,0.5,-0.3,0.2", "--intrinsics 150,140,70,50", "--dolly-zoom 0.7", "--pinhole",
    "--eye 0.4,1.5,0.6", "--distance 2.5", "--up 0,0,1", "--orbit 150,-40", "--yaw 25", "--yaw 180",
    "--pitch -15", "--roll 70", "--prp 1,0.5,6", "--vpn 1,1,-1",
    "--near 6", "--near 3", "--far 7", "--far inf", "--api opengl", "--api direct3d",
    "--reversed-z", "--depth-format d16",
    "--viewport 20,10,100,90", "--aspect 1:2", "--aspect 3 --fit crop", "--aspect 1 --fit stretch",
    "--layout split", "--layout quad", "--vary fov=30,70", "--vary roll=0,90 --wipe 0.45",
    "--clip-plane -1,0,0,0.3", "--second-clip-plane 0,-1,-1,0.4", "--clip-box -1,2,-2,0.6,-1,1.2",
    "--mistake opengl-matrix", "--mistake no-y-flip", "--mistake winding", "--mistake transposed",
    "--mistake degrees", "--mistake linear-aspect", "--mistake no-near-clip", "--mistake keep-z",
    "--mistake wrong-order", "--mistake transposed-m-z", "--mistake last-entry-one",
    "--mistake negative-w", "--mistake degrees-in-x", "--mistake other-range",
    "--mistake offset-sign", "--mistake no-divide", "--mistake depth-scale-sign",
    "--select #1 --translate 1,0.5,2", "--rotate 30,40,10", "--scale -1,1,1.5", "--scale 1,0,1",
    "--shear 0.5,0,0.3", "--tint clipping", "--show depth", "--no-cull", "--fog",
};
// clang-format on

// Boxes in colours whose channels are 0 or 1, so that a pixel names its object.
static void write_boxes(void) {
    static const Box BOXES[] = {{{-1, -1, -1}, {0.2, 1, 0.4}},
                                {{0.6, -0.8, -0.3}, {1.8, 0.3, 0.9}},
                                {{-2, -1.2, 0.7}, {-0.4, -0.1, 1.9}},
                                {{-0.3, 0.2, -2.2}, {1.5, 1.7, -1.3}},
                                {{-0.5, -0.5, 0.1}, {1, 0.1, 0.6}}};
    static const int FACES[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    Text obj = {0};
    Text mtl = {0};
    text_add(&obj, "mtllib boxes.mtl\n");
    for (int i = 0; i < (int)COUNT_OF(BOXES); i++) {
        text_add(&mtl, "newmtl m%d\nKd %d %d %d\n", i, (i + 1) & 1, (i + 1) >> 1 & 1, (i + 1) >> 2);
        text_add(&obj, "o box%d\nusemtl m%d\n", i, i);
        for (int corner = 0; corner < 8; corner++) {
            const Vec3 p = box_corner(BOXES[i], corner);
            text_add(&obj, "v %g %g %g\n", p.x, p.y, p.z);
        }
        for (int k = 0; k < 24; k++) {
            text_add(&obj, "%s %d%s", k % 4 ? "" : "f", 8 * i + 1 + FACES[k / 4][k % 4],
                     k % 4 == 3 ? "\n" : "");
        }
    }
    write_file("boxes.obj", "%s", obj.items);
    write_file("boxes.mtl", "%s", mtl.items);
    free(obj.items);
    free(mtl.items);
}

typedef struct {
    Headless *run;
    Random random;
    char line[512];
    Bitmap image;  // what `render` would write
    float *depths; // of the tile being checked
    size_t refused, hits, seen, hidden, culled;
} Trial;

static int hue_of(Color color) {
    const int bright = color.r > color.g ? (color.r > color.b ? color.r : color.b)
                                         : (color.g > color.b ? color.g : color.b);
    return bright < 45
               ? 0
               : (color.r > bright / 3) | (color.g > bright / 3) << 1 | (color.b > bright / 3) << 2;
}

static int object_hue(const Tile *tile, int object) {
    const Geometry *geometry = tile->arrangement.geometry;
    return hue_of(geometry->meshes.items[geometry->objects.items[object].mesh].material.color);
}

static bool shows_hues(const Trial *trial, const Tile *tile) {
    // Flattened boxes lie in one plane, where rounding decides which is drawn.
    return strstr(trial->line, "boxes.obj") && !strstr(trial->line, "1,0,1") &&
           !VIEW_HAS_ANY(tile->view, OPTION_TINT, OPTION_SHOW, OPTION_FOG);
}

// The hue of the nine pixels round a place in the tile, or NONE where they differ.
static int hue_round(const Trial *trial, const Tile *tile, Vec3 pixel) {
    int hue = NONE;
    for (int i = 0; i < 9; i++) {
        const int row = i / 3;
        const Point at = {tile->rect.x + pixel.x + i % 3 - 1, tile->rect.y + pixel.y + row - 1};
        if (!rect_contains(tile->shown, at)) {
            return NONE;
        }
        const int here =
            hue_of(trial->image.pixels[(size_t)at.y * trial->image.width + (size_t)at.x]);
        if (i > 0 && here != hue) {
            return NONE;
        }
        hue = here;
    }
    return hue;
}

static Place place_of(const Tile *tile, Surface surface) {
    const Geometry *geometry = tile->arrangement.geometry;
    const Object *object = &geometry->objects.items[surface.object];
    ClipVolume volume;
    clip_volume_make(&volume, &tile->camera, tile->view);
    clip_volume_enter(&volume, arrangement_world(&tile->arrangement, surface.object));
    return surface.instance == NONE
               ? place_of_box(&volume, object->bounds)
               : place_of_instance(
                     &volume,
                     &geometry->instances.items[object->first_instance + (size_t)surface.instance],
                     cylinder_round(geometry->meshes.items[object->mesh].bounds));
}

// From a pixel of the picture, by pick, to a point, and by trace back to the pixel.
static void check_pixel(Trial *trial, const Tile *tile) {
    Vec3 pixel = {0, 0, empty_depth(&tile->camera)};
    // Mostly one that shows something.
    for (int attempt = 0; attempt < 8 && pixel.z == empty_depth(&tile->camera); attempt++) {
        const size_t x = (size_t)(tile->shown.x - tile->rect.x) +
                         random_below(&trial->random, (size_t)tile->shown.width);
        const size_t y = random_below(&trial->random, (size_t)tile->rect.height);
        pixel =
            V((double)x + 0.5, (double)y + 0.5, trial->depths[y * (size_t)tile->rect.width + x]);
    }
    Pick pick;
    Error error;
    require(pick_pixel(&trial->run->renderer, tile, (Point){pixel.x, pixel.y}, &pick, &error), "%s",
            error.message);
    require(pick.hit == (pixel.z != empty_depth(&tile->camera)) &&
                fabs(pick.depth - pixel.z) < 1e-6,
            "%s: at %g,%g pick reads %g, and the picture has %g", trial->line, pixel.x, pixel.y,
            pick.depth, pixel.z);
    if (!pick.hit) {
        return;
    }
    trial->hits++;
    const Visibility traced = visibility_of(tile, pick.world);
    Text verdict = {0};
    visibility_explain(tile, &traced, &verdict);
    require(visibility_is_seen(&traced), "%s: what is picked at %g,%g is %s", trial->line, pixel.x,
            pixel.y, verdict.items);
    free(verdict.items);
    require(hypot(traced.trace.pixel.x - pixel.x, traced.trace.pixel.y - pixel.y) < 0.01,
            "%s: what is picked at %g,%g is traced to %g,%g", trial->line, pixel.x, pixel.y,
            traced.trace.pixel.x, traced.trace.pixel.y);
    // A curved picture's texel may be of a thing that the pixel's own ray passes by.
    if (pick.surface.object == NONE) {
        require(mapping_is_curved(tile->camera.mapping), "%s: pick names nothing at %g,%g",
                trial->line, pixel.x, pixel.y);
        return;
    }
    require(place_of(tile, pick.surface) != PLACE_CULLED, "%s: clip culls what is drawn at %g,%g",
            trial->line, pixel.x, pixel.y);
    const int hue = shows_hues(trial, tile) ? hue_round(trial, tile, pixel) : NONE;
    require(hue == NONE || hue == object_hue(tile, pick.surface.object),
            "%s: pick names another object than is drawn at %g,%g", trial->line, pixel.x, pixel.y);
}

static Vec3 in_triangle(const Vec3 corners[3], double a, double b) {
    return vec3_along(vec3_mix(corners[0], corners[1], a), vec3_sub(corners[2], corners[0]), b);
}

static Vec3 pixel_of(const Tile *tile, Vec3 world) {
    return trace_point(&tile->camera, tile->arrangement.geometry->origin, world).pixel;
}

// The picture says nothing of what lies between pixel centres, so Newton's method slides the point
// onto one, as long as that keeps it in the triangle.
static Vec3 on_pixel_centre(const Tile *tile, const Vec3 corners[3], Point at) {
    const double h = 1e-5;
    for (int i = 0; i < 3; i++) {
        const Vec3 here = pixel_of(tile, in_triangle(corners, at.x, at.y));
        const Vec3 by_a = vec3_sub(pixel_of(tile, in_triangle(corners, at.x + h, at.y)), here);
        const Vec3 by_b = vec3_sub(pixel_of(tile, in_triangle(corners, at.x, at.y + h)), here);
        const Vec3 miss = {floor(here.x) + 0.5 - here.x, floor(here.y) + 0.5 - here.y, 0};
        const double area = vec3_cross(by_a, by_b).z;
        const Point next = {at.x + h * vec3_cross(miss, by_b).z / area,
                            at.y + h * vec3_cross(by_a, miss).z / area};
        at = next.x > 0 && next.y > 0 && next.x + next.y < 1 ? next : at;
    }
    return in_triangle(corners, at.x, at.y);
}

static Surface random_surface(Random *random, const Tile *tile) {
    const Geometry *geometry = tile->arrangement.geometry;
    Surface surface = {.instance = NONE};
    do {
        surface.object = (int)random_below(random, geometry->objects.count);
    } while (object_triangle_count(geometry, surface.object) == 0);
    const Object *object = &geometry->objects.items[surface.object];
    const Mesh *mesh = &geometry->meshes.items[object->mesh];
    mat4s world = arrangement_world(&tile->arrangement, surface.object);
    if (object->instance_count > 0) {
        surface.instance = (int)random_below(random, object->instance_count);
        world = glms_mat4_mul(
            world,
            instance_matrix(
                &geometry->instances.items[object->first_instance + (size_t)surface.instance]));
    }
    const uint32_t *corners =
        &mesh->indices.items[3 * random_below(random, mesh->indices.count / 3)];
    Vec3 triangle[3];
    for (int k = 0; k < 3; k++) {
        triangle[k] =
            transform_point(&world, vec3_widen(mesh->vertices.items[corners[k]].position));
    }
    const Point start = {random_between(random, 0.1, 0.45), random_between(random, 0.1, 0.45)};
    surface.world = on_pixel_centre(tile, triangle, start);
    return surface;
}

// From a point of some object, by trace, to the picture and to clip's word on that object.
static void check_point(Trial *trial, const Tile *tile) {
    const Surface surface = random_surface(&trial->random, tile);
    const Vec3 p = surface.world;
    const Visibility traced = visibility_of(tile, p);
    const bool kept = traced.trace.outside == 0 && traced.cut_by == OPTION_COUNT;
    const Place place = place_of(tile, surface);
    trial->culled += place == PLACE_CULLED;
    require(place == PLACE_CROSSING || kept == (place == PLACE_INSIDE),
            "%s: clip and trace differ on %.9g,%.9g,%.9g", trial->line, p.x, p.y, p.z);
    const bool centred = fabs(remainder(traced.trace.pixel.x - 0.5, 1)) +
                             fabs(remainder(traced.trace.pixel.y - 0.5, 1)) <
                         1e-3;
    const int hue = kept && centred && !traced.cropped && shows_hues(trial, tile)
                        ? hue_round(trial, tile, traced.trace.pixel)
                        : NONE;
    const bool seen = visibility_is_seen(&traced);
    if (hue != NONE && (seen || traced.cover.object != NONE)) {
        *(seen ? &trial->seen : &trial->hidden) += 1;
        require(hue == object_hue(tile, seen ? surface.object : traced.cover.object),
                "%s: trace is wrong about what is drawn at %.9g,%.9g,%.9g", trial->line, p.x, p.y,
                p.z);
    }
}

static void check_picture(Trial *trial) {
    Headless *run = trial->run;
    Error error;
    require(readback_bitmap(&run->gpu, run->renderer.result, &trial->image, &error), "%s",
            error.message);
    for (size_t i = 0; i < run->plan.count; i++) {
        // The commands get this tile from the plan, and the picture its own from the composer.
        const Tile tile = pane_tile(&run->plan.panes[i]);
        require(readback_depths(&run->gpu, &run->renderer.canvases[i].plain.depth, &trial->depths,
                                &error),
                "%s", error.message);
        for (size_t k = 0; k < PICKS / run->plan.count; k++) {
            check_pixel(trial, &tile);
        }
        for (size_t k = 0; k < POINTS / run->plan.count; k++) {
            check_point(trial, &tile);
        }
        free(trial->depths);
    }
    free(trial->image.pixels);
}

static bool parse(Args *args, char *line, Error *error) {
    char *words[32];
    int count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(line, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        words[count++] = word;
    }
    return args_parse(args, command_at(1), count, words, error);
}

static void try_combination(Trial *trial) {
    static const char *const SCENES[] = {"boxes.obj", "boxes.obj", "boxes.obj", "--scene chairs",
                                         "--scene room"};
    Random *random = &trial->random;
    int length = snprintf(trial->line, sizeof trial->line, "%s --size 160x120 --bare --msaa 1",
                          SCENES[random_below(random, COUNT_OF(SCENES))]);
    for (size_t left = 2 + random_below(random, 2); left > 0; left--) {
        length += snprintf(trial->line + length, sizeof trial->line - (size_t)length, " %s",
                           FLAGS[random_below(random, COUNT_OF(FLAGS))]);
    }
    char *words = text_copy(trial->line);
    Headless *run = trial->run;
    Args args;
    Error error;
    if (parse(&args, words, &error) && open_plan(&args, &run->library, &run->plan, &error)) {
        require(headless_compose(run, &args.setup, &error), "%s: %s", trial->line, error.message);
        for (size_t i = 0; i < run->frame.tile_count; i++) {
            run->composer.tiles[i].keeps_depth = true;
        }
        require(renderer_draw(&run->renderer, &run->frame, NULL, &error) == DRAW_DONE &&
                    renderer_finish(&run->renderer, &error),
                "%s: %s", trial->line, error.message);
        check_picture(trial);
    } else {
        // The cause, then the fix.
        require(error.kind == ERROR_USAGE && strstr(error.message, ". "), "%s: %s", trial->line,
                error.message);
        trial->refused++;
    }
    args_destroy(&args);
    free(words);
}

TEST(the_commands_agree_with_the_picture) {
    const char *asked = getenv("FRUSTA_AGREEMENT_CASES");
    const size_t cases = asked ? strtoul(asked, NULL, 10) : CASES;
    Trial trial = {headless_new(EFFORT_MANY_FRAMES), .random = {2026}};
    Scene boxes;
    Error error;
    write_boxes();
    require(scene_import(&boxes, "boxes.obj", &error), "%s", error.message);
    geometry_prepare(&boxes.geometry, EFFORT_MANY_FRAMES);
    require(library_adopt(&trial.run->library, NULL, "boxes.obj", &boxes, &error) &&
                headless_open_device(trial.run, &(Args){.options = {.validate = true}}, &error),
            "%s", error.message);
    for (size_t i = 0; i < cases; i++) {
        try_combination(&trial);
    }
    require(headless_close(trial.run, true, &error), "%s", error.message);
    printf("%zu refused; %zu picks hit; %zu points seen, %zu hidden, %zu on culled objects\n",
           trial.refused, trial.hits, trial.seen, trial.hidden, trial.culled);
    assert_between(trial.refused, 1, (double)cases / 3);
    assert_true(trial.hits > cases && trial.seen > cases && trial.hidden > cases &&
                trial.culled > cases);
}

RUN_TESTS(CASE(the_commands_agree_with_the_picture))
