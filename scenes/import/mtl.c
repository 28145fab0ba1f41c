#include "scenes/import/mtl.h"

#include "core/base/files.h"
#include "scenes/import/model_files.h"
#include "scenes/import/raw_mesh.h"
#include "scenes/import/textures.h"

#include <string.h>

static char *copy_word(Word word) {
    Text text = {0};
    text_add_bytes(&text, word.start, word.length);
    return text.items;
}

// Takes as many numbers as there are, up to `most`.
static size_t scan_numbers(Scanner *scanner, float *numbers, size_t most) {
    size_t count = 0;
    double number = 0;
    for (Scanner ahead = *scanner;
         count < most && word_to_number(scan_word(&ahead), &number) && fabs(number) < 1e9;
         *scanner = ahead) {
        numbers[count++] = (float)number;
    }
    return count;
}

// One number is a grey. A colour that is given as a spectrum stays as it was.
static bool scan_color(Scanner *scanner, float rgb[3]) {
    const size_t count = scan_numbers(scanner, rgb, 3);
    for (size_t i = 0; count > 0 && i < 3; i++) {
        rgb[i] = fmaxf(rgb[i < count ? i : 0], 0);
    }
    return count > 0;
}

static bool takes_one_word(Word option) {
    static const char *const OPTIONS[] = {"-blendu",     "-blendv",  "-bm",     "-boost", "-cc",
                                          "-colorspace", "-imfchan", "-texres", "-type"};
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        if (word_is(option, OPTIONS[i])) {
            return true;
        }
    }
    return false;
}

static void scan_map(Scanner *scanner, MtlMap *map) {
    float scale[3] = {1, 1, 1};
    float offset[3] = {0, 0, 0};
    float unused[3];
    bool clamps = false;
    for (Scanner ahead = *scanner;; *scanner = ahead) {
        const Word option = scan_word(&ahead);
        if (word_is(option, "-s") || word_is(option, "-o")) {
            scan_numbers(&ahead, word_is(option, "-s") ? scale : offset, 3);
        } else if (word_is(option, "-t") || word_is(option, "-mm")) {
            scan_numbers(&ahead, unused, 3);
        } else if (word_is(option, "-clamp")) {
            clamps = word_is(scan_word(&ahead), "on");
        } else if (takes_one_word(option)) {
            scan_word(&ahead);
        } else {
            break;
        }
    }
    Word name = scan_rest(scanner);
    if (name.length >= 2 && name.start[0] == '"' && name.start[name.length - 1] == '"') {
        name = (Word){name.start + 1, name.length - 2};
    }
    free(map->name);
    *map = (MtlMap){
        name.length ? copy_word(name) : NULL, {scale[0], scale[1]}, {offset[0], offset[1]}, clamps};
}

static void read_line(Scanner *scanner, Word keyword, MtlMaterial *material) {
    float values[3];
    if (word_is(keyword, "kd") && scan_color(scanner, values)) {
        material->color =
            (Color){color_byte(values[0]), color_byte(values[1]), color_byte(values[2]), 255};
    } else if (word_is(keyword, "ke")) {
        scan_color(scanner, material->emission);
    } else if (word_is(keyword, "d") && scan_numbers(scanner, values, 1)) {
        material->opacity = values[0];
        material->has_dissolve = true;
    } else if (word_is(keyword, "tr") && !material->has_dissolve &&
               scan_numbers(scanner, values, 1)) {
        material->opacity = 1 - values[0];
    } else if (word_is(keyword, "map_kd")) {
        scan_map(scanner, &material->base);
    } else if (word_is(keyword, "map_ke")) {
        scan_map(scanner, &material->glow);
    } else if (word_is(keyword, "map_d")) {
        scan_map(scanner, &material->mask);
    }
}

static bool load_file(ImportJob *job, Word name, MtlLibrary *library) {
    char *wanted = copy_word(name);
    Text path = {0};
    Text contents = {0};
    const bool found =
        model_file_locate(job->path, wanted, &path) && model_file_load(job, path.items, &contents);
    Scanner scanner = scanner_of(&contents);
    do {
        const Word keyword = scan_word(&scanner);
        if (word_is(keyword, "newmtl")) {
            ARRAY_PUSH(*library,
                       (MtlMaterial){copy_word(scan_rest(&scanner)), HEX(0x999999), .opacity = 1});
        } else if (library->count > 0) {
            read_line(&scanner, keyword, &library->items[library->count - 1]);
        }
    } while (scan_next_line(&scanner));
    free(contents.items);
    free(path.items);
    free(wanted);
    return found;
}

// A model and its material file are often renamed together.
static bool load_namesake(ImportJob *job, MtlLibrary *library) {
    const char *own = file_name(job->path);
    Text name = {0};
    text_add(&name, "%.*s.mtl", (int)(strlen(own) - strlen(".obj")), own);
    const bool found = load_file(job, (Word){name.items, name.count}, library);
    free(name.items);
    return found;
}

void mtl_load(ImportJob *job, Word names, MtlLibrary *library) {
    if (names.length == 0 || load_file(job, names, library)) {
        return;
    }
    Scanner scanner = {names.start, names.start + names.length, 1};
    Word name = {names.start, 0};
    for (Word word = scan_word(&scanner); word.length; word = scan_word(&scanner)) {
        name.start = name.length ? name.start : word.start;
        name.length = (size_t)(scanner.at - name.start);
        const bool ends = scanner.at == scanner.end ||
                          (word.length > 4 && word_is((Word){scanner.at - 4, 4}, ".mtl"));
        if (ends && !load_file(job, name, library) &&
            !(name.length == names.length && load_namesake(job, library))) {
            job_warn(job,
                     "the material file '%.*s' was not found, so colours may be missing. Put it "
                     "beside the model.",
                     (int)(name.length < 200 ? name.length : 200), name.start);
        }
        name.length = ends ? 0 : name.length;
    }
}

const MtlMaterial *mtl_find(const MtlLibrary *library, const char *name) {
    for (size_t i = library->count; i-- > 0;) {
        if (strcmp(library->items[i].name, name) == 0) {
            return &library->items[i];
        }
    }
    return NULL;
}

static Sampling sampling_of(const MtlMap *map) {
    const uint8_t wrap = map->clamps ? WRAP_CLAMP : WRAP_REPEAT;
    return (Sampling){.wrap = {wrap, wrap}};
}

Material mtl_material(ImportJob *job, const MtlMaterial *source, bool has_uv,
                      const MtlMap **placing) {
    Material material = {
        .color = source->color, .texture = NONE, .sampling = sampling_of(&source->base)};
    if (has_uv && source->base.name) {
        material.texture = texture_from_file(job, source->base.name);
    }
    const int glow = has_uv && source->glow.name ? texture_from_file(job, source->glow.name) : NONE;
    if (glow != NONE) {
        material.emission =
            (Emission){{1, 1, 1}, true, sampling_of(&source->glow), glow, {{1, 0, 0}, {0, 1, 0}}};
    } else if (!source->glow.name) {
        memcpy(material.emission.color, source->emission, sizeof source->emission);
    }
    *placing = material.texture != NONE ? &source->base : glow != NONE ? &source->glow : NULL;
    // Exporters disagree on which end is clear, so both ends count as opaque.
    const bool is_clear = source->opacity > 0 && source->opacity < 1;
    material.color.a = is_clear ? color_byte(source->opacity) : UINT8_MAX;
    if (is_clear || source->mask.name) {
        material_blend(&material);
    }
    if (source->mask.name &&
        !(source->base.name && strcmp(source->mask.name, source->base.name) == 0)) {
        job_leave_out(job, "opacity maps apart from the colour's own");
    }
    return material;
}

void mtl_destroy(MtlLibrary *library) {
    for (size_t i = 0; i < library->count; i++) {
        free(library->items[i].name);
        free(library->items[i].base.name);
        free(library->items[i].glow.name);
        free(library->items[i].mask.name);
    }
    free(library->items);
    *library = (MtlLibrary){0};
}
