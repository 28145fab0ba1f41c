#include "core/svg/box_tree.h"

typedef struct {
    double middle[3];
    uint32_t item;
} Entry;

// Deeper than this the entries are simply halved, which bounds the recursion.
enum { DEEPEST_SPLIT = 48 };

// Moves the entries on the low side of the middle of their longest extent to the front.
static size_t split(Entry *entries, size_t count) {
    Box extent = box_empty();
    for (size_t i = 0; i < count; i++) {
        const double *middle = entries[i].middle;
        box_include(&extent, (Vec3){middle[0], middle[1], middle[2]});
    }
    const Vec3 size = vec3_sub(extent.high, extent.low);
    const int axis = size.x >= fmax(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const double limit = vec3_dot(box_centre(extent), vec3_axis(axis));
    size_t low = 0;
    for (size_t i = 0; i < count; i++) {
        if (entries[i].middle[axis] < limit) {
            const Entry moved = entries[i];
            entries[i] = entries[low];
            entries[low++] = moved;
        }
    }
    return low > 0 && low < count ? low : count / 2;
}

// NOLINTNEXTLINE(misc-no-recursion)
static Box grow(BoxTree *tree, const Box *boxes, Entry *entries, size_t count, int depth) {
    const size_t node = tree->nodes.count++;
    Box box = boxes[entries->item];
    if (count > 1) {
        const size_t low = depth < DEEPEST_SPLIT ? split(entries, count) : count / 2;
        box = grow(tree, boxes, entries, low, depth + 1);
        const Box other = grow(tree, boxes, entries + low, count - low, depth + 1);
        box_include(&box, other.low);
        box_include(&box, other.high);
    }
    tree->nodes.items[node] = (BoxNode){box, entries->item, (uint32_t)tree->nodes.count};
    return box;
}

BoxTree box_tree_make(Boxes *boxes) {
    BoxTree tree = {0};
    if (boxes->count > 0) {
        Entry *entries = memory_zeroed(boxes->count, sizeof *entries);
        for (size_t i = 0; i < boxes->count; i++) {
            const Vec3 middle = box_centre(boxes->items[i]);
            entries[i] = (Entry){{middle.x, middle.y, middle.z}, (uint32_t)i};
        }
        ARRAY_RESERVE(tree.nodes, 2 * boxes->count);
        grow(&tree, boxes->items, entries, boxes->count, 0);
        free(entries);
    }
    free(boxes->items);
    *boxes = (Boxes){0};
    return tree;
}

void box_tree_destroy(BoxTree *tree) {
    free(tree->nodes.items);
    free(tree->found.items);
    *tree = (BoxTree){0};
}

static bool overlap(const Box *a, const Box *b) {
    return a->low.x <= b->high.x && b->low.x <= a->high.x && a->low.y <= b->high.y &&
           b->low.y <= a->high.y && a->low.z <= b->high.z && b->low.z <= a->high.z;
}

// The separating axes that are square to both the line and an edge of the box.
static bool line_meets(const Box *box, Vec3 from, Vec3 step) {
    const Vec3 half = vec3_scale(vec3_sub(box->high, box->low), 0.5);
    const Vec3 miss = vec3_cross(vec3_sub(vec3_add(box->low, half), from), step);
    return fabs(miss.z) <= half.x * fabs(step.y) + half.y * fabs(step.x) &&
           fabs(miss.x) <= half.y * fabs(step.z) + half.z * fabs(step.y) &&
           fabs(miss.y) <= half.z * fabs(step.x) + half.x * fabs(step.z);
}

static void search(BoxTree *tree, Box box, Vec3 from, const Vec3 *step) {
    tree->found.count = 0;
    for (uint32_t i = 0; i < tree->nodes.count;) {
        const BoxNode *node = &tree->nodes.items[i];
        const bool met =
            overlap(&node->box, &box) && (!step || line_meets(&node->box, from, *step));
        if (met && node->next == i + 1) {
            ARRAY_PUSH(tree->found, node->item);
        }
        i = met ? i + 1 : node->next;
    }
    tree->work += tree->found.count;
}

void box_tree_along(BoxTree *tree, Vec3 from, Vec3 to) {
    const Vec3 step = vec3_sub(to, from);
    search(tree, box_round((const Vec3[]){from, to}, 2, 0), from, &step);
}

void box_tree_within(BoxTree *tree, Box box) {
    search(tree, box, box.low, NULL);
}

Box box_round(const Vec3 *points, size_t count, double margin) {
    Box box = box_empty();
    for (size_t i = 0; i < count; i++) {
        box_include(&box, points[i]);
    }
    const Vec3 more = {margin, margin, margin};
    return (Box){vec3_sub(box.low, more), vec3_add(box.high, more)};
}
