#include "scenes/import/bare_obj.h"

#include "scenes/import/raw_mesh.h"
#include "scenes/import/scanner.h"

enum { MOST_CORNERS = 4, MOST_DIGITS = 10 };

static bool read_vertex(Scanner *scanner, RawMesh *raw, Box *box) {
    double values[3];
    for (size_t i = 0; i < 3; i++) {
        if (!word_to_number(scan_word(scanner), &values[i]) || !(fabs(values[i]) <= FLT_MAX)) {
            return false;
        }
    }
    box_include(box, (Vec3){values[0], values[1], values[2]});
    ARRAY_PUSH(raw->vertices,
               (Vertex){.position = {(float)values[0], (float)values[1], (float)values[2]},
                        .color = color_hex(0xffffff)});
    return scan_word(scanner).length == 0 && raw->vertices.count <= limit_of(LIMIT_VERTICES);
}

static bool read_face(Scanner *scanner, RawMesh *raw) {
    uint32_t corners[MOST_CORNERS];
    size_t count = 0;
    for (Word word = scan_word(scanner); word.length; word = scan_word(scanner)) {
        size_t index = 0;
        for (size_t i = 0; i < word.length && index <= raw->vertices.count; i++) {
            if (word.start[i] < '0' || word.start[i] > '9') {
                return false;
            }
            index = 10 * index + (size_t)(word.start[i] - '0');
        }
        if (word.length > MOST_DIGITS || index == 0 || index > raw->vertices.count ||
            count == MOST_CORNERS) {
            return false;
        }
        corners[count++] = (uint32_t)(index - 1);
    }
    if (count < 3) {
        return false;
    }
    raw_mesh_add_face(raw, corners, count);
    return raw->triangles.count / 3 <= limit_of(LIMIT_PRIMITIVES);
}

static bool read_line(Scanner *scanner, RawMesh *raw, Box *box) {
    const Word keyword = scan_word(scanner);
    if (keyword.length == 0 || keyword.start[0] == '#') {
        return !word_is(scan_word(scanner), "faces:");
    }
    return keyword.length == 1 &&
           (keyword.start[0] == 'v' ? read_vertex(scanner, raw, box)
                                    : keyword.start[0] == 'f' && read_face(scanner, raw));
}

bool bare_obj_read(ImportJob *job, const Text *contents) {
    Scanner scanner = scanner_of(contents);
    RawMesh raw = {.material = plain_material(false)};
    Box box = box_empty();
    bool bare = contents->count > 0 && scanner.end[-1] == '\n';
    do {
        bare = bare && read_line(&scanner, &raw, &box);
    } while (bare && scan_next_line(&scanner));
    if (!bare || raw.triangles.count == 0 || vec3_length(shift_for(box)) > 0) {
        raw_mesh_destroy(&raw);
        return false;
    }
    raw_mesh_finish_as_model(&raw, job);
    return true;
}
