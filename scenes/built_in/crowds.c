#include "scenes/built_in/built_in.h"

enum { BUILDING_KINDS = 3 };
static const double BLOCK = 16;

// The camera frames this much of a city, and the sun lights a little more.
static const double DISTRICT = 210;

static void add_instances(Scene *scene, const char *name, int mesh, size_t first) {
    Geometry *geometry = &scene->geometry;
    if (geometry->instances.count > first) {
        const int object = scene_add_object(scene, name, NONE, glms_mat4_identity(), mesh);
        geometry->objects.items[object].first_instance = first;
        geometry->objects.items[object].instance_count = geometry->instances.count - first;
    }
}

void scene_chairs(Scene *scene) {
    enum { ROWS = 10, SEATS = 10 };
    Builder builder = builder_start(scene);
    for (int i = 0; i < ROWS * SEATS; i++) {
        // Curved rows, each chair facing the middle of the stage.
        const int row = i / SEATS;
        const double radius = 5 + 0.95 * row;
        const double angle = PI + (i % SEATS - 4.5 + (i % SEATS < 5 ? -0.5 : 0.5)) * 0.72 / radius;
        const Instance chair = {{(float)(radius * sin(angle)), 0, (float)(radius * cos(angle) + 9)},
                                1,
                                (float)-cos(angle),
                                (float)-sin(angle),
                                1,
                                HEX(0xffffff)};
        ARRAY_PUSH(scene->geometry.instances, chair);
    }
    add_instances(scene, "chairs", mesh_chair(&builder), 0);
    scene_finish(scene, (Vec3){0, 1, 0});
}

// About 10 across and 10 high; instances stretch them.
static int building_mesh(Builder *builder, int kind) {
    builder_color(builder, 0xffffff);
    if (kind == 0) {
        build_box(builder, (Vec3){-5, 0, -4}, (Vec3){5, 9.4, 4});
        builder_color(builder, 0xa0a4ac);
        build_box(builder, (Vec3){-3, 9.4, -2}, (Vec3){1, 10, 2});
    } else if (kind == 1) {
        const Point walls[] = {{-4, 0}, {4, 0}, {4, 6.5}, {-4, 6.5}};
        const Point roof[] = {{-4.4, 6.5}, {4.4, 6.5}, {0, 10}};
        build_prism(builder, walls, COUNT_OF(walls), -5, 5);
        builder_color(builder, 0xe07858);
        build_prism(builder, roof, COUNT_OF(roof), -5.3, 5.3);
    } else {
        const Point tower[] = {{0, 0},     {4.6, 0},   {4.6, 6},   {3.4, 6},
                               {3.4, 8.6}, {2.4, 9.3}, {0.4, 9.6}, {0, 11}};
        build_lathe(builder, tower, COUNT_OF(tower), 16);
    }
    return builder_mesh(builder);
}

// A square spiral, so that a smaller city is the middle of a larger one.
static Point spiral_cell(size_t index) {
    const double side = floor(sqrt((double)index));
    const double step = (double)index - side * side;
    const double sign = fmod(side, 2) == 1 ? 1 : -1;
    const double edge = sign * ceil(side / 2);
    const double along = sign * (fmin(step, 2 * side - step) - floor(side / 2));
    return step <= side ? (Point){edge, along} : (Point){along, edge};
}

// From 0 to 1, and the same on every run.
static double chance(size_t index, uint64_t aspect) {
    const uint64_t seed[] = {index, aspect};
    return ldexp((double)(memory_hash(0, seed, sizeof seed) >> 11), -53);
}

static Instance building_at(size_t index, int kind) {
    static const uint32_t WALLS[] = {0xf2e3c6, 0xe4d5ba, 0xb8c8d8, 0x8fb0c0, 0xe8c8a8, 0xd8dce4};
    static const double TALLEST[BUILDING_KINDS] = {3.2, 1.1, 5};
    const Point cell = spiral_cell(index);
    const bool turned = chance(index, 1) < 0.5;
    const double tall = 0.7 + (TALLEST[kind] - 0.7) * pow(chance(index, 2), kind == 2 ? 1 : 2.5);
    const size_t walls = COUNT_OF(WALLS);
    return (Instance){{(float)(cell.x * BLOCK), 0, (float)(cell.y * BLOCK)},
                      (float)(0.85 + 0.2 * chance(index, 3)),
                      turned ? 0.0F : 1.0F,
                      turned ? 1.0F : 0.0F,
                      (float)tall,
                      color_hex(WALLS[(size_t)(chance(index, 4) * (double)walls)])};
}

void scene_city(Scene *scene, size_t count) {
    static const char *const NAMES[BUILDING_KINDS] = {"blocks", "houses", "towers"};
    Builder builder = builder_start(scene);
    Geometry *geometry = &scene->geometry;
    ARRAY_RESERVE(geometry->instances, count);
    for (int kind = 0; kind < BUILDING_KINDS; kind++) {
        const size_t first = geometry->instances.count;
        for (size_t i = 0; i < count; i++) {
            const double lot = chance(i, 0);
            if (kind == (lot > 0.55) + (lot > 0.95)) {
                ARRAY_PUSH(geometry->instances, building_at(i, kind));
            }
        }
        add_instances(scene, NAMES[kind], building_mesh(&builder, kind), first);
    }
    scene_finish(scene, (Vec3){0, 1, 0});
    if (scene->subject.radius > DISTRICT) {
        scene->subject.centre = scene->subject.home_target = (Vec3){0, 12, 0};
        scene->subject.radius = DISTRICT;
        scene->subject.home_distance = 1.3 * DISTRICT;
        scene->subject.home_direction = direction_from_angles(32, 38);
        scene->key_box = (Box){{-DISTRICT / 2, 0, -DISTRICT / 2}, {DISTRICT / 2, 50, DISTRICT / 2}};
        scene_set_ground(scene, 1.6);
        geometry->has_sunlit = true;
        geometry->sunlit =
            (Box){{-1.5 * DISTRICT, 0, -1.5 * DISTRICT}, {1.5 * DISTRICT, 60, 1.5 * DISTRICT}};
    }
}
