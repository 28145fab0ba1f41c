#include "scenes/import/three_mf_paint.h"

#include "scenes/import/scanner.h"
#include "scenes/import/textures.h"

#include <string.h>

size_t attribute_numbers(const char *value, double *numbers, size_t most) {
    Scanner scanner = {value, value ? value + strlen(value) : NULL, 1};
    size_t count = 0;
    while (value && count < most && word_to_number(scan_any_word(&scanner), &numbers[count])) {
        count++;
    }
    return count;
}

double attribute_number(const char *const *attributes, const char *name) {
    double number = 0;
    return attribute_numbers(xml_attribute(attributes, name), &number, 1) ? number : NAN;
}

size_t as_id(double number) {
    return number >= 0 && number <= UINT32_MAX ? (size_t)number : SIZE_MAX;
}

bool paint_find(const Resources *resources, const Resource *group, double index, Paint *paint) {
    if (!group || as_id(index) >= group->paints.count) {
        return UNREADABLE(resources->package.job,
                          "it names a colour or a texture that it does not have");
    }
    *paint = group->paints.items[as_id(index)];
    return true;
}

bool is_paint_group(const char *element) {
    static const char *const GROUPS[] = {"basematerials",   "colorgroup", "compositematerials",
                                         "multiproperties", "texture2d",  "texture2dgroup"};
    for (size_t i = 0; i < COUNT_OF(GROUPS); i++) {
        if (strcmp(element, GROUPS[i]) == 0) {
            return true;
        }
    }
    return false;
}

static uint8_t wrap_of(const char *style) {
    return !style || strcmp(style, "wrap") == 0 ? WRAP_REPEAT
           : strcmp(style, "mirror") == 0       ? WRAP_MIRROR
                                                : WRAP_CLAMP;
}

static bool read_texture(const Resources *resources, Resource *group,
                         const char *const *attributes) {
    ImportJob *job = resources->package.job;
    const char *path = xml_attribute(attributes, "path");
    const char *filter = xml_attribute(attributes, "filter");
    Paint paint = {HEX(0xffffff), .texture = NONE,
                   .sampling = {{wrap_of(xml_attribute(attributes, "tilestyleu")),
                                 wrap_of(xml_attribute(attributes, "tilestylev"))},
                                filter && strcmp(filter, "nearest") == 0}};
    Text bytes = {0};
    bool ok = true;
    if (path && package_has(&resources->package, path)) {
        ok = package_read(&resources->package, path, &bytes);
        paint.texture = ok ? texture_from_bytes(job, path, bytes.items, bytes.count) : NONE;
    } else {
        job_warn(
            job,
            "the texture '%.300s' is not in the file, so it is left out. Export the model again.",
            path ? path : "");
    }
    free(bytes.items);
    ARRAY_PUSH(group->paints, paint);
    return ok && !job->refused;
}

bool paint_group_begin(Resources *resources, PaintGroup *group, const char *element,
                       const char *const *attributes) {
    double ids[MOST_LAYERS];
    const char *sources = xml_attribute(attributes, "pids");
    group->source_count =
        attribute_numbers(sources ? sources : xml_attribute(attributes, "matid"), ids, MOST_LAYERS);
    for (size_t i = 0; i < group->source_count; i++) {
        group->sources[i] = as_id(ids[i]);
    }
    group->mixed_count =
        attribute_numbers(xml_attribute(attributes, "matindices"), group->mixed, MOST_LAYERS);
    group->texture = (Paint){HEX(0xffffff), .texture = NONE};
    if (strcmp(element, "texture2d") == 0) {
        return read_texture(resources, group->group, attributes);
    }
    return strcmp(element, "texture2dgroup") != 0 ||
           paint_find(
               resources,
               resources_find(resources, group->part, as_id(attribute_number(attributes, "texid"))),
               0, &group->texture);
}

// #RRGGBB. An alpha after it is for layering, and does not make a print clear.
static Color parse_color(const char *text) {
    char digits[7] = "";
    snprintf(digits, sizeof digits, "%s", text ? text + strspn(text, " #") : "");
    return strspn(digits, "0123456789abcdefABCDEF") == 6
               ? color_hex((uint32_t)strtoul(digits, NULL, 16))
               : plain_material(false).color;
}

static bool mix_materials(const Resources *resources, const PaintGroup *group, const char *values,
                          Paint *paint) {
    double shares[MOST_LAYERS];
    const size_t count =
        attribute_numbers(values, shares, group->source_count ? group->mixed_count : 0);
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        Paint own;
        if (!paint_find(resources, resources_find(resources, group->part, group->sources[0]),
                        group->mixed[i], &own)) {
            return false;
        }
        total += shares[i];
        paint->color =
            total > 0 ? color_mix(paint->color, own.color, shares[i] / total) : own.color;
    }
    return true;
}

// Of several layers the topmost texture is shown, or else the topmost colour.
static bool choose_layer(const Resources *resources, const PaintGroup *group, const char *values,
                         Paint *paint) {
    double indices[MOST_LAYERS] = {0};
    attribute_numbers(values, indices, MOST_LAYERS);
    for (size_t i = 0; i < group->source_count; i++) {
        Paint own;
        if (!paint_find(resources, resources_find(resources, group->part, group->sources[i]),
                        indices[i], &own)) {
            return false;
        }
        *paint = own.texture != NONE || paint->texture == NONE ? own : *paint;
    }
    if (group->source_count > 1) {
        job_leave_out(resources->package.job, "the lower layers of multiproperties");
    }
    return true;
}

bool paint_group_add(const Resources *resources, PaintGroup *group, const char *element,
                     const char *const *attributes) {
    Paint paint = group->texture;
    bool ok = true;
    if (strcmp(element, "base") == 0 || strcmp(element, "color") == 0) {
        paint.color =
            parse_color(xml_attribute(attributes, *element == 'b' ? "displaycolor" : "color"));
    } else if (strcmp(element, "tex2coord") == 0) {
        // Its v runs upward, and image rows run down.
        paint.uv[0] = narrowed(attribute_number(attributes, "u"));
        paint.uv[1] = narrowed(1 - attribute_number(attributes, "v"));
    } else if (strcmp(element, "composite") == 0) {
        ok = mix_materials(resources, group, xml_attribute(attributes, "values"), &paint);
    } else if (strcmp(element, "multi") == 0) {
        ok = choose_layer(resources, group, xml_attribute(attributes, "pindices"), &paint);
    } else {
        return true;
    }
    ARRAY_PUSH(group->group->paints, paint);
    return ok;
}
